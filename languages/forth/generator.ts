// Writes the JavaScript for the tokens that can be reached from one place, through jumps and calls.
// Only numbers from the program go into it.
import { Flow, RAM_ADDRESS } from "../../firmware/guest.ts";
import { Block } from "./block.ts";
import type { Decoder, Instruction } from "./decoder.ts";
import { R } from "./registers.ts";
import * as snippets from "./snippets.ts";

/**
 * Takes the label to start at, the cell indexes of the two stacks' bases, the steps that it may take, and the value of
 * the `calls` register at which it must stop returning. Gives the steps that are left.
 */
export type HostCode = (label: number, base: number, top: number, steps: number, fewestCalls: number) => number;

export interface Generated {
  /** Its value is a `HostCode`. It needs `memory`, and the decoder's `functions`. */
  source: string;
  /** By offset, the places where it can start. */
  labels: ReadonlyMap<number, number>;
  tokenCount: number;
  /** False if some of what can be reached had to be left out. */
  isWhole: boolean;
}

/** Keeps a function small enough for the host to optimise. */
const MAX_TOKENS = 400;
/** A word that is called is taken in if all of it fits in this many. The rest are for words written inline. */
const MAX_PLANNED_TOKENS = 200;
/** A word without branches and of up to this many tokens, with those that it calls, is written where it is called. */
const MAX_INLINE_TOKENS = 32;

export class Generator {
  private readonly instructions = new Map<number, Instruction | undefined>();
  /** By the offset of a call: the tokens that it runs, if they are to be written there. */
  private readonly inlined = new Map<number, Instruction[]>();
  private readonly blockStarts = new Set<number>();
  private readonly called = new Set<number>();
  private readonly returnPlaces = new Set<number>();
  private tokenCount = 0;
  private plannedTokens = 0;
  private inlineTokens = 0;

  constructor(private readonly decoder: Decoder) {}

  generate(ip: number): Generated {
    this.plannedTokens = this.decoder.countTokens(ip, MAX_TOKENS);
    this.blockStarts.add(ip);
    // Exploring from one start adds others, which this loop then reaches.
    for (const start of this.blockStarts) this.explore(start);
    const blocks = new Map([...this.blockStarts].map((start) => [start, this.writeBlock(start).finish()]));
    const flow = new Flow(blocks, [ip, ...this.called, ...this.returnPlaces]);
    const goBack = `switch (W[rp]) { ${flow.casesFor(this.returnPlaces, RAM_ADDRESS)} default: break run; }
      rp = rp + 1 | 0; calls = calls - 1 | 0;`;
    const source = `
      const [W, B, V, watched] = memory, [${[...this.decoder.functions.values()]}] = functions;
      return function (label, base, top, steps, fewestCalls) {
        label |= 0; base |= 0; top |= 0; steps |= 0; fewestCalls |= 0;
        let sp = W[${R.sp}], rp = W[${R.rp}], lp = W[${R.lp}], calls = W[${R.calls}], ip = 0, unsettled = 0;
        run: ${flow.write(goBack)}
        W[${R.ip}] = ip; W[${R.sp}] = sp + unsettled; W[${R.rp}] = rp; W[${R.lp}] = lp; W[${R.calls}] = calls;
        return steps;
      };`;
    return { source, labels: flow.labels, tokenCount: this.tokenCount, isWhole: this.tokenCount < MAX_TOKENS };
  }

  /** Decodes from `start` to the end of its block, and notes where other blocks start. */
  private explore(start: number): void {
    let at = start;
    while (!this.instructions.has(at)) {
      const instruction = this.tokenCount < MAX_TOKENS ? this.decoder.decode(at) : undefined;
      this.instructions.set(at, instruction);
      if (!instruction) return;
      this.tokenCount++;
      if (instruction.kind === "exit") return;
      if (instruction.kind === "branch") {
        this.blockStarts.add(instruction.otherwise).add(instruction.target);
        return;
      }
      if (instruction.kind === "call" && !this.inline(at, instruction.body)) {
        this.takeIn(instruction.body);
        this.blockStarts.add(instruction.next);
        this.returnPlaces.add(instruction.next);
        return;
      }
      at = instruction.next;
    }
    this.blockStarts.add(at);
  }

  private takeIn(body: number): void {
    const isKnown = this.blockStarts.has(body);
    const size = isKnown ? 0 : this.decoder.countTokens(body, MAX_PLANNED_TOKENS);
    if (!isKnown && this.plannedTokens + size > MAX_PLANNED_TOKENS) return;
    this.plannedTokens += size;
    this.blockStarts.add(body);
    this.called.add(body);
  }

  private inline(call: number, body: number): boolean {
    if (this.inlineTokens + MAX_INLINE_TOKENS >= MAX_TOKENS - Math.max(this.plannedTokens, MAX_PLANNED_TOKENS))
      return false;
    const run: Instruction[] = [];
    const returns: number[] = [];
    for (let at: number | undefined = body; at !== undefined; ) {
      const instruction = this.decoder.decode(at);
      if (!instruction || instruction.kind === "branch" || run.push(instruction) > MAX_INLINE_TOKENS) return false;
      if (instruction.kind === "call") returns.push(instruction.next);
      if (instruction.kind === "exit") at = returns.pop();
      else at = instruction.kind === "call" ? instruction.body : instruction.next;
    }
    this.inlined.set(call, run);
    this.tokenCount += run.length;
    this.inlineTokens += run.length;
    return true;
  }

  private writeBlock(start: number): Block {
    const block = new Block(start);
    let at: number | undefined = start;
    do at = this.writeToken(block, at);
    while (at !== undefined && !this.blockStarts.has(at));
    if (at !== undefined) block.jump({ to: at });
    return block;
  }

  /** Gives the token to go on to, unless this one has ended the block. */
  private writeToken(block: Block, at: number): number | undefined {
    const instruction = this.instructions.get(at);
    block.beginToken(at, instruction?.takes ?? 0);
    switch (instruction?.kind) {
      case "plain":
        instruction.write(block);
        return instruction.next;
      case "branch":
        instruction.write(block);
        return void block.jump({ to: instruction.otherwise });
      case "call": {
        const run = this.inlined.get(at);
        if (run) {
          writeInline(block, [instruction, ...run]);
          return instruction.next;
        }
        if (!this.called.has(instruction.body)) return void block.giveUp();
        snippets.enterWord(block, instruction.next);
        return void block.jump({ to: instruction.body });
      }
      case "exit":
        return void snippets.exit(block, at);
      default:
        return void block.giveUp();
    }
  }
}

/** The calls still take their steps, and put their addresses on the return stack. */
function writeInline(block: Block, run: readonly Instruction[]): void {
  const open: { returnTo: number; disturbances: number }[] = [];
  for (const instruction of run) {
    block.beginToken(instruction.at, instruction.takes);
    if (instruction.kind === "plain") instruction.write(block);
    if (instruction.kind === "call") {
      snippets.enterWord(block, instruction.next);
      open.push({ returnTo: instruction.next, disturbances: block.disturbances });
    }
    const call = instruction.kind === "exit" ? open.pop() : undefined;
    if (call) snippets.leaveInlineWord(block, call.returnTo, call.disturbances !== block.disturbances);
  }
}
