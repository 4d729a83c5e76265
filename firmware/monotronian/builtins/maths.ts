// Numbers.

import { floatOf, isText, Tag, typeName } from "../../memory/cells.ts";
import { formatFloat32 } from "../../text/float32.ts";
import type { Operator } from "../values/operator.ts";
import { compareNumbers } from "../values/operator.ts";
import type { Constant } from "./builtin.ts";
import { type Declaration, declare } from "./builtin.ts";
import type { Body, Call } from "./call.ts";
import { fitsInteger } from "./conversions.ts";

/** The bits of a float's mantissa: every multiple of 2^-24 below 1 is exact. */
const FLOAT_BITS = 24;
export const MAX_SHIFT = 31;

/** The built-ins that are the host's function of the same name, rounded to a float. */
export const FLOAT_FUNCTIONS = {
  sin: "The sine of an angle in radians.",
  cos: "The cosine of an angle in radians.",
  tan: "The tangent of an angle in radians.",
  asin: "The angle, in radians, with that sine.",
  acos: "The angle, in radians, with that cosine.",
  atan: "The angle, in radians, with that tangent.",
  sqrt: "The square root, as a float.",
  exp: "The number e to that power.",
  log: "The natural logarithm.",
} as const;

function floatFunction(name: keyof typeof FLOAT_FUNCTIONS): Declaration {
  const apply = Math[name];
  return {
    usage: `${name}(x)`,
    summary: FLOAT_FUNCTIONS[name],
    example: `${name}(0.5)`,
    body: (call) => call.giveFloat(apply(call.number(0))),
  };
}

function rounding(round: (value: number) => number): Body {
  return (call) => {
    const value = call.number(0);
    if (!fitsInteger(round(value))) throw call.error(`cannot make an integer of ${formatFloat32(value)}`);
    call.giveInteger(round(value));
  };
}

function extremeItem(call: Call, beats: Operator): void {
  const { arrays, strings, fuel } = call.space;
  const array = call.payload(0);
  const length = arrays.checkedLength(array);
  if (length === 0) throw call.error("cannot choose from an empty array");
  const tag = arrays.tagAt(array, 0);
  if (!isText(tag) && tag !== Tag.Integer && tag !== Tag.Float) throw call.error(`cannot order ${typeName(tag)}`);
  let best = 0;
  for (let index = 1; index < length; index++) {
    const other = arrays.tagAt(array, index);
    if (other !== tag) throw call.error(`cannot compare ${typeName(tag)} with ${typeName(other)}`);
    let [a, b] = [arrays.payloadAt(array, index), arrays.payloadAt(array, best)];
    if (tag === Tag.Float) [a, b] = [floatOf(a), floatOf(b)];
    if (tag === Tag.String) [a, b] = [strings.order(a, b), 0];
    if (compareNumbers(beats, a, b)) best = index;
  }
  fuel.work(length);
  call.giveItem(array, best);
}

function extreme(beats: Operator): Body {
  return (call) => {
    if (call.count === 1 && call.tag(0) === Tag.Array) return extremeItem(call, beats);
    if (call.count === 1) throw call.wrongType(0, "two or more values, or an array");
    let best = 0;
    for (let index = 1; index < call.count; index++) {
      if (call.operators.compare(beats, call.cell(index), call.cell(best))) best = index;
    }
    call.giveArgument(best);
  };
}

function power(base: number, exponent: number): number {
  // IEEE 754 has these as 1, where JavaScript has nan.
  const isOne = base === 1 || (base === -1 && Math.abs(exponent) === Number.POSITIVE_INFINITY);
  return isOne ? 1 : base ** exponent;
}

export const CONSTANTS: readonly Constant[] = [
  {
    name: "pi",
    group: "Numbers",
    usage: "pi",
    summary: "The float 3.1415927, unless you have a variable of that name.",
    example: "cos(pi)",
    value: Math.fround(Math.PI),
  },
];

export const MATHS = declare("Numbers", [
  {
    usage: "random(n)",
    summary: "A random integer from 1 to n.",
    example: "random(6)",
    body: (call) => call.giveInteger(1 + call.system.random.below(call.integerIn(0, "a number", 1))),
  },
  {
    usage: "maths_random()",
    summary: "A random float from 0 up to, but not including, 1.",
    example: "maths_random()",
    body: (call) => call.giveFloat(call.system.random.below(2 ** FLOAT_BITS) / 2 ** FLOAT_BITS),
  },
  {
    usage: "abs(x)",
    summary: "The number without its sign.",
    example: "abs(-3)",
    body: (call) => {
      const value = Math.abs(call.number(0));
      if (call.tag(0) === Tag.Float) call.giveFloat(value);
      else call.giveInteger(value | 0);
    },
  },
  {
    usage: "min(a, more...)",
    summary: "The least of some values of one type, or of an array's items.",
    example: "min(3, 8)",
    body: extreme("<"),
  },
  {
    usage: "max(a, more...)",
    summary: "The greatest of some values of one type, or of an array's items.",
    example: "max([3, 8, 5])",
    body: extreme(">"),
  },
  { usage: "floor(x)", summary: "Rounds down, to an integer.", example: "floor(-0.5)", body: rounding(Math.floor) },
  { usage: "ceil(x)", summary: "Rounds up, to an integer.", example: "ceil(1.2)", body: rounding(Math.ceil) },
  {
    usage: "round(x)",
    summary: "The nearest integer. Halves go away from zero.",
    example: "round(2.5)",
    body: rounding((value) => Math.sign(value) * Math.round(Math.abs(value))),
  },
  {
    usage: "pow(x, y)",
    summary: "x to the power y, as a float.",
    example: "pow(2, 10)",
    body: (call) => call.giveFloat(power(call.number(0), call.number(1))),
  },
  {
    usage: "xor(a, b)",
    summary: "The bits that one integer has and the other has not.",
    example: "xor(12, 10)",
    body: (call) => call.giveInteger(call.integer(0) ^ call.integer(1)),
  },
  {
    usage: "shift(n, bits)",
    summary: "Shifts an integer left, or right if bits is negative, by up to 31. Zeros come in.",
    example: "shift(1, 10)",
    body: (call) => {
      const [value, bits] = [call.integer(0), call.integerIn(1, "a count", -MAX_SHIFT, MAX_SHIFT)];
      call.giveInteger(bits < 0 ? value >>> -bits : value << bits);
    },
  },
  {
    usage: "atan2(y, x)",
    summary: "The angle, in radians, from the origin to x, y.",
    example: "atan2(1, -1)",
    body: (call) => call.giveFloat(Math.atan2(call.number(0), call.number(1))),
  },
  ...(Object.keys(FLOAT_FUNCTIONS) as (keyof typeof FLOAT_FUNCTIONS)[]).map(floatFunction),
]);
