// A cell holds one value: in a variable, a frame, or an array of mixed items.
//
//   tag:u8  payload:32 bits     the number, char or boolean itself, or the offset of an object

export enum Cell {
  Payload = 1,
  Size = 5,
}

export enum Tag {
  /** A variable that has not been assigned. */
  Unset,
  Nil,
  Boolean,
  Integer,
  Float,
  Char,
  String,
  /** Points to the function's name, stored as a string. */
  Function,
  Array,
  Dict,
  Struct,
  /** In a frame: where the call came from. */
  Return,
}

const TYPE_NAMES = ["nothing", "nil", "a boolean", "an integer", "a float", "a char", "a string", "a function"];

/** With its article, for messages. */
export function typeName(tag: Tag): string {
  if (tag === Tag.Array) return "an array";
  if (tag === Tag.Struct) return "a structure";
  return tag === Tag.Dict ? "a dict" : (TYPE_NAMES[tag] ?? "a damaged value");
}

export function isNumber(tag: Tag): boolean {
  return tag === Tag.Integer || tag === Tag.Float;
}

export function isText(tag: Tag): boolean {
  return tag === Tag.String || tag === Tag.Char;
}

export function pointsToString(tag: Tag): boolean {
  return tag === Tag.String || tag === Tag.Function;
}

export function isCollection(tag: Tag): boolean {
  return tag === Tag.Array || tag === Tag.Dict;
}

/** It is shared by reference, and equal only to itself. */
export function hasIdentity(tag: Tag): boolean {
  return tag >= Tag.Array && tag <= Tag.Struct;
}

const floats = new Float32Array(1);
const floatBits = new Int32Array(floats.buffer);

export function floatOf(payload: number): number {
  floatBits[0] = payload;
  return floats[0];
}

export function payloadOf(float: number): number {
  floats[0] = float;
  return floatBits[0];
}
