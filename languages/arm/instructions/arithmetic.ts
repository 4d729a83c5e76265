// Moves, logic, shifts, sums, products and bit fields. Where there are only two operands, the first is a source too.
import { type Effect, jump, set, type Value } from "../core/effects.ts";
import * as op from "../core/operators.ts";
import { C, type Cell, PC, SP, T0, T1, T2 } from "../core/registers.ts";
import { type Behaviour, cellOf } from "./behaviour.ts";
import { Unpredictable } from "./operands.ts";

type Calculate = (a: Value, b: Value) => Value;

function logicalResult(cell: Cell, value: Value, carry: Value | undefined, setsFlags: boolean): Effect[] {
  if (!setsFlags || carry === undefined) return [set(cell, value, setsFlags)];
  return [set(T0, value), set(C, carry), set(cell, T0, true)];
}

export function logical(calculate: Calculate): Behaviour {
  return (operands, { setsFlags }) => {
    const [a, b] = operands.slice(-2);
    return logicalResult(cellOf(operands[0]), calculate(a.value, b.value), b.carry, setsFlags);
  };
}

export const and = logical(op.and);
export const orr = logical(op.or);
export const eor = logical(op.xor);
export const bic = logical((a, b) => op.and(a, op.not(b)));
export const orn = logical((a, b) => op.or(a, op.not(b)));
export const mov = logical((_, b) => b);
export const mvn = logical((_, b) => op.not(b));
export const mul = logical(op.times);
export const sdiv = logical(op.signedQuotient);
export const udiv = logical(op.unsignedQuotient);
export const movt = logical(op.halves);
export const clz = logical((_, b) => op.leadingZeros(b));
export const rbit = logical((_, b) => op.bitsReversed(b));
export const rev = logical((_, b) => op.bytesReversed(b));
export const rev16 = logical((_, b) => op.rotated(op.bytesReversed(b), 16));
export const revsh = logical((_, b) => op.signedRight(op.bytesReversed(b), 16));

export const tst: Behaviour = ([a, b]) => logicalResult(T0, op.and(a.value, b.value), b.carry, true);
export const teq: Behaviour = ([a, b]) => logicalResult(T0, op.xor(a.value, b.value), b.carry, true);
export const cmp: Behaviour = ([a, b]) => [{ kind: "sum", cell: T0, a: a.value, b: op.not(b.value), carry: 1 }];
export const cmn: Behaviour = ([a, b]) => [{ kind: "sum", cell: T0, a: a.value, b: b.value, carry: 0 }];

export const [lsl, lsr, asr, ror] = op.SHIFTS.map(
  (kind): Behaviour =>
    (operands, { setsFlags }) => {
      const [a, by] = operands.slice(-2);
      const { value, carry } = op.shift(kind, a.value, by.value);
      return logicalResult(cellOf(operands[0]), value, carry, setsFlags);
    },
);

/** `terms` is the same sum as `plain`, as the adder sees it. */
function summing(plain: Calculate, terms: (a: Value, b: Value) => [Value, Value, Value]): Behaviour {
  return (operands, { setsFlags }) => {
    const [{ value: x }, { value: y }] = operands.slice(-2);
    const [a, b, carry] = terms(x, y);
    const cell = cellOf(operands[0]);
    return [setsFlags ? { kind: "sum", cell, a, b, carry } : set(cell, plain(x, y))];
  };
}

const withCarry: Calculate = (a, b) => op.plus(op.plus(a, b), C);

export const add = summing(op.plus, (a, b) => [a, b, 0]);
export const sub = summing(op.minus, (a, b) => [a, op.not(b), 1]);
export const adc = summing(withCarry, (a, b) => [a, b, C]);
export const sbc = summing(
  (a, b) => withCarry(a, op.not(b)),
  (a, b) => [a, op.not(b), C],
);
export const rsb = summing(
  (a, b) => op.minus(b, a),
  (a, b) => [b, op.not(a), 1],
);

/** For the two instructions that may calculate into `pc`. */
function orBranch(calculate: Calculate): Behaviour {
  return ([d, m]) => {
    const value = calculate(d.value, m.value);
    if (cellOf(d) === PC) return [jump(op.or(value, 1))];
    return [set(cellOf(d), cellOf(d) === SP ? op.and(value, ~3) : value)];
  };
}

export const addAny = orBranch(op.plus);
export const movAny = orBranch((_, b) => b);

export const mla: Behaviour = ([d, n, m, a]) => [set(cellOf(d), op.plus(a.value, op.times(n.value, m.value)))];
export const mls: Behaviour = ([d, n, m, a]) => [set(cellOf(d), op.minus(a.value, op.times(n.value, m.value)))];

/** Adds a word to the 64 bits in T1 and T0. */
function addToScratch(word: Value): Effect[] {
  return [set(T0, op.plus(T0, word)), set(T1, op.plus(T1, op.isBelow(T0, word)))];
}

/** A 64-bit result in the first two operands, from the last two. */
export function long(low: Calculate, high: Calculate, adding: "nothing" | "both words" | "each word"): Behaviour {
  return ([lo, hi, n, m]) => {
    const effects = [set(T0, low(n.value, m.value)), set(T1, high(n.value, m.value))];
    if (adding !== "nothing") effects.push(...addToScratch(lo.value));
    if (adding === "each word") effects.push(...addToScratch(hi.value));
    if (adding === "both words") effects.push(set(T1, op.plus(T1, hi.value)));
    return [...effects, set(cellOf(lo), T0), set(cellOf(hi), T1)];
  };
}

export const smull = long(op.times, op.signedHigh, "nothing");
export const umull = long(op.times, op.unsignedHigh, "nothing");
export const smlal = long(op.times, op.signedHigh, "both words");
export const umlal = long(op.times, op.unsignedHigh, "both words");
export const umaal = long(op.times, op.unsignedHigh, "each word");

/** The top word of a product that is added to, or taken from, the fourth operand's 32 places higher. */
export function topWord(sign: 1 | -1): Behaviour {
  return ([d, n, m, a], { fields }) => {
    const product = [set(T0, op.times(n.value, m.value)), set(T1, op.signedHigh(n.value, m.value))];
    const negation = [set(T0, op.not(T0)), set(T1, op.not(T1)), ...addToScratch(1)];
    const rounding = fields.r ? addToScratch(1 << 31) : [];
    return [...product, ...(sign < 0 ? negation : []), ...rounding, set(cellOf(d), op.plus(T1, a?.value ?? 0))];
  };
}

type Extract = typeof op.signedField;

/** With three operands, the second is added. */
function extend(extract: Extract, width: number): Behaviour {
  return ([d, ...sources]) => {
    const value = extract(sources[sources.length - 1].value, 0, width);
    return [set(cellOf(d), sources.length === 1 ? value : op.plus(sources[0].value, value))];
  };
}

function extendPair(extract: Extract): Behaviour {
  return ([d, ...sources]) => {
    const added = sources.length === 1 ? 0 : sources[0].value;
    const half = (lowest: number): Value => op.plus(op.right(added, lowest), extract(T2, lowest, 8));
    return [set(T2, sources[sources.length - 1].value), set(cellOf(d), op.halves(half(0), half(16)))];
  };
}

export const sxtb = extend(op.signedField, 8);
export const sxth = extend(op.signedField, 16);
export const uxtb = extend(op.unsignedField, 8);
export const uxth = extend(op.unsignedField, 16);
export const sxtb16 = extendPair(op.signedField);
export const uxtb16 = extendPair(op.unsignedField);

function extractField(extract: Extract): Behaviour {
  return ([d, n], { fields: { i, k } }) => {
    if (i + k > 31) throw new Unpredictable();
    return [set(cellOf(d), extract(n.value, i, k + 1))];
  };
}

export const sbfx = extractField(op.signedField);
export const ubfx = extractField(op.unsignedField);

/** Without a second register, it inserts zeros. */
export const bfi: Behaviour = ([d, n], { fields: { i, k } }) => {
  if (k < i) throw new Unpredictable();
  const inserted = n.cells.length === 0 ? 0 : op.left(n.value, i);
  return [set(cellOf(d), op.merged(op.maskOf(k + 1 - i) << i, inserted, d.value))];
};
