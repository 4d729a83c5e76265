// Reordering, copying and adding up.
import { floatOf, isNumber, Tag, typeName } from "../../memory/cells.ts";
import { sortStep } from "../values/sorting.ts";
import { declare } from "./builtin.ts";
import type { Call } from "./call.ts";

function copy(call: Call): void {
  const { arrays, dicts, structs } = call.space;
  const tag = call.tag(0);
  if (tag === Tag.Array) call.give(tag, arrays.slice(call.cell(0), 0, arrays.length(call.payload(0))));
  else if (tag === Tag.Dict) call.give(tag, dicts.copy(call.cell(0)));
  else if (tag === Tag.Struct) call.give(tag, structs.copy(call.cell(0)));
  else call.giveArgument(0);
}

function sum(call: Call): void {
  const { arrays, fuel } = call.space;
  const array = call.typed(0, Tag.Array);
  const length = arrays.checkedLength(array);
  const tag = length === 0 ? Tag.Integer : arrays.tagAt(array, 0);
  if (!isNumber(tag)) throw call.error(`adds numbers, and item 0 is ${typeName(tag)}`);
  let total = 0;
  for (let index = 0; index < length; index++) {
    const other = arrays.tagAt(array, index);
    if (other !== tag) throw call.error(`cannot add item ${index}, ${typeName(other)}, to ${typeName(tag)}`);
    const payload = arrays.payloadAt(array, index);
    total = tag === Tag.Float ? Math.fround(total + floatOf(payload)) : (total + payload) | 0;
  }
  fuel.work(length >> 1);
  if (tag === Tag.Float) call.giveFloat(total);
  else call.giveInteger(total);
}

export const ARRANGEMENT = declare("Arrays, dicts and strings", [
  {
    usage: "array_insert(array, index, value)",
    summary: "Adds an item, which gets that index.",
    example: "a := [1, 3]\narray_insert(a, 1, 2)\na",
    body: (call) => {
      const { arrays } = call.space;
      const length = arrays.checkedLength(call.typed(0, Tag.Array));
      arrays.insert(call.cell(0), call.integerIn(1, "an index", 0, length), call.cell(2));
    },
  },
  {
    usage: "sort(array[, by])",
    summary:
      "Sorts in place, least first, and keeps equal items in order. by is the field, key or index to sort records by.",
    example: 'a := [["bo", 9], ["al", 7]]\nsort(a, 1)\na',
    body: (call) => sortStep(call.space, call.typed(0, Tag.Array), call.count > 1 ? call.cell(1) : undefined),
  },
  {
    usage: "reverse(array)",
    summary: "Reverses in place.",
    example: "a := [1, 2, 3]\nreverse(a)\na",
    body: (call) => call.space.arrays.reverse(call.typed(0, Tag.Array)),
  },
  {
    usage: "copy(value)",
    summary: "A new array, dict or structure that holds the same values.",
    example: "a := [1, 2]\ncopy(a) == a",
    body: copy,
  },
  { usage: "sum(array)", summary: "The total of integers, or of floats.", example: "sum([1, 2, 3])", body: sum },
]);
