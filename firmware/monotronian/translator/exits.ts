// How translated code hands over to the interpreter. It does so for anything out of the ordinary: a pause, an error,
// a type that it was not written for. All that it keeps outside RAM is operands, and an exit says where they go.
import type { Tag } from "../../memory/cells.ts";
import type { Operation } from "../plan/operation.ts";

export enum Reason {
  /** Nothing was wrong with the translation. */
  Plain,
  /** It met what it was not written for. After enough of these it is written again. */
  Miss,
  /** As `Miss`, of a call's result, which is in the frame. The interpreter goes on after the call. */
  Result,
  /** A call has returned, and the heap has meanwhile grown into the caller's frame. */
  Crowded,
  /** A built-in gave an outcome, which is the one value passed. */
  Outcome,
}

export interface Exit {
  readonly operation: Operation;
  readonly reason: Reason;
  /** Operands to put in the frame. One of unknown type is passed as two values, its tag and its payload. */
  readonly operands: readonly { distance: number; tag: Tag }[];
  /** For a check that was moved ahead of a loop: what to stop assuming if it fails. */
  readonly assumption?: string;
  /** From inside an inlined call: one more value is passed, the steps that it has taken. */
  readonly undoesSteps: boolean;
}

/** A translation that is given this frame does nothing but leave. */
export const NO_FRAME = 0;

/** What a translation returns. */
export enum Status {
  /** The function's result is in the first cell of its frame. */
  Returned,
  Stopped,
  /** Of a loop, which has run to its end. */
  Finished,
  /** A loop has taken the turns that it was given, and another is about to start. */
  Again,
}
