// The short forms of tokens, in values that the original leaves unused. Each stands for one plain token, so the grammar
// is the same, and a program may mix the two.
//
//   48…   a token whose name is in the table     60…70  the integers 0 to 16
//   …5f   a small number, or any built-in        71…9f  everyday calls of built-ins
//                                                a0…ff  a read of one of the table's first names
import { T } from "./tokens.ts";

export enum Holds {
  /** A number of `size` bytes, over `divisor`. With no bytes it is `implied`. */
  Number,
  /** A name field, and for `Fn` and `Global` a field for each of their names. */
  Name,
  /** Nothing: it reads the name whose index is `implied`. */
  ImpliedName,
  /** A byte that counts through the built-ins, then a count if that one's varies. */
  Builtin,
  /** Nothing: it calls `builtin`. */
  ImpliedBuiltin,
}

export interface ShortForm {
  readonly value: number;
  /** The plain token that it stands for. */
  readonly token: T;
  readonly holds: Holds;
  readonly implied: number;
  readonly size: number;
  readonly divisor: number;
  readonly builtin: string;
  /** Of a call's arguments, when no count byte follows. */
  readonly count: number | undefined;
}

const FIRST_SHORT = 0x48;
const FIRST_INTEGER = 0x60;
export const FIRST_NAME = 0xa0;
/** How many names are read in one byte. */
export const IMPLIED_NAMES = 0x100 - FIRST_NAME;
const LARGEST_IMPLIED_INTEGER = 16;
const MOST_IMPLIED_ARGUMENTS = 3;

/** A name and a count of arguments; without one, a count byte follows. */
const EVERYDAY_CALLS = `print/1 print println/0 println/1 println/2 println input/1 key/0 wait_key/0 cls/0 colour/2
  cursor_move/2 int/1 float/1 string/1 char/1 len/1 array_int/1 append/2 pop/1 remove/2 contains/2 find/2 dict/0 get/2
  keys/1 string_mid/3 random/1 abs/1 min/2 max/2 sqrt/1 sin/1 cos/1 peek/1 poke/2 wait/1 plot/2 line/4 play/4
  joystick/0 split/2 join/2 pad/2 sprite/3 lower/1 sort/1`.split(/\s+/);

const forms: ShortForm[] = [];
let nextValue = FIRST_SHORT;

function startAt(value: number): void {
  if (value < nextValue) throw new Error(`the short tokens before ${value} do not fit`);
  nextValue = value;
}

function define(token: T, holds: Holds, details: Partial<ShortForm> = {}): ShortForm {
  const value = nextValue++;
  forms[value] = { value, token, holds, implied: 0, size: 0, divisor: 1, builtin: "", count: undefined, ...details };
  return forms[value];
}

function upTo<Item>(last: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: last + 1 }, (_, index) => make(index));
}

const NAMING = [T.Get, T.GetIndex, T.Assign, T.For, T.ForStep, T.ForIn, T.Field, T.AssignField, T.Global, T.Fn, T.Call];

export const NAMED_FORMS: ReadonlyMap<T, ShortForm> = new Map(
  NAMING.map((token) => [token, define(token, Holds.Name)]),
);
/** By their count of arguments. */
export const SHORT_CALLS = upTo(MOST_IMPLIED_ARGUMENTS, (count) => define(T.Call, Holds.Name, { count }));
export const ANY_BUILTIN = define(T.Call, Holds.Builtin);
/** The narrower first. A hex literal has two digits for each byte. */
export const NUMBER_FORMS: readonly ShortForm[] = [
  define(T.Integer, Holds.Number, { size: 1 }),
  define(T.Integer, Holds.Number, { size: 2 }),
  define(T.Hex, Holds.Number, { size: 1 }),
  define(T.Hex, Holds.Number, { size: 2 }),
  define(T.Float, Holds.Number, { size: 1, divisor: 10 }),
  define(T.Float, Holds.Number, { size: 2, divisor: 100 }),
];
startAt(FIRST_INTEGER);
export const SMALL_INTEGERS = upTo(LARGEST_IMPLIED_INTEGER, (implied) => define(T.Integer, Holds.Number, { implied }));
export const EVERYDAY_FORMS: readonly ShortForm[] = EVERYDAY_CALLS.map((call) => {
  const [builtin, count] = call.split("/");
  return define(T.Call, Holds.ImpliedBuiltin, { builtin, count: count === undefined ? undefined : Number(count) });
});
startAt(FIRST_NAME);
upTo(IMPLIED_NAMES - 1, (implied) => define(T.Get, Holds.ImpliedName, { implied }));

export const SHORT_FORMS: readonly (ShortForm | undefined)[] = forms;
