// Reading and storing the items of arrays, dicts and strings, straight from their layout in RAM.

import { Cell, Tag } from "../../memory/cells.ts";
import { FORMS, Kind, LEAST_ITEMS, MOST_ITEMS } from "../../memory/item-kinds.ts";
import { DictField } from "../memory/dicts.ts";
import { Reason } from "./exits.ts";
import { positionCode } from "./key-code.ts";
import type { OpenArray } from "./open-arrays.ts";
import { detourCode, openArray, openHeader } from "./open-arrays.ts";
import type { Sheet } from "./sheet.ts";
import type { Case, Operand, Value } from "./value-code.ts";
import { ANY, at, cellAt, choiceCode, known, onlyTag, payloadCode, storeCode, valueIn } from "./value-code.ts";
import { isLiteralCode } from "./variable-code.ts";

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
export function itemValue(sheet: Sheet, array: OpenArray, index: string): Value {
  const { header, kind, items } = array;
  const tag = onlyTag(sheet.operation.resultTags);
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

function outOfRange(index: Value, length: string): string {
  return `${index.code}>>>0>=${length}`;
}

export function writeIndex(sheet: Sheet): void {
  const [container, key] = sheet.top(2);
  if (sheet.operation.resultTags === 0) sheet.exit(Reason.Miss);
  const index = container.tag === Tag.Array || container.tag === Tag.String ? sheet.narrow(key, Tag.Integer) : key;
  if (container.tag === Tag.Dict) {
    const position = positionCode(sheet, container, key);
    sheet.exitIf(`${position}<0`, Reason.Plain);
    sheet.replace(2, itemValue(sheet, openHeader(sheet, `${container.code}+${DictField.Values}`), position));
  } else if (container.tag === Tag.Array && index.tag === Tag.Integer) {
    const array = openArray(sheet, container);
    sheet.exitIf(outOfRange(index, array.length), Reason.Plain);
    sheet.replace(2, itemValue(sheet, array, index.code));
  } else if (container.tag === Tag.String && index.tag === Tag.Integer) {
    sheet.exitIf(outOfRange(index, `strings.length(${container.code})`), Reason.Plain);
    sheet.replace(2, known(Tag.Char, `view.getUint8(strings.start(${container.code})+${index.code})`));
  } else sheet.callRuntime(2, ANY, `operators.index(${cellAt(container.distance)});`);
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
    const isLiteral = isLiteralCode(sheet, value);
    const cell = sheet.freshName();
    const store = `const ${cell}=${items}+${index}*${Cell.Size}|0;${storeCode(at(cell), value)}`;
    stores.push([`${kind}===${Kind.Cells}${isLiteral ? `&&!(${isLiteral})` : ""}`, store]);
  }
  return stores;
}

/** The case in which a dict has room for a key that it lacks. The test itself adds it. */
export function addCases(sheet: Sheet, dict: Value, key: Value, value: Value): Case[] {
  if (key.tag !== Tag.String) return [];
  return [
    [sheet.takingFreeRoom(`dicts.addIfRoom(${dict.code},${key.code},${value.tagCode},${payloadCode(value)})`), ""],
  ];
}

/** Cases that apply only `when` something holds, and do more `before` and `after`. */
export function qualified(cases: readonly Case[], when: string, before = "", after = ""): Case[] {
  return cases.map(([test, statements]) => [`${when}&&${test}`, before + statements + after]);
}

/** The last three operands, in whichever order. */
export function writeAssignIndex(sheet: Sheet, container: Operand, key: Operand, value: Operand): void {
  const [valueCell, cell, keyCell] = [value, container, key].map(({ distance }) => cellAt(distance));
  const general = `operators.assignIndex(${cell},${valueCell});`;
  const index = container.tag === Tag.Array ? sheet.narrow(key, Tag.Integer) : key;
  if (container.tag === Tag.Dict) {
    const position = positionCode(sheet, container, key);
    const values = openHeader(sheet, `${container.code}+${DictField.Values}`);
    const store = qualified(storeCases(sheet, values, EVERY_KIND, position, value), `${position}>=0`);
    const otherwise = detourCode(sheet, `dicts.store(${cell},${position},${keyCell},${valueCell});`);
    const add = qualified(addCases(sheet, container, key, value), `${position}<0`);
    sheet.emit(choiceCode([...store, ...add], otherwise));
    sheet.knowledge.lookUps.clear();
  } else if (container.tag === Tag.Array && index.tag === Tag.Integer) {
    const array = openArray(sheet, container);
    const { kinds, reshapings } = sheet.operation.observed;
    sheet.exitIf(outOfRange(index, array.length), Reason.Plain);
    // A value of unknown type can go straight only into cells.
    const mustDetour = reshapings >= OFTEN || value.tag === ANY;
    const store = storeCases(sheet, array, mustDetour ? EVERY_KIND : kinds, index.code, value);
    sheet.emit(choiceCode(store, mustDetour ? detourCode(sheet, general) : sheet.exitCode(Reason.Miss)));
  } else {
    sheet.leaveToRuntime();
    sheet.emit(general);
  }
  sheet.drop(3);
}
