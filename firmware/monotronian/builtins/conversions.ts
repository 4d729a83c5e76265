// From one type to another.

import { isNumber, Tag } from "../../memory/cells.ts";
import { characterOf } from "../../text/cp850.ts";
import { piecesOf } from "../values/printer.ts";
import { declare, MAX_BYTE } from "./builtin.ts";
import type { Call } from "./call.ts";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Undefined for nil, and for text that is not a number. */
function numberIn(call: Call, truncating: boolean): number | undefined {
  const tag = call.tag(0);
  if (tag === Tag.Nil) return undefined;
  if (tag === Tag.Boolean || tag === Tag.Char) return call.payload(0);
  if (isNumber(tag)) return call.number(0);
  if (tag !== Tag.String) throw call.wrongType(0, "a number, a string, a char or a boolean");
  const text = call.space.strings.text(call.payload(0)).trim();
  call.space.fuel.work(text.length);
  if (!DECIMAL.test(text)) return undefined;
  // Enough nines after the point would round up to the next integer.
  const value = Number(truncating ? text.replace(/\.\d*$/, ".0") : text);
  return Number.isFinite(Math.fround(value)) ? value : undefined;
}

export function fitsInteger(value: number): boolean {
  return (value | 0) === value;
}

function string(call: Call): "busy" | undefined {
  const tag = call.tag(0);
  if (tag === Tag.String) call.giveArgument(0);
  else if (tag === Tag.Integer) call.give(Tag.String, call.space.strings.fromInteger(call.payload(0)));
  else {
    const text = call.output.gather(() => piecesOf(call.space, call.cell(0)));
    if (text === undefined) return "busy";
    call.giveText(text);
  }
  return undefined;
}

export const CONVERSIONS = declare("Conversions", [
  {
    usage: "int(value)",
    summary: "An integer from a float or text (truncated), a char's code, or a boolean. Nil if there is none in range.",
    example: 'int(" 42 ") + int(2.9)',
    body: (call) => {
      const value = Math.trunc(numberIn(call, true) ?? Number.NaN);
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
      call.giveText(characterOf(code));
    },
  },
]);
