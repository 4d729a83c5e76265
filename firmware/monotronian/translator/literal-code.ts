// Array and dict literals. Where the types tell which form the items take, they are stored straight into it.
import { ArrayField } from "../../memory/array-header.ts";
import { Cell, Tag } from "../../memory/cells.ts";
import { ITEM_SIZES, Kind, kindFor } from "../../memory/item-kinds.ts";
import { DictField } from "../memory/dicts.ts";
import { Op } from "../plan/ops.ts";
import { ownLiterals } from "./field-code.ts";
import type { Sheet } from "./sheet.ts";
import { copyTextsCode } from "./text-code.ts";
import {
  type Address,
  ANY,
  addressCode,
  at,
  cellAt,
  known,
  type Operand,
  storeCode,
  type Value,
} from "./value-code.ts";

const MOST_UNROLLED = 8;
/** Of the keys that a dict's code spells out. */
const MOST_KEY_BYTES = 96;

/** Code for the form of some items, the size of one, and storing them all. */
interface Items {
  readonly count: number;
  readonly kind: string;
  readonly size: string;
  store(first: Address): string;
}

function beyond({ base, offset }: Address, distance: number): Address {
  return { base, offset: offset + distance };
}

/** Whatever the others turn out to be. */
function needsCells(items: readonly Value[]): boolean {
  const tags = items.map(({ tag }) => tag).filter((tag) => tag !== ANY);
  return tags.some((tag) => tag !== tags[0] || kindFor(tag, 0) === Kind.Cells);
}

function inCells(items: readonly Value[]): Items {
  return {
    count: items.length,
    kind: String(Kind.Cells),
    size: String(Cell.Size),
    store: (first) => items.map((item, index) => storeCode(beyond(first, index * Cell.Size), item)).join(""),
  };
}

function asIntegers(sheet: Sheet, items: readonly Value[]): Items {
  const codes = items.map(({ code }) => code);
  const kind = sheet.hold(`kindForRange(Math.min(0,${codes}),Math.max(0,${codes}))`);
  const size = sheet.hold(`${sheet.constant(ITEM_SIZES)}[${kind}]`);
  const store = (first: Address): string => {
    const as = (bytes: number): string =>
      codes
        .map((code, index) => `view.setInt${bytes * 8}(${addressCode(first, index * bytes)},${code},true);`)
        .join("");
    return `if(${size}===1){${as(1)}}else if(${size}===2){${as(2)}}else{${as(4)}}`;
  };
  return { count: items.length, kind, size, store };
}

/** For operands that are in the frame. Undefined, with nothing written, if their form is for the runtime to find. */
function itemsOf(sheet: Sheet, operands: readonly Operand[]): Items | undefined {
  if (operands.length === 0) return { count: 0, kind: String(Kind.Tiny), size: "0", store: () => "" };
  if (operands.length > MOST_UNROLLED) return undefined;
  if (operands.every(({ tag }) => tag === Tag.Integer)) return asIntegers(sheet, operands);
  if (!needsCells(operands)) return undefined;
  ownLiterals(sheet, operands);
  return inCells(operands);
}

function fillCode(header: Address, items: Items, first: Address): string {
  return `arrays.format(${addressCode(header)},${items.kind},${items.count},${addressCode(first)});${items.store(first)}`;
}

function arrayCode(sheet: Sheet): string {
  const { count } = sheet.operation;
  const items = itemsOf(sheet, sheet.top(count));
  if (!items) return `arrays.fromCells(${cellAt(sheet.resultDistance(count))},${count})`;
  const array = sheet.hold(`heap.allocate(${ArrayField.Size}+${count}*${items.size}|0,"an array")`);
  sheet.emit(fillCode(at(array), items, at(array, ArrayField.Size)));
  return array;
}

export function writeMakeArray(sheet: Sheet): void {
  sheet.leaveToRuntime();
  sheet.replace(sheet.operation.count, known(Tag.Array, arrayCode(sheet)));
}

/** As `Dicts.fromDistinctCells`, when every key is a string in the program. */
function recordCode(sheet: Sheet): string | undefined {
  const { count } = sheet.operation;
  const operands = sheet.top(count * 2);
  const [keys, valueOperands] = [0, 1].map((side) => operands.filter((_, index) => index % 2 === side));
  const literals = keys.flatMap(({ tag, constant }) =>
    tag === Tag.String && constant !== undefined ? [constant] : [],
  );
  const starts = [0];
  for (const [index, literal] of literals.entries()) starts.push(starts[index] + sheet.space.strings.size(literal));
  const dict = starts[literals.length];
  const values = count > 0 && literals.length === count && dict <= MOST_KEY_BYTES && itemsOf(sheet, valueOperands);
  if (!values) return undefined;
  const firstValue = dict + DictField.Size + count * Cell.Size;
  const block = sheet.hold(`heap.allocate(${firstValue}+${count}*${values.size}|0,"a dict")`);
  const copies = literals.map((_, index) => known(Tag.String, addressCode(at(block, starts[index]))));
  sheet.emit(copyTextsCode(sheet, block, literals));
  sheet.emit(fillCode(at(block, dict + DictField.Keys), inCells(copies), at(block, dict + DictField.Size)));
  sheet.emit(fillCode(at(block, dict + DictField.Values), values, at(block, firstValue)));
  return addressCode(at(block, dict));
}

export function writeMakeDict(sheet: Sheet): void {
  const { kind, count } = sheet.operation;
  const args = `(${cellAt(sheet.resultDistance(count * 2))},${count})`;
  sheet.leaveToRuntime();
  const dict =
    kind === Op.MakeDict ? `dicts.fromCells${args}` : (recordCode(sheet) ?? `dicts.fromDistinctCells${args}`);
  sheet.replace(count * 2, known(Tag.Dict, dict));
}
