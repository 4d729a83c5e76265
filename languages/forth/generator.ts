// Writes the JavaScript for the tokens that can be reached from one place, through jumps and calls.
// Only numbers from the program go into it.
import { RAM_ADDRESS, type Ram } from "../../firmware/guest.ts";
import { type Dictionary, HEADER, Kind } from "./dictionary.ts";
import { Direction } from "./loops.ts";
import type { Memory } from "./memory.ts";
import type { Primitive } from "./primitive.ts";
import { CELL, R } from "./registers.ts";
import * as snippets from "./snippets.ts";
import { operandOf, skip, TOKEN_SIZE, Token, targetOf, tokenAt } from "./tokens.ts";

/**
 * Takes the cell indexes of the two stacks' bases, the steps that it may take, and the value of the `calls` register
 * at which it must stop returning. Gives the steps that are left.
 */
export type HostCode = (stackBase: number, poolStart: number, steps: number, fewestCalls: number) => number;

export interface Generated {
  /** Its value is a `HostCode`. */
  source: string;
  bindings: Record<string, unknown>;
  tokenCount: number;
  /** It is stale once one of these cells changes. */
  cellsRead: Set<number>;
}

/** Keeps a function small enough for the host to optimise. */
const MAX_TOKENS = 300;

/** The code for one token, and whether the token after it can follow. */
interface Piece {
  code: string;
  fallsThrough: boolean;
}

const goesOn = (code: string): Piece => ({ code, fallsThrough: true });
const ends = (code: string): Piece => ({ code, fallsThrough: false });

export function generate(ram: Ram, memory: Memory, dictionary: Dictionary, watched: Uint8Array, ip: number): Generated {
  return new Generator(ram, memory, dictionary).generate(watched, ip);
}

class Generator {
  /** By offset, in the order in which they are laid out. */
  private readonly pieces = new Map<number, string>();
  /** The offsets that are jumped to, and their cases in the `switch`. */
  private readonly labels = new Map<number, number>();
  private readonly returnCases: string[] = [];
  private readonly functions: unknown[] = [];
  private readonly cellsRead = new Set<number>();
  private tokenCount = 0;

  constructor(
    private readonly ram: Ram,
    private readonly memory: Memory,
    private readonly dictionary: Dictionary,
  ) {}

  generate(watched: Uint8Array, ip: number): Generated {
    this.goTo(ip);
    // Following one label adds others, which this loop then reaches.
    for (const start of this.labels.keys()) this.follow(start);
    const cases = [...this.pieces].map(
      ([at, code]) => (this.labels.has(at) ? `case ${this.labels.get(at)}:` : "") + code,
    );
    const source = `
      const [W, V, watched] = memory, [${this.functions.map((_, index) => `f${index}`)}] = functions;
      return function (base, top, steps, fewestCalls) {
        let sp = W[${R.sp}], rp = W[${R.rp}], lp = W[${R.lp}], calls = W[${R.calls}];
        let label = 0, ip = 0, a = 0, b = 0, c = 0;
        run: for (;;) {
          switch (label) {\n${cases.join("\n")}\n}
          switch (W[rp]) { ${this.returnCases.join(" ")} default: break run; }
          rp = rp + 1 | 0; calls = calls - 1 | 0;
        }
        W[${R.ip}] = ip; W[${R.sp}] = sp; W[${R.rp}] = rp; W[${R.lp}] = lp; W[${R.calls}] = calls;
        return steps;
      };`;
    const bindings = { memory: [this.ram.words, this.ram.view, watched], functions: this.functions };
    return { source, bindings, tokenCount: this.tokenCount, cellsRead: this.cellsRead };
  }

  private labelOf(at: number): number {
    const label = this.labels.get(at) ?? this.labels.size;
    this.labels.set(at, label);
    return label;
  }

  private goTo(at: number): string {
    return `{ label = ${this.labelOf(at)}; continue; }`;
  }

  /** Lays out tokens from `start` until they end, or run into some that are laid out already. */
  private follow(start: number): void {
    for (let at = start; !this.pieces.has(at); ) {
      const next = skip(this.ram.bytes, at, this.dictionary.builtins[tokenAt(this.ram.bytes, at)]?.operand);
      const handBack = `{ ip = ${at}; break run; }`;
      const fits = this.tokenCount < MAX_TOKENS && at >= this.memory.start && next <= this.memory.here;
      const piece = fits ? this.translate(at, next, handBack) : undefined;
      const joins = piece?.fallsThrough && this.pieces.has(next);
      this.pieces.set(at, (piece?.code ?? handBack) + (joins ? this.goTo(next) : ""));
      if (!piece) return;
      this.tokenCount++;
      this.dependOn(at, next);
      if (!piece.fallsThrough) return;
      at = next;
    }
  }

  private dependOn(start: number, end: number): void {
    for (let cell = start >> 2; cell * CELL < end; cell++) this.cellsRead.add(cell);
  }

  /** `handBack` leaves the token, not yet begun, to the inner interpreter. */
  private translate(at: number, next: number, handBack: string): Piece | undefined {
    const token = tokenAt(this.ram.bytes, at);
    const builtin: Primitive | undefined = this.dictionary.builtins[token];
    if (!builtin) return this.userWord(token, next, handBack);
    if (builtin.shape?.kind === "exit") return ends(snippets.exit(at, handBack));
    const piece = builtin.operand ? this.withOperand(token, at, handBack) : this.plainWord(builtin, handBack);
    return piece && { ...piece, code: snippets.needValues(builtin.takes, handBack) + piece.code };
  }

  private plainWord({ shape, takes, address }: Primitive, handBack: string): Piece | undefined {
    if (address !== undefined) return goesOn(snippets.push(address, handBack));
    const nameOf = (formula: unknown): string => `f${this.functions.push(formula) - 1}`;
    const code = shape && snippets.ofShape(shape, { takes, ramEnd: this.ram.end, nameOf }, handBack);
    return code === undefined ? undefined : goesOn(code);
  }

  private withOperand(token: Token, at: number, handBack: string): Piece | undefined {
    const operand = operandOf(this.ram.bytes, at);
    const jump = (): string => this.goTo(targetOf(this.ram.bytes, at));
    const step = operand < 0 ? snippets.takeStep(handBack) : "";
    switch (token) {
      case Token.ShortLiteral:
        return goesOn(snippets.push(operand, handBack));
      case Token.LongLiteral:
        return operand < 0 ? undefined : goesOn(snippets.pushLiteral(operand, handBack));
      case Token.Branch:
        return ends(step + jump());
      case Token.BranchIfZero:
        return goesOn(step + snippets.branchIfZero(jump()));
      case Token.Do:
        return operand < 0 ? undefined : goesOn(snippets.enterLoop(Direction.Up, jump(), handBack));
      case Token.DownDo:
        return operand < 0 ? undefined : goesOn(snippets.enterLoop(Direction.Down, jump(), handBack));
      case Token.Loop:
        return goesOn(snippets.advanceLoop(undefined, jump(), handBack));
      case Token.PlusLoop:
        return goesOn(snippets.advanceLoop(Direction.Up, jump(), handBack));
      case Token.MinusLoop:
        return goesOn(snippets.advanceLoop(Direction.Down, jump(), handBack));
      case Token.Leave:
        return operand < 0 ? undefined : ends(snippets.leaveLoop(handBack) + jump());
      default:
        return undefined;
    }
  }

  private userWord(token: number, next: number, handBack: string): Piece | undefined {
    const { dictionary, memory } = this;
    if (token >= dictionary.size) return undefined;
    const header = dictionary.headerOf(token);
    const body = dictionary.bodyOf(token);
    if (body < memory.start || body > memory.here - TOKEN_SIZE || body % CELL !== 0) return undefined;
    this.dependOn(header + HEADER.body, header + HEADER.body + CELL);
    this.dependOn(header + HEADER.kind, header + HEADER.kind + 1);
    switch (dictionary.kindOf(token)) {
      case Kind.Variable:
        return goesOn(snippets.push(RAM_ADDRESS + body, handBack));
      case Kind.Constant:
        return goesOn(snippets.push(`W[${body / CELL}]`, handBack));
      case Kind.Compiled: {
        const code = snippets.call(RAM_ADDRESS + next, handBack) + this.goTo(body);
        this.returnCases.push(`case ${RAM_ADDRESS + next}: label = ${this.labelOf(next)}; break;`);
        return ends(code);
      }
      default:
        return undefined;
    }
  }
}
