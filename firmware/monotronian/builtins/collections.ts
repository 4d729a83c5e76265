// Arrays, dicts and strings.

import { isCollection, isText, Tag } from "../../memory/cells.ts";
import { Search } from "../../text/search.ts";
import { DictField } from "../memory/dicts.ts";
import { type Declaration, declare } from "./builtin.ts";
import type { Body, Call } from "./call.ts";

const ANY_COLLECTION = "a string, an array or a dict";

const length: Body = (call) => {
  const tag = call.tag(0);
  if (isCollection(tag)) call.giveInteger(call.space.arrays.length(call.payload(0)));
  else if (isText(tag)) call.giveInteger(call.space.strings.lengthIn(call.cell(0)));
  else throw call.wrongType(0, ANY_COLLECTION);
};

const append: Body = (call) => {
  call.typed(0, Tag.Array);
  call.space.arrays.append(call.cell(0), 0, call.cell(1));
};

function takeItem(call: Call, array: number, index: number): void {
  call.giveItem(array, index);
  call.space.arrays.remove(array, index);
}

const remove: Body = (call) => {
  const { operators, space } = call;
  const object = call.payload(0);
  if (call.tag(0) === Tag.Array) takeItem(call, object, operators.position(call.cell(0), call.cell(1)));
  else if (call.tag(0) === Tag.Dict) {
    const position = operators.keyPosition(object, call.cell(1));
    call.giveItem(object + DictField.Values, position);
    space.dicts.remove(object, position);
  } else throw call.wrongType(0, "an array or a dict");
};

const set: Body = (call) => {
  const { dicts, arrays, strings, bytes } = call.space;
  const position = dicts.find(call.typed(0, Tag.Dict), call.cell(1));
  if (position < 0) return dicts.store(call.cell(0), position, call.cell(1), call.cell(2));
  // The key has done its work, so its cell keeps the old value where the collector sees it.
  strings.own(call.cell(2));
  arrays.load(call.payload(0) + DictField.Values, position, call.cell(1));
  arrays.set(call.cell(0), DictField.Values, position, call.cell(2));
  call.give(bytes[call.cell(1)], call.payload(1));
};

function searchText({ space }: Call, cell: number, wantedCell: number): number {
  const { strings, bytes } = space;
  const [start, length] = [strings.startIn(cell), strings.lengthIn(cell)];
  const [wanted, wantedLength] = [strings.startIn(wantedCell), strings.lengthIn(wantedCell)];
  space.fuel.work(length >> 1);
  if (wantedLength === 0 || wantedLength > length) return wantedLength === 0 ? 0 : -1;
  const found = new Search(bytes, wanted, wantedLength).find(start, start + length);
  return found < 0 ? found : found - start;
}

function search(call: Call, takes: string): number {
  const tag = call.tag(0);
  if (tag === Tag.Array) return call.space.matching.search(call.payload(0), call.tag(1), call.payload(1));
  if (!isText(tag)) throw call.wrongType(0, takes);
  return isText(call.tag(1)) ? searchText(call, call.cell(0), call.cell(1)) : -1;
}

type Range = (call: Call, length: number) => [from: number, count: number];

const count = (call: Call, index: number): number => call.integerIn(index, "a count", 0);
const left: Range = (call) => [0, count(call, 1)];
const mid: Range = (call) => [call.integerIn(1, "a start", 0), count(call, 2)];
const right: Range = (call, length) => [Math.max(length - count(call, 1), 0), length];

function slicer(tag: Tag.Array | Tag.String, range: Range): Body {
  return (call) => {
    const { arrays, strings } = call.space;
    const length = tag === Tag.Array ? arrays.length(call.typed(0, tag)) : strings.lengthIn(call.textCell(0));
    const [start, wanted] = range(call, length);
    const from = Math.min(start, length);
    call.give(tag, (tag === Tag.Array ? arrays : strings).slice(call.cell(0), from, Math.min(wanted, length - from)));
  };
}

function slicers(type: string, tag: Tag.Array | Tag.String, items: string, sample: string): Declaration[] {
  const slicing = (side: string, parameters: string, which: string, args: string, range: Range): Declaration => ({
    usage: `${type}_${side}(${type}, ${parameters})`,
    summary: `A new ${type} of ${which}, or as many as there are.`,
    example: `${type}_${side}(${sample}, ${args})`,
    body: slicer(tag, range),
  });
  return [
    slicing("left", "count", `the first count ${items}`, "2", left),
    slicing("mid", "start, count", `count ${items} from index start`, "1, 2", mid),
    slicing("right", "count", `the last count ${items}`, "2", right),
  ];
}

export const COLLECTIONS = declare("Arrays, dicts and strings", [
  { usage: "len(collection)", summary: `The length of ${ANY_COLLECTION}.`, example: 'len("four")', body: length },
  { usage: "length(collection)", summary: "The same as len.", example: "length([1, 2])", body: length },
  {
    usage: "array()",
    summary: "A new, empty array, as [] is.",
    example: "a := array()",
    body: (call) => call.give(Tag.Array, call.space.arrays.zeros(0)),
  },
  {
    usage: "array_int(count)",
    summary: "A new array of zeros. They take a byte each, until an item needs more.",
    example: "array_int(5)",
    body: (call) => call.give(Tag.Array, call.space.arrays.zeros(count(call, 0))),
  },
  {
    usage: "append(array, value)",
    summary: "Adds an item at the end.",
    example: "a := [1]\nappend(a, 2)\na",
    body: append,
  },
  { usage: "array_append(array, value)", summary: "The same as append.", example: "array_append([], 1)", body: append },
  {
    usage: "pop(array)",
    summary: "Takes out the last item, and gives it.",
    example: "pop([1, 2, 3])",
    body: (call) => {
      const array = call.typed(0, Tag.Array);
      const length = call.space.arrays.length(array);
      if (length === 0) throw call.error("cannot take from an empty array");
      takeItem(call, array, length - 1);
    },
  },
  {
    usage: "remove(collection, index)",
    summary: "Takes out an array's item by its index, or a dict's by its key, and gives it.",
    example: 'remove(["a", "b"], 0)',
    body: remove,
  },
  {
    usage: "contains(collection, value)",
    summary: "Whether an array has the item, a dict the key, or a string the text.",
    example: 'contains("monotron", "not")',
    body: (call) => {
      const isDict = call.tag(0) === Tag.Dict;
      call.giveBoolean(
        (isDict ? call.space.dicts.find(call.payload(0), call.cell(1)) : search(call, ANY_COLLECTION)) >= 0,
      );
    },
  },
  {
    usage: "find(collection, value)",
    summary: "The first index of an item in an array, or of text in a string; else -1.",
    example: "find([5, 6, 7], 7)",
    body: (call) => call.giveInteger(search(call, "a string or an array")),
  },
  {
    usage: "dict()",
    summary: "A new, empty dict, as {} is. Any value can be a key, and entries keep their order.",
    example: 'd := dict()\nd["legs"] := 4\nd',
    body: (call) => call.give(Tag.Dict, call.space.dicts.create()),
  },
  {
    usage: "get(dict, key)",
    summary: "The key's value, or nil if it has none.",
    example: 'get(dict(), "legs") == nil',
    body: (call) => {
      const dict = call.typed(0, Tag.Dict);
      const position = call.space.dicts.find(dict, call.cell(1));
      if (position >= 0) call.giveItem(dict + DictField.Values, position);
    },
  },
  {
    usage: "set(dict, key, value)",
    summary: "Stores a value, and gives the old one or nil.",
    example: 'd := dict()\nset(d, "legs", 4)\nset(d, "legs", 6)',
    body: set,
  },
  {
    usage: "keys(dict)",
    summary: "A new array of the keys, oldest first.",
    example: "d := dict()\nd[7] := true\nkeys(d)",
    body: (call) => {
      const { arrays } = call.space;
      call.give(Tag.Array, arrays.slice(call.cell(0), 0, arrays.length(call.typed(0, Tag.Dict))));
    },
  },
  ...slicers("array", Tag.Array, "items", "[1, 2, 3, 4]"),
  ...slicers("string", Tag.String, "characters", '"tron"'),
]);
