// Taking text apart, and making it. Each result is measured first and allocated whole, so one that does not fit
// changes nothing.

import { ArrayField } from "../../memory/array-header.ts";
import { Cell, isText, Tag } from "../../memory/cells.ts";
import { Kind } from "../../memory/item-kinds.ts";
import { byteOf, characterOf, inCodePage, isSpace } from "../../text/cp850.ts";
import { formatFloat32 } from "../../text/float32.ts";
import { type Parts, Separated, Words } from "../../text/parts.ts";
import { hex } from "../../text/wording.ts";
import { decimalLength, stringSize } from "../memory/strings.ts";
import { piecesOf, piecesOfValue } from "../values/printer.ts";
import { declare, MAX_BYTE } from "./builtin.ts";
import type { Call } from "./call.ts";

const SPACE = 0x20;
const SHARP_S = byteOf("ß".charCodeAt(0));
const MAX_DIGITS = 20;
/** From here on the host writes numbers with an exponent. */
const HUGE = 1e21;

/** What each character becomes, where the code page has that; else itself. */
function caseTable(change: (character: string) => string): Uint8Array {
  return Uint8Array.from({ length: MAX_BYTE + 1 }, (_, byte) => {
    const changed = change(characterOf(byte)).charCodeAt(0);
    return inCodePage(changed) ? byteOf(changed) : byte;
  });
}

const UPPER = caseTable((character) => character.toUpperCase());
const LOWER = caseTable((character) => character.toLowerCase());

/** Of the text in the first argument: the parts between separators that are the second, if there is one; else its words. */
function partsOf(call: Call): Parts {
  const { strings, bytes } = call.space;
  const start = strings.startIn(call.cell(0));
  const end = start + strings.lengthIn(call.cell(0));
  if (call.count === 1) return new Words(bytes, start, end);
  return new Separated(bytes, start, end, strings.startIn(call.cell(1)), strings.lengthIn(call.cell(1)));
}

function split(call: Call): void {
  const { space } = call;
  const { strings, arrays } = space;
  call.textCell(0);
  if (call.count > 1 && strings.lengthIn(call.textCell(1)) === 0) {
    throw call.error("cannot split at an empty separator: for c in s gives each character");
  }
  let count = 0;
  let size = ArrayField.Size;
  for (const parts = partsOf(call); parts.advance(); count++) size += Cell.Size + stringSize(parts.length);
  const array = space.heap.allocate(size, "an array");
  let item = array + ArrayField.Size;
  let string = item + count * Cell.Size;
  arrays.format(array, Kind.Cells, count, item);
  for (const parts = partsOf(call); parts.advance(); item += Cell.Size) {
    space.set(item, Tag.String, string);
    strings.copy(strings.format(string, parts.length), parts.start, parts.length);
    string += stringSize(parts.length);
  }
  space.fuel.work(size >> 1);
  call.give(Tag.Array, array);
}

function replace(call: Call): void {
  const { strings, fuel } = call.space;
  const length = strings.lengthIn(call.textCell(0));
  const oldLength = strings.lengthIn(call.textCell(1));
  const gap = strings.lengthIn(call.textCell(2));
  let size = length;
  if (gap !== oldLength) {
    size = -gap;
    for (const parts = partsOf(call); parts.advance(); ) size += gap + parts.length;
  }
  const string = strings.allocate(size);
  const between = strings.startIn(call.cell(2));
  for (let parts = partsOf(call), to = strings.start(string), lead = 0; parts.advance(); lead = gap) {
    strings.copy(to, between, lead);
    strings.copy(to + lead, parts.start, parts.length);
    to += lead + parts.length;
  }
  fuel.work(length >> 1);
  call.give(Tag.String, string);
}

/** The length of an array's items as text, if each is text or an integer. */
function simpleLength({ space: { arrays, strings } }: Call, array: number, count: number): number | undefined {
  let length = 0;
  for (let index = 0; index < count; index++) {
    const tag = arrays.tagAt(array, index);
    if (tag === Tag.String) length += strings.length(arrays.payloadAt(array, index));
    else if (tag === Tag.Integer) length += decimalLength(arrays.payloadAt(array, index));
    else if (tag === Tag.Char) length++;
    else return undefined;
  }
  return length;
}

function joinSimple(call: Call, count: number, itemsLength: number): void {
  const { arrays, strings, bytes, fuel } = call.space;
  const gap = strings.lengthIn(call.cell(1));
  const string = strings.allocate(itemsLength + gap * Math.max(count - 1, 0));
  const array = call.payload(0);
  const between = strings.startIn(call.cell(1));
  for (let index = 0, to = strings.start(string); index < count; index++) {
    const tag = arrays.tagAt(array, index);
    const payload = arrays.payloadAt(array, index);
    if (index > 0) strings.copy(to, between, gap);
    if (index > 0) to += gap;
    if (tag === Tag.Char) bytes[to++] = payload;
    else if (tag === Tag.Integer) to = strings.writeDecimal(to, payload);
    else {
      strings.copy(to, strings.start(payload), strings.length(payload));
      to += strings.length(payload);
    }
  }
  fuel.work(count * 2);
  call.give(Tag.String, string);
}

function* joinedPieces(call: Call): Generator<string> {
  const { space } = call;
  const array = call.payload(0);
  for (let index = 0; index < space.arrays.length(array); index++) {
    if (index > 0) yield* piecesOf(space, call.cell(1));
    yield* piecesOfValue(space, space.arrays.tagAt(array, index), space.arrays.payloadAt(array, index));
  }
}

function join(call: Call): "busy" | undefined {
  if (isText(call.tag(0)) && call.tag(1) === Tag.Array)
    throw call.error("takes the array first: write join(array, separator)");
  const count = call.space.arrays.checkedLength(call.typed(0, Tag.Array));
  call.textCell(1);
  const length = call.isResumed ? undefined : simpleLength(call, call.payload(0), count);
  if (length === undefined) return call.giveGathered(() => joinedPieces(call));
  joinSimple(call, count, length);
  return undefined;
}

/** In capitals, ß is SS. */
function changeCase(call: Call, table: Uint8Array): void {
  const { strings, bytes, fuel } = call.space;
  const cell = call.textCell(0);
  const length = strings.lengthIn(cell);
  let doubled = 0;
  for (let at = strings.startIn(cell), end = at + length; table === UPPER && at < end; at++)
    if (bytes[at] === SHARP_S) doubled++;
  const string = strings.allocate(length + doubled);
  for (let at = strings.startIn(cell), end = at + length, to = strings.start(string); at < end; at++) {
    bytes[to++] = table[bytes[at]];
    if (doubled > 0 && bytes[at] === SHARP_S) bytes[to++] = table[SHARP_S];
  }
  fuel.work(length >> 2);
  call.give(Tag.String, string);
}

function trim(call: Call): void {
  const { strings, bytes, fuel } = call.space;
  const cell = call.textCell(0);
  const start = strings.startIn(cell);
  let from = 0;
  let to = strings.lengthIn(cell);
  fuel.work(to >> 3);
  while (from < to && isSpace(bytes[start + from])) from++;
  while (from < to && isSpace(bytes[start + to - 1])) to--;
  call.give(Tag.String, strings.slice(cell, from, to - from));
}

function pad(call: Call): "busy" | undefined {
  const { strings, bytes } = call.space;
  const width = call.integer(1);
  const tag = call.tag(0);
  const text = isText(tag) || tag === Tag.Integer ? "" : call.textOf(0);
  if (text === undefined) return "busy";
  let { length } = text;
  if (isText(tag)) length = strings.lengthIn(call.cell(0));
  else if (tag === Tag.Integer) length = decimalLength(call.payload(0));
  const size = Math.max(length, Math.abs(width));
  const string = strings.allocate(size);
  const start = strings.start(string);
  const to = width < 0 ? start : start + size - length;
  const spaces = width < 0 ? start + length : start;
  for (let at = spaces, end = spaces + size - length; at < end; at++) bytes[at] = SPACE;
  if (isText(tag)) strings.copy(to, strings.startIn(call.cell(0)), length);
  else if (tag === Tag.Integer) strings.writeDecimal(to, call.payload(0));
  else strings.writeText(to, text);
  call.give(Tag.String, string);
  return undefined;
}

function fixed(value: number, digits: number): string {
  if (!Number.isFinite(value)) return formatFloat32(value);
  return Math.abs(value) < HUGE ? value.toFixed(digits) : BigInt(value) + (0).toFixed(digits).slice(1);
}

export const TEXT = declare("Text", [
  {
    usage: "split(text[, separator])",
    summary: "An array of the parts between separators; without one, of the words between spaces.",
    example: 'split("take the  lamp")\nsplit("1,,2", ",")',
    body: split,
  },
  {
    usage: "join(array, separator)",
    summary: "The items as string shows them, with the separator between.",
    example: 'join([1, "b", 2.5], ", ")',
    body: join,
  },
  {
    usage: "replace(text, old, new)",
    summary: "The text with every old changed to new.",
    example: 'replace("a-b-c", "-", " to ")',
    body: replace,
  },
  {
    usage: "upper(text)",
    summary: "The text in capitals.",
    example: 'upper("café")',
    body: (call) => changeCase(call, UPPER),
  },
  {
    usage: "lower(text)",
    summary: "The text in small letters.",
    example: 'lower("NORTH")',
    body: (call) => changeCase(call, LOWER),
  },
  {
    usage: "trim(text)",
    summary: "The text without spaces and line ends around it.",
    example: 'trim("  go ") + "!"',
    body: trim,
  },
  {
    usage: "pad(value, width)",
    summary: "The value as a string, with spaces before it to fill the width, or after it if that is negative.",
    example: 'pad("Ada", -6) + pad(42, 4)',
    body: pad,
  },
  {
    usage: "fixed(x, digits)",
    summary: "A number as text, with 0 to 20 digits after the point. Halves go away from zero.",
    example: "fixed(pi, 2)",
    body: (call) => call.giveText(fixed(call.number(0), call.integerIn(1, "a count of digits", 0, MAX_DIGITS))),
  },
  {
    usage: "hex(n)",
    summary: "An integer's 32 bits as hex digits, without leading zeros.",
    example: "hex(255)",
    body: (call) => call.giveText(hex(call.integer(0), 1).toUpperCase()),
  },
]);
