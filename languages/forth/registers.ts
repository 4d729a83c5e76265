// The Forth's part of the system area.
//
//   | the registers, the last of which is the thread | the one-letter variables, a cell each |
import { PROCESS_REGISTERS, registersIn, type Span } from "../../firmware/guest.ts";

/** Bytes in a cell. "A cell index" is an index into `Ram.words`. */
export const CELL = 4;

export const R = registersIn(PROCESS_REGISTERS, [
  /** The offset of the token being run, or `THREAD_END`. */
  "ip",
  /** The cell index above the top of the data stack. */
  "sp",
  /** The cell index of the top of the return stack. */
  "rp",
  /** The cell index of the innermost loop's frame; with no loop, that of the return stack's base. */
  "lp",
  /** Calls that have not returned. A return beyond these is a jump made with `>R`, and costs a step. */
  "calls",
  /** A token that CALL has chosen to run in its own place, or 0. */
  "chosen",
  /** How far a word that prints a long list had come when it paused. */
  "progress",
  /** The offset after the last word's body. */
  "here",
  "wordCount",
  "literalCount",
  /** Where the reader is in its text, and where the last word that it read began. */
  "position",
  "wordStart",
  "atPrompt",
  "inComment",
  "trace",
  /** While a definition is open: the reader's position after its colon. Otherwise 0. */
  "defining",
  /** How many IFs and loops are open in it. They wait on the return stack. */
  "openCount",
  /** Room for one token and its operand: a word from the text is put here to be run. */
  "thread",
]);

export const THREAD_END = (R.thread + 1) * CELL;
export const REGISTERS: Span = { start: PROCESS_REGISTERS.start, end: THREAD_END };

export enum Trace {
  Off,
  On,
  /** On, and the token at `ip` has been shown: it is not shown again after a pause. */
  Shown,
}

/** I, J and K are loop indexes. */
export const LETTERS = "abcdefghlmnopqrstuvwxyzABCDEFGHLMNOPQRSTUVWXYZ";

export function letterOffset(letter: string): number {
  return REGISTERS.end + LETTERS.indexOf(letter) * CELL;
}
