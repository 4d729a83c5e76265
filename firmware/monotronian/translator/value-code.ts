// Values and cells, as JavaScript. In it `fp` is the top of the frame.
import { Cell, Tag } from "../../memory/cells.ts";

/** The tag of a value whose type is known only when the code runs. */
export const ANY = Tag.Unset;

/** A global's cell, or a local's distance below the frame's top, negated. */
export type Variable = number;

/** A place in RAM: a constant, or a constant added to a JavaScript variable. */
export interface Address {
  readonly base?: string;
  readonly offset: number;
}

export interface Value {
  readonly tag: Tag;
  readonly tagCode: string;
  /** A float is a number and a boolean is a boolean; anything else, `ANY` included, is its payload. */
  readonly code: string;
  /** For a string, where the program has its text. */
  readonly constant?: number;
  /** For a value that was just read from a variable. */
  readonly variable?: Variable;
}

export interface Operand extends Value {
  readonly distance: number;
  /** Its cell in the frame is up to date. */
  readonly stored: boolean;
}

export function known(tag: Tag, code: string, constant?: number): Value {
  return { tag, tagCode: String(tag), code, constant };
}

export const NIL = known(Tag.Nil, "0");

export function isScalar(tag: Tag): boolean {
  return tag >= Tag.Nil && tag <= Tag.Char;
}

/** The one tag in a set of bits, else `ANY`. */
export function onlyTag(tags: number): Tag {
  const hasOneBit = tags !== 0 && (tags & (tags - 1)) === 0;
  return hasOneBit ? 31 - Math.clz32(tags) : ANY;
}

export function payloadCode({ tag, code }: Value): string {
  if (tag === Tag.Float) return `payloadOf(${code})`;
  return tag === Tag.Boolean ? `(${code}?1:0)` : code;
}

export function inFrame(distance: number): Address {
  return { base: "fp", offset: -distance };
}

export function at(base: string, offset = 0): Address {
  return { base, offset };
}

export function addressOf(variable: Variable): Address {
  return variable < 0 ? inFrame(-variable) : { offset: variable };
}

/** For the names of the JavaScript variables that belong to it. */
export function suffixFor(variable: Variable): string {
  return variable < 0 ? `l${-variable}` : `g${variable}`;
}

/** The `|0` spares the host a check for overflow. */
export function addressCode({ base, offset }: Address, beyond = 0): string {
  const sum = offset + beyond;
  if (base === undefined) return String(sum);
  return sum === 0 ? base : `${base}${sum > 0 ? "+" : ""}${sum}|0`;
}

/** The offset of a cell of the frame. */
export function cellAt(distance: number): string {
  return addressCode(inFrame(distance));
}

export function tagIn(cell: Address): string {
  return `bytes[${addressCode(cell)}]`;
}

export function wordIn(address: Address, beyond = 0): string {
  return `view.getInt32(${addressCode(address, beyond)},true)`;
}

/** The value in a cell, read each time that its code runs. */
export function valueIn(cell: Address, tag: Tag): Value {
  const payload = wordIn(cell, Cell.Payload);
  if (tag === ANY) return { tag, tagCode: tagIn(cell), code: payload };
  if (tag === Tag.Float) return known(tag, `view.getFloat32(${addressCode(cell, Cell.Payload)},true)`);
  return known(tag, tag === Tag.Boolean ? `(${payload}!==0)` : payload);
}

export function storeCode(cell: Address, value: Value, tagIsRight = false): string {
  const tag = tagIsRight ? "" : `${tagIn(cell)}=${value.tagCode};`;
  const payload = addressCode(cell, Cell.Payload);
  if (value.tag === Tag.Float) return `${tag}view.setFloat32(${payload},${value.code},true);`;
  return `${tag}view.setInt32(${payload},${payloadCode(value)},true);`;
}

export type Case = readonly [test: string, statements: string];

/** Does the first case whose test holds, or else `otherwise`. */
export function choiceCode(cases: readonly Case[], otherwise: string): string {
  return [...cases.map(([test, statements]) => `if(${test}){${statements}}`), `{${otherwise}}`].join("else ");
}
