// A result is cut to 32 bits, toward zero, as it is stored in its cell.
import { formatFloat32 } from "../../../firmware/guest.ts";
import { cellOf, floatOf, MAX_CELL, MIN_CELL } from "../numbers.ts";
import { CELL } from "../registers.ts";
import { type Builtin, calculation, word } from "./builtin.ts";

export const TRUE = -1;
export const FALSE = 0;

const quotient = (a: number, b: number): number => (a / b) | 0;
export const remainder = (a: number, b: number): number => (a % b) | 0;
export const byZero = (_: number, divisor: number): string | undefined =>
  divisor === 0 ? "division by zero" : undefined;

function outsideCell(cell: number): string | undefined {
  const value = floatOf(cell);
  return value >= MIN_CELL && value <= MAX_CELL ? undefined : `${formatFloat32(value)} does not fit in a 32-bit cell`;
}

export const ARITHMETIC: readonly Builtin[] = [
  calculation("+ ( a b -- n )", "Adds. Cells are 32 bits, and wrap.", "2 3 + .", (a, b) => a + b),
  calculation("- ( a b -- n )", "Takes b from a.", "7 2 - .", (a, b) => a - b),
  calculation("* ( a b -- n )", "Multiplies.", "6 7 * .", Math.imul),
  calculation("/ ( a b -- n )", "Divides a by b, toward zero.", "-7 2 / .", quotient, byZero),
  calculation("MOD ( a b -- n )", "The remainder of a by b, with the sign of a.", "-7 2 MOD .", remainder, byZero),
  calculation("/MOD ( a b -- rest n )", "Remainder and quotient.", "7 2 /MOD . .", [remainder, quotient], byZero),
  calculation("ABS ( a -- n )", "Drops the sign.", "-4 ABS .", (a) => Math.abs(a)),
  calculation("NEGATE ( a -- n )", "Changes the sign.", "4 NEGATE .", (a) => 0 - a),
  calculation("MIN ( a b -- n )", "The lesser value.", "3 8 MIN .", (a, b) => Math.min(a, b)),
  calculation("MAX ( a b -- n )", "The greater value.", "3 8 MAX .", (a, b) => Math.max(a, b)),
  calculation("1+ ( a -- n )", "Adds 1.", "9 1+ .", (a) => a + 1),
  calculation("1- ( a -- n )", "Takes 1 away.", "9 1- .", (a) => a - 1),
  calculation("2* ( a -- n )", "Doubles.", "9 2* .", (a) => a << 1),
  calculation("2/ ( a -- n )", "Halves, rounding down: a shift to the right.", "9 2/ .", (a) => a >> 1),
  calculation("8* ( a -- n )", "Multiplies by 8, the size of a pool entry.", "9 8* .", (a) => a << 3),
  calculation("CELLS ( a -- n )", "The bytes in a cells.", "9 CELLS .", (a) => Math.imul(a, CELL)),
];

export const LOGIC: readonly Builtin[] = [
  calculation("= ( a b -- flag )", "True, which is -1, if a equals b.", "2 2 = .", (a, b) => (a === b ? TRUE : FALSE)),
  calculation("<> ( a b -- flag )", "True if a differs from b.", "2 3 <> .", (a, b) => (a !== b ? TRUE : FALSE)),
  calculation("< ( a b -- flag )", "True if a is less than b.", "2 3 < .", (a, b) => (a < b ? TRUE : FALSE)),
  calculation("> ( a b -- flag )", "True if a is greater than b.", "2 3 > .", (a, b) => (a > b ? TRUE : FALSE)),
  calculation("0= ( a -- flag )", "True if a is 0.", "0 0= .", (a) => (a === 0 ? TRUE : FALSE)),
  calculation("0< ( a -- flag )", "True if a is negative.", "-5 0< .", (a) => (a < 0 ? TRUE : FALSE)),
  calculation("AND ( a b -- n )", "The bits that are set in both.", "12 10 AND .", (a, b) => a & b),
  calculation("OR ( a b -- n )", "The bits that are set in either.", "12 10 OR .", (a, b) => a | b),
  calculation("XOR ( a b -- n )", "The bits that are set in just one.", "12 10 XOR .", (a, b) => a ^ b),
  calculation("INVERT ( a -- n )", "Flips every bit.", "0 INVERT .", (a) => ~a),
];

export const DECIMALS: readonly Builtin[] = [
  calculation("F+ ( x y -- z )", "Adds decimals.", "1.5 0.25 F+ F.", (x, y) => cellOf(floatOf(x) + floatOf(y))),
  calculation("F- ( x y -- z )", "Takes y from x.", "1.5 0.25 F- F.", (x, y) => cellOf(floatOf(x) - floatOf(y))),
  calculation("F* ( x y -- z )", "Multiplies decimals.", "1.5 0.5 F* F.", (x, y) => cellOf(floatOf(x) * floatOf(y))),
  calculation(
    "F/ ( x y -- z )",
    "Divides x by y.",
    "1.0 3.0 F/ F.",
    (x, y) => cellOf(floatOf(x) / floatOf(y)),
    (x, y) => byZero(x, floatOf(y)),
  ),
  calculation("S>F ( n -- x )", "Makes an integer a decimal.", "7 S>F F.", cellOf),
  calculation("F>S ( x -- n )", "Makes a decimal an integer, toward zero.", "2.9 F>S .", floatOf, outsideCell),
  word("F. ( x -- )", "Prints a decimal and a space. A decimal is a 32-bit float in one cell.", "2.5 F.", {
    run: ({ memory, system }) => system.console.print(`${formatFloat32(floatOf(memory.pop()))} `),
  }),
];
