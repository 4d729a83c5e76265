// The instructions that have run, decoded. Each is checked against RAM before it is used, so the cache is never stale.
import { HotSpot } from "../../../firmware/guest.ts";
import { everyEffect, type JumpManner, type Value } from "../core/effects.ts";
import { IMAGE_ADDRESS } from "../image.ts";
import { decode, type Instruction } from "../instructions/decoder.ts";
import type { Memory } from "../memory.ts";
import type { Action, Interpreter } from "./interpreter.ts";

/** More than the largest image has room for. */
const SLOTS = 2 ** 14;
export const BRANCH_CYCLES = 2;

/** How translated code gave up. */
export interface Exit {
  readonly at: Op;
  /** `refused`: that instruction has yet to run. `passed`: the next has. `jumped`: its target is in `pc`. */
  readonly how: "refused" | "passed" | "jumped";
  /** It leads to code that had never run when it was written. */
  readonly isMiss?: boolean;
}

export interface Translation {
  /** Runs from an entry, for as long as the steps and cycles last. It gives the index of an exit. */
  readonly run: (address: number) => number;
  readonly exits: readonly Exit[];
  readonly ops: readonly Op[];
  readonly entries: ReadonlySet<number>;
  /** More would have gone in, if there had been room. */
  readonly isFull: boolean;
  /** The slice in which its instructions were last compared with RAM. */
  checkedIn: number;
}

export class Op extends HotSpot<Translation> {
  readonly jump: { readonly target: Value; readonly manner: JumpManner } | undefined;
  /** For a table jump: where it has been seen to go. */
  readonly targets: Set<number> | undefined;
  /** Another, whose translation can be entered here too. */
  host: Op | undefined = undefined;

  constructor(
    readonly instruction: Instruction,
    readonly act: Action,
  ) {
    super();
    this.jump = everyEffect(instruction.effects).find((effect) => effect.kind === "jump");
    this.targets = this.jump?.manner === "table" ? new Set() : undefined;
  }

  /** The one whose translation can be entered here. */
  get owner(): Op | undefined {
    if (this.code) return this;
    return this.host?.code?.entries.has(this.instruction.address) ? this.host : undefined;
  }

  /** A step is a call or a backward branch. */
  isStepTo(target: number): boolean {
    return this.jump?.manner === "call" || target >>> 0 <= (this.instruction.address | 1) >>> 0;
  }
}

export class CodeCache {
  private readonly ops: (Op | undefined)[] = new Array(SLOTS);

  constructor(
    private readonly memory: Memory,
    private readonly interpreter: Interpreter,
  ) {}

  /** Undefined unless it has run as it is now. */
  known(address: number, it: number): Op | undefined {
    const op = this.ops[(address >> 1) & (SLOTS - 1)];
    if (op === undefined) return undefined;
    const { instruction } = op;
    return instruction.address === address && instruction.it === it && this.isCurrent(op) ? op : undefined;
  }

  isCurrent({ instruction }: Op): boolean {
    return instruction.bits === this.memory.fetch(instruction.address);
  }

  /** Undefined where there is no instruction. */
  add(address: number, it: number): Op | undefined {
    const bits = this.memory.fetch(address);
    // Zeros would run as moves, but past the image they are what was never loaded.
    if (bits === undefined || (bits === 0 && address >= IMAGE_ADDRESS + this.memory.imageSize)) return undefined;
    const instruction = decode(address, bits, it);
    const op = new Op(instruction, this.interpreter.actionOf(instruction.effects));
    this.ops[(address >> 1) & (SLOTS - 1)] = op;
    return op;
  }
}
