// The floating-point instructions. Registers hold bits, and `core/float.ts` does the arithmetic.
import { type Effect, operator, set, type Value } from "../core/effects.ts";
import * as float from "../core/float.ts";
import * as op from "../core/operators.ts";
import { C, type Cell, FPSCR, N, V, Z } from "../core/registers.ts";
import { type Behaviour, cellOf, type Signedness } from "./behaviour.ts";
import { setFlagsFrom } from "./control.ts";
import { Unpredictable } from "./operands.ts";

const sum = operator(float.add, float.inlineArithmetic("+"));
const difference = operator(float.subtract, float.inlineArithmetic("-"));
const product = operator(float.multiply, float.inlineArithmetic("*"));
const quotient = operator(float.divide, float.inlineArithmetic("/"));
const root = operator(float.squareRoot);
const fused = operator(float.fusedMultiplyAdd);
const comparison = operator(float.compare);
const toFixed = operator(float.toFixed);
const fromFixed = operator(float.fromFixed);
const toHalf = operator(float.toHalf);
const fromHalf = operator(float.fromHalf);
const withExceptions = operator(float.withExceptions);
const negated = (bits: Value): Value => op.xor(bits, float.SIGN);

function result(cell: Cell, value: Value): Effect[] {
  return [set(cell, value), set(FPSCR, withExceptions(FPSCR))];
}

function calculation(calculate: (d: Value, n: Value, m: Value) => Value): Behaviour {
  return (operands) => {
    const [d, n, m] = operands.map(({ value }) => value);
    return result(cellOf(operands[0]), calculate(d, n, m));
  };
}

export const vadd = calculation((_, n, m) => sum(FPSCR, n, m));
export const vsub = calculation((_, n, m) => difference(FPSCR, n, m));
export const vmul = calculation((_, n, m) => product(FPSCR, n, m));
export const vnmul = calculation((_, n, m) => negated(product(FPSCR, n, m)));
export const vdiv = calculation((_, n, m) => quotient(FPSCR, n, m));
export const vsqrt = calculation((_, m) => root(FPSCR, m));
export const vmla = calculation((d, n, m) => sum(FPSCR, d, product(FPSCR, n, m)));
export const vmls = calculation((d, n, m) => sum(FPSCR, d, negated(product(FPSCR, n, m))));
export const vnmla = calculation((d, n, m) => sum(FPSCR, negated(d), negated(product(FPSCR, n, m))));
export const vnmls = calculation((d, n, m) => sum(FPSCR, negated(d), product(FPSCR, n, m)));
export const vfma = calculation((d, n, m) => fused(FPSCR, d, n, m));
export const vfms = calculation((d, n, m) => fused(FPSCR, d, negated(n), m));
export const vfnma = calculation((d, n, m) => fused(FPSCR, negated(d), negated(n), m));
export const vfnms = calculation((d, n, m) => fused(FPSCR, negated(d), n, m));

export const vabs: Behaviour = ([d, m]) => [set(cellOf(d), op.and(m.value, ~float.SIGN))];
export const vneg: Behaviour = ([d, m]) => [set(cellOf(d), negated(m.value))];
export const vcmp: Behaviour = ([d, m], { fields }) => result(FPSCR, comparison(FPSCR, d.value, m.value, fields.e));

export const vmrs: Behaviour = ([t]) => [set(cellOf(t), FPSCR)];
export const vmrsFlags: Behaviour = () => setFlagsFrom(FPSCR, [N, Z, C, V]);
export const vmsr: Behaviour = ([, t]) => [set(FPSCR, op.and(t.value, float.FPSCR_BITS))];

/** The first two registers named get the last two. */
export const movePair: Behaviour = (operands) => {
  const [first, second, ...sources] = operands.flatMap(({ cells }) => cells);
  return [set(first, sources[0]), set(second, sources[1])];
};

/** The field `T` chooses the top half. */
export const widenHalf: Behaviour = ([d, m], { fields }) =>
  result(cellOf(d), fromHalf(FPSCR, op.unsignedField(m.value, fields.T * 16, 16)));

export const narrowToHalf: Behaviour = ([d, m], { fields }) =>
  result(cellOf(d), op.merged(0xffff << (fields.T * 16), op.left(toHalf(FPSCR, m.value), fields.T * 16), d.value));

/** A third operand is the number of bits after the point. */
function scaleOf(bits: Value | undefined): number {
  if (Number(bits) < 0) throw new Unpredictable();
  return 2 ** Number(bits ?? 0);
}

export function toInteger(
  signedness: Signedness,
  width: number,
  rounding: "towards zero" | "as set" = "towards zero",
): Behaviour {
  const mode = rounding === "as set" ? FPSCR : op.or(FPSCR, float.TOWARDS_ZERO);
  const range = signedness === "signed" ? -(2 ** width) : 2 ** width;
  return ([d, m, bits]) => result(cellOf(d), toFixed(mode, m.value, scaleOf(bits?.value), range));
}

/** From fixed point, it always rounds to the nearest. */
export function fromInteger(signedness: Signedness, width: number): Behaviour {
  const extract = signedness === "signed" ? op.signedField : op.unsignedField;
  return ([d, m, bits]) => {
    const mode = bits ? op.and(FPSCR, ~float.TOWARDS_ZERO) : FPSCR;
    const isUnsigned = Number(signedness === "unsigned");
    return result(cellOf(d), fromFixed(mode, extract(m.value, 0, width), scaleOf(bits?.value), isUnsigned));
  };
}
