// The integer calculations that instructions are made of.
import { operator, type Value } from "./effects.ts";
import { C, N, V, Z } from "./registers.ts";

export const plus = operator((a, b) => (a + b) | 0, "$0+$1|0");
export const minus = operator((a, b) => (a - b) | 0, "$0-$1|0");
export const times = operator(Math.imul, "Math.imul($0,$1)");
export const and = operator((a, b) => a & b, "$0&$1");
export const or = operator((a, b) => a | b, "$0|$1");
export const xor = operator((a, b) => a ^ b, "$0^$1");
export const not = operator((a) => ~a, "~$0");
export const isZero = operator((a) => (a === 0 ? 1 : 0), "$0===0?1:0");
export const isBelow = operator((a, b) => (a >>> 0 < b >>> 0 ? 1 : 0), "$0>>>0<$1>>>0?1:0");
export const choose = operator((condition, a, b) => (condition ? a : b), "$0?$1:$2");

/** These four take amounts from 0 to 31. */
export const left = operator((a, b) => a << b, "$0<<$1");
export const right = operator((a, b) => (a >>> b) | 0, "$0>>>$1|0");
export const signedRight = operator((a, b) => a >> b, "$0>>$1");
export const rotated = operator((a, b) => (a >>> b) | (a << (32 - b)));

/** Division by zero gives 0, as `| 0` makes of Infinity and NaN. */
export const signedQuotient = operator((a, b) => (a / b) | 0, "$0/$1|0");
export const unsignedQuotient = operator((a, b) => ((a >>> 0) / (b >>> 0)) | 0, "($0>>>0)/($1>>>0)|0");

const WORD = 2 ** 32;

/** The rounded product less its exact low word is within a rounding error of a multiple of 2 ** 32. */
function highWord(a: number, b: number): number {
  return Math.round((a * b - (Math.imul(a, b) >>> 0)) / WORD) | 0;
}

export const signedHigh = operator(highWord);
export const unsignedHigh = operator((a, b) => highWord(a >>> 0, b >>> 0));

/** These three are exact: they may need more than 32 bits, until `lowOf`, `highOf` or `clamp` has taken them. */
export const exactPlus = operator((a, b) => a + b, "$0+$1");
export const exactMinus = operator((a, b) => a - b, "$0-$1");
export const scaledProduct = operator((a, b) => Math.floor((a * b) / 0x10000));
export const lowOf = operator((a) => a | 0, "$0|0");
export const highOf = operator((a) => Math.floor(a / WORD) | 0);
export const clamp = operator((a, least, most) => Math.min(Math.max(a, least), most) | 0);
export const isOutside = operator((a, least, most) => (a < least || a > most ? 1 : 0));

export const leadingZeros = operator(Math.clz32, "Math.clz32($0)");
export const bytesReversed = operator((a) => (a << 24) | ((a & 0xff00) << 8) | ((a >>> 8) & 0xff00) | (a >>> 24));
export const bitsReversed = operator((a) => {
  let reversed = 0;
  for (let bit = 0; bit < 32; bit++) reversed = (reversed << 1) | ((a >>> bit) & 1);
  return reversed;
});

export function maskOf(width: number): number {
  return (2 ** width - 1) | 0;
}

export function unsignedField(value: Value, lowest: number, width: number): Value {
  return and(lowest === 0 ? value : signedRight(value, lowest), maskOf(width));
}

export function signedField(value: Value, lowest: number, width: number): Value {
  return signedRight(left(value, 32 - lowest - width), 32 - width);
}

/** The bits of `a` where the mask has ones, and of `b` elsewhere. */
export function merged(mask: Value, a: Value, b: Value): Value {
  return or(and(a, mask), and(b, not(mask)));
}

export function halves(low: Value, high: Value): Value {
  return or(and(low, 0xffff), left(high, 16));
}

export const SHIFTS = ["lsl", "lsr", "asr", "ror"] as const;
export type Shift = (typeof SHIFTS)[number];

/** For amounts from 0 to 255. */
const SHIFTED = {
  lsl: operator((a, by) => (by < 32 ? a << by : 0)),
  lsr: operator((a, by) => (by < 32 ? (a >>> by) | 0 : 0)),
  asr: operator((a, by) => a >> Math.min(by, 31)),
  ror: rotated,
};
const SHIFTED_OUT = {
  lsl: operator((a, by, carry) => (by === 0 ? carry : by > 32 ? 0 : (a >>> (32 - by)) & 1)),
  lsr: operator((a, by, carry) => (by === 0 ? carry : by > 32 ? 0 : (a >>> (by - 1)) & 1)),
  asr: operator((a, by, carry) => (by === 0 ? carry : (a >> Math.min(by - 1, 31)) & 1)),
  ror: operator((a, by, carry) => (by === 0 ? carry : (a >>> (by - 1)) & 1)),
};
const SHIFTED_A_LITTLE = { lsl: left, lsr: right, asr: signedRight, ror: rotated };

/** The barrel shifter. Without `carry`, the flag stays as it is. */
export function shift(kind: Shift, value: Value, by: Value): { value: Value; carry?: Value } {
  if (by === 0) return { value };
  if (typeof by === "number" && by < 32) {
    const carry = unsignedField(value, kind === "lsl" ? 32 - by : by - 1, 1);
    return { value: SHIFTED_A_LITTLE[kind](value, by), carry };
  }
  const amount = and(by, 0xff);
  return { value: SHIFTED[kind](value, amount), carry: SHIFTED_OUT[kind](value, amount, C) };
}

const lacks = (flag: Value): Value => xor(flag, 1);
const IS_LESS = xor(N, V);

/** By their numbers in an instruction. */
export const CONDITIONS: readonly (readonly [name: string, holds: Value])[] = [
  ["eq", Z],
  ["ne", lacks(Z)],
  ["cs", C],
  ["cc", lacks(C)],
  ["mi", N],
  ["pl", lacks(N)],
  ["vs", V],
  ["vc", lacks(V)],
  ["hi", and(C, lacks(Z))],
  ["ls", or(lacks(C), Z)],
  ["ge", lacks(IS_LESS)],
  ["lt", IS_LESS],
  ["gt", lacks(or(Z, IS_LESS))],
  ["le", or(Z, IS_LESS)],
  ["al", 1],
  ["al", 1],
];
