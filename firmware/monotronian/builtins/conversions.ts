// From one type to another.

import { isNumber, Tag, typeName } from "../../memory/cells.ts";
import { formatFloat32 } from "../../text/float32.ts";
import type { Workspace } from "../memory/workspace.ts";
import { piecesOf } from "../values/printer.ts";
import { declare, MAX_BYTE } from "./builtin.ts";
import type { Call } from "./call.ts";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const ZERO = 0x30;
const MOST_PLAIN_DIGITS = 9;
const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz";
const PREFIXES = new Map([
  [2, "0b"],
  [8, "0o"],
  [16, "0x"],
]);

/** A few digits and nothing else, as most numbers in text are. */
function plainInteger({ strings, bytes }: Workspace, string: number): number | undefined {
  const length = strings.length(string);
  if (length === 0 || length > MOST_PLAIN_DIGITS) return undefined;
  let value = 0;
  for (let at = strings.start(string), end = at + length; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return value;
}

/** Undefined for nil, and for text that is not a number. */
function numberIn(call: Call, truncating: boolean): number | undefined {
  const tag = call.tag(0);
  if (tag === Tag.Nil) return undefined;
  if (tag === Tag.Boolean || tag === Tag.Char) return call.payload(0);
  if (isNumber(tag)) return call.number(0);
  if (tag !== Tag.String) throw call.wrongType(0, "a number, a string, a char or a boolean");
  const plain = plainInteger(call.space, call.payload(0));
  if (plain !== undefined) return plain;
  const text = call.space.strings.text(call.payload(0)).trim();
  call.space.fuel.work(text.length);
  if (!DECIMAL.test(text)) return undefined;
  // Enough nines after the point would round up to the next integer.
  const value = Number(truncating ? text.replace(/\.\d*$/, ".0") : text);
  return Number.isFinite(Math.fround(value)) ? value : undefined;
}

/** NaN for nil, and for text that is not one. In the bases that show bits, all 32 may be set, as in a hex literal. */
function integerInBase(call: Call): number {
  const { strings, ram, fuel } = call.space;
  const base = call.integerIn(1, "a base", 2, DIGITS.length);
  if (call.tag(0) === Tag.Nil) return Number.NaN;
  const cell = call.textCell(0);
  fuel.work(strings.lengthIn(cell));
  const prefix = PREFIXES.get(base);
  const pattern = new RegExp(`^([+-]?)(?:${prefix ?? ""})?([${DIGITS.slice(0, base)}]+)$`, "i");
  const [, sign, digits = ""] = pattern.exec(ram.text(strings.startIn(cell), strings.lengthIn(cell)).trim()) ?? [];
  const value = Number.parseInt(digits, base);
  if (sign === "-") return 0 - value;
  return prefix !== undefined && value < 2 ** 32 ? value | 0 : value;
}

const BARE_TYPE_NAMES = Array.from({ length: 256 }, (_, tag) => typeName(tag).replace(/^an? /, ""));

function typeOf(call: Call): string {
  const { structs } = call.space;
  if (call.tag(0) === Tag.Struct) return structs.name(structs.definitionOf(call.payload(0)));
  return BARE_TYPE_NAMES[call.tag(0)];
}

export function fitsInteger(value: number): boolean {
  return (value | 0) === value;
}

function string(call: Call): "busy" | undefined {
  const tag = call.tag(0);
  if (tag === Tag.String) call.giveArgument(0);
  else if (tag === Tag.Integer) call.give(Tag.String, call.space.strings.fromInteger(call.payload(0)));
  else if (tag === Tag.Char) call.give(Tag.String, call.space.strings.fromChar(call.payload(0)));
  else if (tag === Tag.Float) call.giveText(formatFloat32(call.number(0)));
  else return call.giveGathered(() => piecesOf(call.space, call.cell(0)));
  return undefined;
}

export const CONVERSIONS = declare("Conversions", [
  {
    usage: "int(value[, base])",
    summary:
      "An integer from a float or text (truncated), a char's code, or a boolean; or from text in a base from 2 to 36. " +
      "Nil if there is none in range.",
    example: 'int(" 42 ") + int(2.9)\nint("ff", 16)',
    body: (call) => {
      const value = call.count > 1 ? integerInBase(call) : Math.trunc(numberIn(call, true) ?? Number.NaN);
      if (fitsInteger(value)) call.giveInteger(value);
    },
  },
  {
    usage: "float(value)",
    summary: "A float from an integer, text, a char or a boolean. Nil if there is none in range.",
    example: "float(1) / 3.0",
    body: (call) => {
      const value = numberIn(call, false);
      if (value !== undefined) call.giveFloat(value);
    },
  },
  {
    usage: "string(value)",
    summary: "The text that print would show.",
    example: '"No. " + string(7)',
    body: string,
  },
  {
    usage: "boolean(value)",
    summary: "False for nil, false, zero and anything empty; else true.",
    example: "boolean([])",
    body: (call) => call.giveBoolean(call.isTrue(0)),
  },
  {
    usage: "char(code)",
    summary: "A string of the one character with that code, 0 to 255.",
    example: "char(65)",
    body: (call) => {
      const code = call.tag(0) === Tag.Char ? call.payload(0) : call.integerIn(0, "a code", 0, MAX_BYTE);
      call.give(Tag.String, call.space.strings.fromChar(code));
    },
  },
  {
    usage: "type_of(value)",
    summary:
      'One of "nil", "boolean", "integer", "float", "char", "string", "function", "array" and "dict", or a structure\'s name.',
    example: "type_of(1.5)",
    body: (call) => call.giveText(typeOf(call)),
  },
]);
