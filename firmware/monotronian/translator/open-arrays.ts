// An array's header, or a dict's two, read once into JavaScript variables and used until something may have changed it.
import { ArrayField } from "../../memory/array-header.ts";
import { Tag } from "../../memory/cells.ts";
import { DictField } from "../memory/dicts.ts";
import type { Sheet } from "./sheet.ts";
import { addressOf, at, suffixFor, type Value, type Variable, valueIn, wordIn } from "./value-code.ts";

/** Code for the parts of a header. */
export interface OpenArray {
  readonly header: string;
  readonly kind: string;
  readonly length: string;
  readonly items: string;
}

/** `part` tells a dict's values from its keys. */
function namesFor(variable: Variable, part = 0): OpenArray {
  const suffix = suffixFor(variable) + (part === 0 ? "" : "v");
  return { header: `h_${suffix}`, kind: `k_${suffix}`, length: `n_${suffix}`, items: `i_${suffix}` };
}

function readCode({ header, kind, length, items }: OpenArray): string {
  const shape = `${length}=${wordIn(at(header))};${kind}=${length}&255;${length}=${length}>>>8;`;
  return `${shape}${items}=${wordIn(at(header), ArrayField.Items)};`;
}

function openCode(variable: Variable): string {
  const names = namesFor(variable);
  return `${names.header}=${valueIn(addressOf(variable), Tag.Array).code};${readCode(names)}`;
}

function openDictCode(variable: Variable): string {
  const values = namesFor(variable, DictField.Values);
  return `${openCode(variable)}${values.header}=${namesFor(variable).header}+${DictField.Values}|0;${readCode(values)}`;
}

/** For a variable that is known to hold an array. */
export function openVariable(sheet: Sheet, variable: Variable): OpenArray {
  const { open } = sheet.knowledge;
  if (!open.has(variable)) sheet.emit(openCode(variable));
  open.add(variable);
  for (const name of Object.values(namesFor(variable))) sheet.declared.add(`${name}=0`);
  return namesFor(variable);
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

/** Its keys or its values. Both are read for a variable, as its other keys are likely to be wanted. */
export function openDict(sheet: Sheet, { code, variable }: Value, part: DictField): OpenArray {
  if (variable === undefined) return openHeader(sheet, part === DictField.Keys ? code : `${code}+${part}|0`);
  const { openDicts } = sheet.knowledge;
  if (!openDicts.has(variable)) sheet.emit(openDictCode(variable));
  openDicts.add(variable);
  for (const each of [DictField.Keys, DictField.Values])
    for (const name of Object.values(namesFor(variable, each))) sheet.declared.add(`${name}=0`);
  return namesFor(variable, part);
}

/** The value of a variable that is known to hold an array. */
export function arrayIn(sheet: Sheet, variable: Variable): Value {
  const value = { ...valueIn(addressOf(variable), Tag.Array), variable };
  return sheet.knowledge.open.has(variable) ? { ...value, code: namesFor(variable).header } : value;
}

/** A branch that is seldom taken, and calls a routine of the interpreter's. Objects may move in it. */
export function detourCode(sheet: Sheet, statement: string): string {
  sheet.cost += 5;
  const { open, openDicts } = sheet.knowledge;
  const reopening = [...[...open].map(openCode), ...[...openDicts].map(openDictCode)];
  return `${sheet.spillCode()}${sheet.standCode()}${statement}${reopening.join("")}`;
}
