// What running a text was found to need.
import type { Diagnostic } from "../../../../firmware/board/errors.ts";
import type { Outside } from "../../../../firmware/system/outside-use.ts";
import type { Blame } from "../../../../firmware/system/program.ts";

/** A program that takes more is measured this far. */
export const MEASURED_STEPS = 1_000_000;

export interface Cost extends Blame {
  /** Null when the program fails, or fits no RAM. */
  leastRam: number | null;
  /** The part of that which is comments and blank lines. */
  comments: number;
  /** How far the run that was measured got. */
  reach: "end" | "keys" | "step limit";
  /** What stopped a run that failed. */
  failure?: Diagnostic;
  outside: Outside;
}
