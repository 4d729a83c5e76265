// Array literals. Where the types tell which form the items take, they are stored straight into it.
import { ArrayField } from "../../memory/array-header.ts";
import { Cell, Tag } from "../../memory/cells.ts";
import { ITEM_SIZES, Kind, kindFor } from "../../memory/item-kinds.ts";
import { ownedOperands } from "./field-code.ts";
import type { Sheet } from "./sheet.ts";
import { ANY, addressCode, at, cellAt, known, storeCode, type Value } from "./value-code.ts";

const MOST_UNROLLED = 6;

/** Whatever the others turn out to be. */
function needsCells(items: readonly Value[]): boolean {
  const tags = items.map(({ tag }) => tag).filter((tag) => tag !== ANY);
  return tags.some((tag) => tag !== tags[0] || kindFor(tag, 0) === Kind.Cells);
}

function allocated(sheet: Sheet, kind: string, itemSize: string): string {
  const { count } = sheet.operation;
  const array = sheet.hold(`heap.allocate(${ArrayField.Size}+${count}*${itemSize}|0,"an array")`);
  sheet.emit(`arrays.format(${array},${kind},${count},${addressCode(at(array), ArrayField.Size)});`);
  return array;
}

function ofCells(sheet: Sheet): string {
  const items = ownedOperands(sheet, sheet.operation.count);
  const array = allocated(sheet, String(Kind.Cells), String(Cell.Size));
  for (const [index, item] of items.entries())
    sheet.emit(storeCode(at(array, ArrayField.Size + index * Cell.Size), item));
  return array;
}

function ofIntegers(sheet: Sheet, items: readonly Value[]): string {
  const codes = items.map(({ code }) => code);
  const kind = sheet.hold(`kindForRange(Math.min(0,${codes}),Math.max(0,${codes}))`);
  const size = sheet.hold(`${sheet.constant(ITEM_SIZES)}[${kind}]`);
  const array = allocated(sheet, kind, size);
  const stores = (method: string, bytes: number): string =>
    codes
      .map(
        (code, index) => `view.set${method}(${addressCode(at(array), ArrayField.Size + index * bytes)},${code},true);`,
      )
      .join("");
  sheet.emit(
    `if(${size}===1){${stores("Int8", 1)}}else if(${size}===2){${stores("Int16", 2)}}else{${stores("Int32", 4)}}`,
  );
  return array;
}

function arrayCode(sheet: Sheet): string {
  const { count } = sheet.operation;
  const items = sheet.top(count);
  if (count === 0) return allocated(sheet, String(Kind.Tiny), "0");
  if (count <= MOST_UNROLLED && needsCells(items)) return ofCells(sheet);
  if (count <= MOST_UNROLLED && items.every(({ tag }) => tag === Tag.Integer)) return ofIntegers(sheet, items);
  return `arrays.fromCells(${cellAt(sheet.resultDistance(count))},${count})`;
}

export function writeMakeArray(sheet: Sheet): void {
  sheet.leaveToRuntime();
  sheet.replace(sheet.operation.count, known(Tag.Array, arrayCode(sheet)));
}
