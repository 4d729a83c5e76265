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
const MOST_TARGETS = 256;
const NOWHERE = 0;

/** How translated code gave up. */
export interface Exit {
  readonly at: Op;
  /** `refused`: that instruction has yet to run. `passed`: the next has. `jumped`: its target is in `pc`. */
  readonly how: "refused" | "passed" | "jumped";
  /** If any but these addresses follows, that is code which had never run, and might have been taken in. */
  readonly expected: ReadonlySet<number> | undefined;
}

export interface Translation {
  /** Runs from an entry, for as long as the steps and cycles last. It gives the index of an exit. */
  readonly run: (address: number) => number;
  readonly exits: readonly Exit[];
  readonly ops: readonly Op[];
  /** More would have gone in, if there had been room. */
  readonly isFull: boolean;
  /** The slice in which its instructions were last compared with RAM. */
  checkedIn: number;
}

export class Op extends HotSpot<Translation> {
  /** Copies, as going from one translation to the next must follow few pointers. */
  readonly address: number;
  private readonly isCall: boolean;
  readonly jump: { readonly target: Value; readonly manner: JumpManner } | undefined;
  /** For a table jump, or a call through a register: where it has been seen to go. */
  readonly targets: Set<number> | undefined;
  private host: Op | undefined = undefined;
  private hostCode: Translation | undefined = undefined;

  constructor(
    readonly instruction: Instruction,
    readonly act: Action,
    /** For one in the image or the data, which never move: where it is in RAM, and the word that was there. */
    readonly offset: number,
    readonly word: number,
  ) {
    super();
    this.jump = everyEffect(instruction.effects).find((effect) => effect.kind === "jump");
    this.address = instruction.address;
    this.isCall = this.jump?.manner === "call";
    const isComputed = this.jump && this.jump.manner !== "branch" && typeof this.jump.target !== "number";
    this.targets = isComputed ? new Set() : undefined;
  }

  /** The one whose translation can be entered here. */
  get owner(): Op | undefined {
    return this.host !== undefined && this.host.code === this.hostCode ? this.host : undefined;
  }

  /** For as long as the host keeps the translation that it has now. */
  lodgeWith(host: Op): void {
    this.host = host.code && host;
    this.hostCode = host.code;
  }

  wentTo(address: number): void {
    if (this.targets !== undefined && this.targets.size < MOST_TARGETS) this.targets.add(address);
  }

  /** A step is a call or a backward branch. */
  isStepTo(target: number): boolean {
    return this.isCall || (target & ~1) <= this.address;
  }
}

export class CodeCache {
  private readonly ops: (Op | undefined)[] = new Array(SLOTS);

  constructor(
    private readonly view: DataView,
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

  /** The op at an address, if a translation that has been checked in this slice can be entered there. */
  translatedAt(address: number, slice: number): Op | undefined {
    const op = this.ops[(address >> 1) & (SLOTS - 1)];
    return op?.address === address && op.owner?.code?.checkedIn === slice ? op : undefined;
  }

  isCurrent({ instruction, offset, word }: Op): boolean {
    if (offset !== NOWHERE && this.view.getInt32(offset, true) === word) return true;
    return instruction.bits === this.memory.fetch(instruction.address);
  }

  /** Undefined where there is no instruction. */
  add(address: number, it: number): Op | undefined {
    const bits = this.memory.fetch(address);
    // Zeros would run as moves, but past the image they are what was never loaded.
    if (bits === undefined || (bits === 0 && address >= IMAGE_ADDRESS + this.memory.imageSize)) return undefined;
    const instruction = decode(address, bits, it);
    const offset = (address >= IMAGE_ADDRESS && this.memory.find(address, 4)) || NOWHERE;
    const op = new Op(
      instruction,
      this.interpreter.actionOf(instruction.effects),
      offset,
      this.view.getInt32(offset, true),
    );
    this.ops[(address >> 1) & (SLOTS - 1)] = op;
    return op;
  }
}
