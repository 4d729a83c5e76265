import { HotSpot } from "../../system/hot-spot.ts";
import { type Operation, PAGE_OPERATIONS } from "../plan/operation.ts";
import type { Exit, Status } from "./exits.ts";

const OPERATIONS_PER_WEIGHT = 40;
/** A loop that takes fewer turns than this is translated as part of the code around it. */
export const SHORT_LOOP = 16;

const MOST_BURSTS = 32_768;
/** Bursts grow by a turn after each 2 to this power. */
const BURST_GROWTH = 10;

/** `room` is how much more of the host's stack it may use, in the units of `Unit.weight`. A loop given 0 `turns` has no limit. */
export type UnitCode = (frame: number, room: number, turns?: number) => Status;

/** A function or a loop, and its translation if it has one. */
export class Unit extends HotSpot<UnitCode> {
  exits: readonly Exit[] = [];
  /** The values that its last exit passed. */
  passed: unknown[] = [];
  /** For a loop: how often the interpreter has entered its code, and the steps taken there. */
  entries = 0;
  steps = 0;
  /** For a loop: the visits of the code around it, when it was last judged. */
  outerVisits = 0;
  /** The translator's clock, when it was last translated, and when the host was last reminded of it. */
  translatedAt = 0;
  remindedAt = 0;
  lateMisses = 0;
  /** For a loop: the calls of its present code. */
  bursts = 0;
  /** Roughly its share of the host's stack. */
  readonly weight: number;
  /** What turned out not to hold at a loop's head. */
  readonly unsafeAssumptions = new Set<string>();

  /** A loop is entered at the start of a turn. */
  constructor(
    readonly first: Operation,
    readonly last: Operation,
    readonly isLoop: boolean,
  ) {
    super();
    // Longer code would not be optimised by the host. The loops inside it are still translated, one by one.
    this.isTranslatable = this.size <= PAGE_OPERATIONS;
    this.weight = 1 + Math.floor(this.size / OPERATIONS_PER_WEIGHT);
  }

  /** A loop that is worth a translation of its own, which the code around it calls. */
  get isLong(): boolean {
    return this.code !== undefined && this.steps >= this.entries * SHORT_LOOP;
  }

  /**
   * A new loop runs a few turns at a time. Left to run on, the host would first optimise it for entry in mid-loop, which
   * takes twice as long and gives slower code.
   */
  nextBurst(): number {
    return this.bursts < MOST_BURSTS ? 1 + (this.bursts++ >> BURST_GROWTH) : 0;
  }

  get size(): number {
    return this.last.number - this.first.number + 1;
  }
}
