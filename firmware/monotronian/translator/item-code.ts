// Reading and storing the items of arrays, straight from their layout in RAM.

import { Cell, Tag } from "../../memory/cells.ts";
import { FORMS, Kind, LEAST_ITEMS, MOST_ITEMS } from "../../memory/item-kinds.ts";
import { Reason } from "./exits.ts";
import type { OpenArray } from "./open-arrays.ts";
import type { Sheet } from "./sheet.ts";
import type { Case, Value } from "./value-code.ts";
import { ANY, at, choiceCode, known, onlyTag, payloadCode, storeCode, valueIn } from "./value-code.ts";
import { keepingCases } from "./variable-code.ts";

/** Kinds, from `first` to `last`, that one method of `DataView` serves. */
type Access = readonly [first: Kind, last: Kind, method: string];

/** An access as code: the test of the kind, and the method's first and last arguments. */
interface Way {
  readonly first: Kind;
  readonly test: string;
  readonly method: string;
  readonly place: string;
  readonly end: string;
}

const READS: readonly Access[] = [
  [Kind.Tiny, Kind.Unsigned8, "Uint8"],
  [Kind.Signed32, Kind.Signed32, "Int32"],
  [Kind.Signed8, Kind.Signed8, "Int8"],
  [Kind.Small, Kind.Unsigned16, "Uint16"],
  [Kind.Signed16, Kind.Signed16, "Int16"],
  [Kind.Float, Kind.Float, "Float32"],
  [Kind.Boolean, Kind.Boolean, "Uint8"],
  [Kind.Char, Kind.Char, "Uint8"],
];
const WRITES: readonly Access[] = [
  [Kind.Signed32, Kind.Signed32, "Int32"],
  [Kind.Tiny, Kind.Signed8, "Uint8"],
  [Kind.Small, Kind.Signed16, "Int16"],
  ...READS.filter(([kind]) => FORMS[kind].tag !== Tag.Integer),
];
export const EVERY_KIND = -1;
/** More reshapings than one array can have: the store meets new arrays all the time. */
const OFTEN = 8;

/** The ways to reach an item with this tag, in an array of any of the `kinds`. */
function waysTo(
  accesses: readonly Access[],
  tag: Tag,
  kinds: number,
  { kind, items }: OpenArray,
  index: string,
): Way[] {
  return accesses
    .filter(([first, last]) => FORMS[first].tag === tag && kinds & ((2 << last) - (1 << first)))
    .map(([first, last, method]) => {
      const { size } = FORMS[first];
      const from = first === Kind.Tiny ? "" : `${kind}>=${first}&&`;
      const test = first === last ? `${kind}===${first}` : `${from}${kind}<=${last}`;
      return {
        first,
        test,
        method,
        place: `${items}+${index}${size > 1 ? `*${size}` : ""}|0`,
        end: size > 1 ? ",true" : "",
      };
    });
}

export function anyItem(header: string, index: string): Value {
  return { tag: ANY, tagCode: `arrays.tagAt(${header},${index})`, code: `arrays.payloadAt(${header},${index})` };
}

/** An item that is in range, of the type and from the kinds of array that the node has met. */
export function itemValue(
  sheet: Sheet,
  array: OpenArray,
  index: string,
  tag = onlyTag(sheet.operation.resultTags),
): Value {
  const { header, kind, items } = array;
  const { kinds } = sheet.operation.observed;
  const cellCode = `${items}+${index}*${Cell.Size}|0`;
  if (tag === ANY && kinds === 1 << Kind.Cells) {
    sheet.exitIf(`${kind}!==${Kind.Cells}`, Reason.Miss);
    return valueIn(at(sheet.hold(cellCode)), ANY);
  }
  if (tag === ANY) return anyItem(header, index);
  const [item, cell] = [sheet.freshName(), sheet.freshName()];
  const reads = waysTo(READS, tag, kinds, array, index).map(
    ({ test, method, place, end }): Case => [
      test,
      `${item}=view.get${method}(${place}${end})${tag === Tag.Boolean ? "!==0" : ""};`,
    ],
  );
  if (kinds & (1 << Kind.Cells)) {
    reads.push([
      `${kind}===${Kind.Cells}&&bytes[${cell}=${cellCode}]===${tag}`,
      `${item}=${valueIn(at(cell), tag).code};`,
    ]);
  }
  sheet.emit(`let ${item},${cell};${choiceCode(reads, sheet.exitCode(Reason.Miss))}`);
  return known(tag, item);
}

/** The cases in which an array, of one of the `kinds`, holds a value as it is. Each stores it. */
export function storeCases(sheet: Sheet, array: OpenArray, kinds: number, index: string, value: Value): Case[] {
  const { kind, items } = array;
  const { tag, code, constant } = value;
  const isTiny = constant !== undefined && constant >= 0 && constant <= FORMS[Kind.Tiny].most;
  const stores = waysTo(WRITES, tag, kinds, array, index).map(({ first, test, method, place, end }): Case => {
    const mayNotFit = first < Kind.Signed32 && !isTiny;
    const fits = mayNotFit
      ? `&&${code}>=${sheet.constant(LEAST_ITEMS)}[${kind}]&&${code}<=${sheet.constant(MOST_ITEMS)}[${kind}]`
      : "";
    return [test + fits, `view.set${method}(${place},${tag === Tag.Float ? code : payloadCode(value)}${end});`];
  });
  if (kinds & (1 << Kind.Cells)) {
    const cell = sheet.freshName();
    const store = (kept: Value): string =>
      `const ${cell}=${items}+${index}*${Cell.Size}|0;${storeCode(at(cell), kept)}`;
    for (const [test, statements] of keepingCases(sheet, value, store) ?? [["true", store(value)]])
      stores.push([`${kind}===${Kind.Cells}&&${test}`, statements]);
  }
  return stores;
}

/** Of a store: it often widens its array or copies a literal, or its value, of unknown type, can go straight only into cells. */
export function mustDetour({ operation }: Sheet, value: Value): boolean {
  return operation.observed.reshapings >= OFTEN || value.tag === ANY;
}
