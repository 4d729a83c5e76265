// An array's header, read once into JavaScript variables and used until something may have changed it.
import { ArrayField } from "../../memory/array-header.ts";
import { Tag } from "../../memory/cells.ts";
import { OPEN, type Sheet, suffixFor, type Value, valueIn } from "./sheet.ts";

/** Code for the parts of a header. */
export interface OpenArray {
  readonly header: string;
  readonly kind: string;
  readonly length: string;
  readonly items: string;
}

function namesFor(cell: string): OpenArray {
  const suffix = suffixFor(cell);
  return { header: `h_${suffix}`, kind: `k_${suffix}`, length: `n_${suffix}`, items: `i_${suffix}` };
}

function readCode({ header, kind, length, items }: OpenArray): string {
  const shape = `${length}=view.getInt32(${header},true);${kind}=${length}&255;${length}=${length}>>>8;`;
  return `${shape}${items}=view.getInt32(${header}+${ArrayField.Items}|0,true);`;
}

function openCode(cell: string): string {
  const names = namesFor(cell);
  return `${names.header}=${valueIn(cell, Tag.Array).code};${readCode(names)}`;
}

/** For a variable that is known to hold an array. */
export function openVariable(sheet: Sheet, cell: string): OpenArray {
  if (!sheet.types.has(OPEN + cell)) sheet.emit(openCode(cell));
  sheet.types.set(OPEN + cell, Tag.Array);
  for (const name of Object.values(namesFor(cell))) sheet.declared.add(`${name}=0`);
  return namesFor(cell);
}

export function openHeader(sheet: Sheet, code: string): OpenArray {
  const [kind, length, items] = [sheet.freshName(), sheet.freshName(), sheet.freshName()];
  const array = { header: sheet.hold(code), kind, length, items };
  sheet.emit(`let ${kind},${length},${items};${readCode(array)}`);
  return array;
}

export function openArray(sheet: Sheet, { code, variable }: Value): OpenArray {
  return variable === undefined ? openHeader(sheet, code) : openVariable(sheet, variable);
}

/** The value of a variable that is known to hold an array. */
export function arrayIn(sheet: Sheet, cell: string): Value {
  const value = { ...valueIn(cell, Tag.Array), variable: cell };
  return sheet.types.has(OPEN + cell) ? { ...value, code: namesFor(cell).header } : value;
}

/** A branch that is seldom taken, and calls a routine of the interpreter's. Objects may move in it. */
export function detourCode(sheet: Sheet, statement: string): string {
  sheet.cost += 5;
  return `{${sheet.spillCode()}${sheet.standCode()}${statement}${sheet.openCells.map(openCode).join("")}}`;
}
