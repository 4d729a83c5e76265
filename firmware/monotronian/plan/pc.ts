// How RAM names an operation, in the `pc` register and in return cells: by the token that it was decoded from, and
// its kind. No token gives two operations of one kind.
import { Op } from "./ops.ts";

const KINDS = 64;

/** Without a kind it names only a place, for an error. */
export function pcOf(offset: number, kind: Op | 0 = 0): number {
  return offset * KINDS + kind;
}

/** Of the token; 0 for none. */
export function offsetOf(pc: number): number {
  return Math.max(Math.floor(pc / KINDS), 0);
}

export const END_PC = pcOf(0, Op.End);
/** In the return cell of a `main` that the machine called. */
export const NO_CALLER = pcOf(0);
