import { Node } from "../run/node.ts";
import type { Exit, Status } from "./exits.ts";

/** Longer code would not be optimised by the host. The loops inside it are still translated, one by one. */
const MAX_NODES = 1500;
const NODES_PER_WEIGHT = 40;
const FIRST_PATIENCE = 8;

/** A function or a loop, and its translation if it has one. */
export class Unit {
  /** `room` is how much more of the host's stack it may use, in the units of `weight`. */
  code: ((frame: number, room: number) => Status) | undefined = undefined;
  exits: readonly Exit[] = [];
  /** The values that its last exit passed. */
  passed: unknown[] = [];
  calls = 0;
  /** For a loop: the steps that it has taken as translated code. */
  steps = 0;
  /** The steps of the loops inside it, when it was last judged. */
  innerSteps = 0;
  misses = 0;
  /** How many misses it takes to be translated again. It grows, so that odd programs don't spend their time on that. */
  patience = FIRST_PATIENCE;
  isTranslatable: boolean;
  /** Roughly its share of the host's stack. */
  readonly weight: number;
  /** Types that turned out not to hold at a loop's head. */
  readonly unsafeAssumptions = new Set<string>();

  /** Its nodes run from `entry` up to `end`. A loop is entered at the start of a turn. */
  constructor(
    readonly entry: number,
    readonly end: number,
    readonly isLoop: boolean,
  ) {
    const nodes = (end - entry) / Node.Size;
    this.isTranslatable = nodes <= MAX_NODES;
    this.weight = 1 + Math.floor(nodes / NODES_PER_WEIGHT);
  }
}
