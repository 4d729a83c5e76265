import { HotSpot } from "../../system/hot-spot.ts";
import type { Operation } from "../plan/operation.ts";
import type { Exit, Status } from "./exits.ts";

/** Longer code would not be optimised by the host. The loops inside it are still translated, one by one. */
const MAX_OPERATIONS = 1500;
const OPERATIONS_PER_WEIGHT = 40;

/** `room` is how much more of the host's stack it may use, in the units of `Unit.weight`. */
export type UnitCode = (frame: number, room: number) => Status;

/** A function or a loop, and its translation if it has one. */
export class Unit extends HotSpot<UnitCode> {
  exits: readonly Exit[] = [];
  /** The values that its last exit passed. */
  passed: unknown[] = [];
  /** For a loop: the steps that it has taken as translated code. */
  steps = 0;
  /** The steps of the loops inside it, when it was last judged. */
  innerSteps = 0;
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
    this.isTranslatable = this.size <= MAX_OPERATIONS;
    this.weight = 1 + Math.floor(this.size / OPERATIONS_PER_WEIGHT);
  }

  get size(): number {
    return this.last.number - this.first.number + 1;
  }
}
