// Branches, the special registers, and instructions that stop an application.
import { type Effect, jump, set, type Value, type Width, when } from "../core/effects.ts";
import * as op from "../core/operators.ts";
import {
  BASEPRI,
  C,
  type Cell,
  CONTROL,
  FAULTMASK,
  GE,
  LR,
  N,
  PRIMASK,
  PSP,
  Q,
  SP,
  T0,
  V,
  Z,
} from "../core/registers.ts";
import { type Behaviour, cellOf } from "./behaviour.ts";
import { SPECIAL_REGISTERS, Unpredictable } from "./operands.ts";

const toThumb = (address: Value): Value => op.or(address, 1);

export const b: Behaviour = ([label]) => [jump(toThumb(label.value))];
export const bIf: Behaviour = ([label], { fields }) => [when(op.CONDITIONS[fields.c][1], jump(toThumb(label.value)))];
export const cbz: Behaviour = ([n, label]) => [when(op.isZero(n.value), jump(toThumb(label.value)))];
export const cbnz: Behaviour = ([n, label]) => [when(n.value, jump(toThumb(label.value)))];
export const bl: Behaviour = ([label], { next }) => [set(LR, next | 1), jump(toThumb(label.value), "call")];
export const bx: Behaviour = ([m]) => [jump(m.value)];
export const blx: Behaviour = ([m], { next }) => [set(T0, m.value), set(LR, next | 1), jump(T0, "call")];

export function tableBranch(width: Width): Behaviour {
  return ([entry], { next }) => [
    { kind: "load", address: entry.value, width, cells: [T0] },
    jump(op.plus(next | 1, op.left(T0, 1)), "table"),
  ];
}

export const nothing: Behaviour = () => [];

export function stop(reason: string): Behaviour {
  return () => [{ kind: "stop", reason }];
}

export const UNDEFINED = "undefined instruction";

export const refuse: Behaviour = () => {
  throw new Unpredictable();
};

/** From bit 31 down. */
export const STATUS_FLAGS = [N, Z, C, V, Q];
const GE_SHIFT = 16;
const APSR = STATUS_FLAGS.reduce((word: Value, flag, at) => op.or(word, op.left(flag, 31 - at)), op.left(GE, GE_SHIFT));

/** With the bits that each has. */
const KEPT: Readonly<Record<string, readonly [Cell, number]>> = {
  msp: [SP, ~3],
  psp: [PSP, ~3],
  primask: [PRIMASK, 1],
  basepri: [BASEPRI, 0xff],
  basepri_max: [BASEPRI, 0xff],
  faultmask: [FAULTMASK, 1],
  control: [CONTROL, 7],
};

const hasFlags = (number: number): boolean => number < 4;

export function setFlagsFrom(word: Value, flags: readonly Cell[]): Effect[] {
  return flags.map((flag, at) => set(flag, op.unsignedField(word, 31 - at, 1)));
}

/** In thread mode, the rest of the status register reads as 0. */
export const mrs: Behaviour = ([d], { fields: { y } }) => [
  set(cellOf(d), hasFlags(y) ? APSR : (KEPT[SPECIAL_REGISTERS[y]]?.[0] ?? 0)),
];

export const msr: Behaviour = ([, { value }], { fields: { y, k } }) => {
  if (k === 0 || (k !== 2 && !hasFlags(y))) throw new Unpredictable();
  if (hasFlags(y)) {
    const ge = set(GE, op.unsignedField(value, GE_SHIFT, 4));
    return [...(k & 2 ? setFlagsFrom(value, STATUS_FLAGS) : []), ...(k & 1 ? [ge] : [])];
  }
  const name = SPECIAL_REGISTERS[y];
  if (!(name in KEPT)) return [];
  const [cell, mask] = KEPT[name];
  const write = set(cell, op.and(value, mask));
  // Taking 1 from each makes 0, which masks nothing, the highest.
  const masksMore = op.isBelow(op.minus(op.and(value, mask), 1), op.minus(cell, 1));
  return [name === "basepri_max" ? when(masksMore, write) : write];
};

export function changeMasks(to: number): Behaviour {
  return (_, { fields: { i, f } }) => [...(i ? [set(PRIMASK, to)] : []), ...(f ? [set(FAULTMASK, to)] : [])];
}
