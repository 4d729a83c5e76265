// Saturation, products of halfwords, and arithmetic on the bytes or halfwords of a register side by side.
import { type Effect, operator, set, type Value } from "../core/effects.ts";
import * as op from "../core/operators.ts";
import { type Cell, GE, Q, T0, T1 } from "../core/registers.ts";
import { long } from "./arithmetic.ts";
import { type Behaviour, cellOf, type Signedness } from "./behaviour.ts";
import type { Fields } from "./operands.ts";

type Range = readonly [least: number, most: number];

const signedRange = (bits: number): Range => [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1];
const unsignedRange = (bits: number): Range => [0, 2 ** bits - 1];
const WORD_RANGE = signedRange(32);

function noteOverflow(exact: Value, range: Range): Effect {
  return set(Q, op.or(Q, op.isOutside(exact, ...range)));
}

function saturate(cell: Cell, exact: Value, range: Range): Effect[] {
  return [noteOverflow(exact, range), set(cell, op.clamp(exact, ...range))];
}

function saturating(rangeOf: typeof signedRange): Behaviour {
  return ([d, bits, m]) => saturate(cellOf(d), m.value, rangeOf(Number(bits.value)));
}

function saturatingPair(rangeOf: typeof signedRange): Behaviour {
  return ([d, bits, m]) => [
    ...saturate(T0, half(m.value, 0), rangeOf(Number(bits.value))),
    ...saturate(T1, half(m.value, 1), rangeOf(Number(bits.value))),
    set(cellOf(d), op.halves(T0, T1)),
  ];
}

export const ssat = saturating(signedRange);
export const usat = saturating(unsignedRange);
export const ssat16 = saturatingPair(signedRange);
export const usat16 = saturatingPair(unsignedRange);

function saturatingSum(combine: typeof op.exactPlus, doubles: boolean): Behaviour {
  return ([d, m, n]) => [
    ...(doubles ? saturate(T0, op.exactPlus(n.value, n.value), WORD_RANGE) : [set(T0, n.value)]),
    ...saturate(cellOf(d), combine(m.value, T0), WORD_RANGE),
  ];
}

export const qadd = saturatingSum(op.exactPlus, false);
export const qsub = saturatingSum(op.exactMinus, false);
export const qdadd = saturatingSum(op.exactPlus, true);
export const qdsub = saturatingSum(op.exactMinus, true);

export const pkhbt: Behaviour = ([d, n, m]) => [set(cellOf(d), op.merged(0xffff, n.value, m.value))];
export const pkhtb: Behaviour = ([d, n, m]) => [set(cellOf(d), op.merged(0xffff, m.value, n.value))];

function half(value: Value, which: number): Value {
  return op.signedField(value, which * 16, 16);
}

/** Exact. The fields `N` and `M` choose the top halves, and `x` exchanges the second operand's. */
type Product = (n: Value, m: Value, fields: Fields) => Value;

export const ofHalves: Product = (n, m, { N, M }) => op.times(half(n, N), half(m, M));
export const ofWordAndHalf: Product = (n, m, { M }) => op.scaledProduct(n, half(m, M));
export const [dualSum, dualDifference] = [op.exactPlus, op.exactMinus].map(
  (combine): Product =>
    (n, m, { x }) =>
      combine(op.times(half(n, 0), half(m, x)), op.times(half(n, 1), half(m, 1 - x))),
);

/** Adds the fourth operand, if there is one. The result wraps round, and Q says so. */
export function multiply(product: Product): Behaviour {
  return ([d, n, m, a], { fields }) => {
    const exact = op.exactPlus(product(n.value, m.value, fields), a?.value ?? 0);
    return [noteOverflow(exact, WORD_RANGE), set(cellOf(d), op.lowOf(exact))];
  };
}

export function multiplyLong(product: Product): Behaviour {
  return (operands, context) => {
    const low = (n: Value, m: Value): Value => op.lowOf(product(n, m, context.fields));
    const high = (n: Value, m: Value): Value => op.highOf(product(n, m, context.fields));
    return long(low, high, "both words")(operands, context);
  };
}

const sumOfDifferences = operator((a, b) => {
  let sum = 0;
  for (let at = 0; at < 32; at += 8) sum += Math.abs(((a >> at) & 0xff) - ((b >> at) & 0xff));
  return sum;
});

export const usada8: Behaviour = ([d, n, m, a]) => [
  set(cellOf(d), op.plus(sumOfDifferences(n.value, m.value), a?.value ?? 0)),
];

/** Spreads four bits to the lowest of each byte, and then fills those bytes. */
const bytesOfBits = operator((bits) => Math.imul(Math.imul(bits & 15, 0x00204081) & 0x01010101, 0xff));

export const sel: Behaviour = ([d, n, m]) => [set(cellOf(d), op.merged(bytesOfBits(GE), n.value, m.value))];

/** `signs` has a + or a - for each lane, from the lowest. With one of each, the second operand's halves are exchanged. */
export function parallel(signs: string, signedness: Signedness, ending: "wrap" | "saturate" | "halve"): Behaviour {
  const isSigned = signedness === "signed";
  const width = 32 / signs.length;
  const mask = op.maskOf(width);
  const [least, most] = (isSigned ? signedRange : unsignedRange)(width);
  const exchange = signs[0] === signs[1] ? 0 : 1;
  const laneOf = (word: number, lane: number): number => {
    const atTop = word << (32 - width * (lane + 1));
    return isSigned ? atTop >> (32 - width) : atTop >>> (32 - width);
  };
  const exact = (a: number, b: number, lane: number): number =>
    laneOf(a, lane) + (signs[lane] === "+" ? 1 : -1) * laneOf(b, lane ^ exchange);

  const result = operator((a, b) => {
    let word = 0;
    for (let lane = 0; lane < signs.length; lane++) {
      let value = exact(a, b, lane);
      if (ending === "saturate") value = Math.min(Math.max(value, least), most);
      if (ending === "halve") value >>= 1;
      word |= (value & mask) << (width * lane);
    }
    return word;
  });
  const flags = operator((a, b) => {
    let bits = 0;
    for (let byte = 0; byte < 4; byte++) {
      const lane = Math.floor((byte * 8) / width);
      const threshold = !isSigned && signs[lane] === "+" ? most + 1 : 0;
      if (exact(a, b, lane) >= threshold) bits |= 1 << byte;
    }
    return bits;
  });
  return ([d, n, m]) => [
    ...(ending === "wrap" ? [set(GE, flags(n.value, m.value))] : []),
    set(cellOf(d), result(n.value, m.value)),
  ];
}
