// Numbers in the text, and decimals in cells: a cell holds a 32-bit float's bits.
import { ProgramError } from "../../firmware/guest.ts";

const INTEGER = /^([-+]?)(\d+|0x[\da-f]+)$/i;
const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
export const MIN_CELL = -(2 ** 31);
export const MAX_CELL = 2 ** 31 - 1;
const MAX_UNSIGNED = 2 ** 32 - 1;
/** Hosts differ in the bits that they give a NaN. */
const NAN_BITS = 0x7fc0_0000;

const asFloat = new Float32Array(1);
const asBits = new Int32Array(asFloat.buffer);

export function floatOf(cell: number): number {
  asBits[0] = cell;
  return asFloat[0];
}

export function cellOf(float: number): number {
  asFloat[0] = float;
  return Number.isNaN(float) ? NAN_BITS : asBits[0];
}

/** The cell that a word spells, or undefined when it is no number. */
export function parseNumber(word: string): number | undefined {
  const integer = INTEGER.exec(word);
  if (integer) {
    const value = Number(integer[2]) * (integer[1] === "-" ? -1 : 1);
    if (value < MIN_CELL || value > MAX_UNSIGNED) throw new ProgramError(`${word} does not fit in a 32-bit cell`);
    return value | 0;
  }
  if (!DECIMAL.test(word)) return undefined;
  const value = Math.fround(Number(word));
  if (!Number.isFinite(value)) throw new ProgramError(`${word} is too large for a 32-bit float`);
  return cellOf(value);
}
