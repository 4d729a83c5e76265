// Reading and storing the items of arrays, dicts and strings, straight from their layout in RAM.
import { ArrayField } from "../memory/arrays.ts";
import { Cell, Tag } from "../memory/cells.ts";
import { DictField } from "../memory/dicts.ts";
import { FORMS, Kind } from "../memory/item-kinds.ts";
import { Node } from "../run/node.ts";
import { Reason } from "./exits.ts";
import { ANY, cellAt, known, onlyTag, payloadCode, type Sheet, storeCode, type Value, valueIn } from "./sheet.ts";
import { isLiteralCode } from "./variable-code.ts";

/** Names for the parts of an array's header. */
interface OpenArray {
  readonly kind: string;
  readonly length: string;
  readonly items: string;
}

const LEAST = Int32Array.from(FORMS, ({ least }) => least);
const MOST = Int32Array.from(FORMS, ({ most }) => most);
const PACKED_KINDS: Partial<Record<Tag, Kind>> = {
  [Tag.Float]: Kind.Float,
  [Tag.Boolean]: Kind.Boolean,
  [Tag.Char]: Kind.Char,
};

export function openArray(sheet: Sheet, header: string): OpenArray {
  const array = sheet.hold(header);
  const shape = sheet.hold(`view.getInt32(${array},true)`);
  const items = sheet.hold(`view.getInt32(${array}+${ArrayField.Items},true)`);
  return { kind: sheet.hold(`${shape}&255`), length: `(${shape}>>>8)`, items };
}

/** Ways to read an item that has this tag: a test of the kind, and the value if it holds. */
function packedReads(tag: Tag, { kind, items }: OpenArray, index: string): [string, string][] {
  const byte = `view.getUint8(${items}+${index}|0)`;
  const wide = (method: string, size: number): string => `view.${method}(${items}+${index}*${size}|0,true)`;
  if (tag === Tag.Float) return [[`${kind}===${Kind.Float}`, wide("getFloat32", 4)]];
  if (tag === Tag.Boolean) return [[`${kind}===${Kind.Boolean}`, `${byte}!==0`]];
  if (tag === Tag.Char) return [[`${kind}===${Kind.Char}`, byte]];
  if (tag !== Tag.Integer) return [];
  return [
    [`${kind}<=${Kind.Unsigned8}`, byte],
    [`${kind}===${Kind.Signed32}`, wide("getInt32", 4)],
    [`${kind}===${Kind.Signed8}`, `${byte}<<24>>24`],
    [`${kind}<=${Kind.Unsigned16}`, wide("getUint16", 2)],
    [`${kind}===${Kind.Signed16}`, wide("getInt16", 2)],
  ];
}

/** An item that is in range, of the type that the node has always given. */
export function itemValue(sheet: Sheet, header: string, array: OpenArray, index: string): Value {
  const tag = onlyTag(sheet.field(Node.Seen));
  if (tag === ANY)
    return { tag, tagCode: `arrays.tagAt(${header},${index})`, code: `arrays.payloadAt(${header},${index})` };
  const item = sheet.freshName();
  const cell = sheet.freshName();
  const packed = packedReads(tag, array, index).map(([test, read]) => `if(${test})${item}=${read};else `);
  sheet.emit(`let ${item};${packed.join("")}{const ${cell}=${array.items}+${index}*${Cell.Size}|0;`);
  sheet.exitIf(`${array.kind}!==${Kind.Cells}||bytes[${cell}]!==${tag}`, Reason.Miss);
  sheet.emit(`${item}=${valueIn(cell, tag).code};}`);
  return known(tag, item);
}

export function positionCode(sheet: Sheet, dict: Value, key: Value): string {
  sheet.cost += 15;
  return sheet.hold(`dicts.position(${dict.code},${key.tagCode},${payloadCode(key)})`);
}

function outOfRange(index: Value, length: string): string {
  return `${index.code}>>>0>=${length}`;
}

export function writeIndex(sheet: Sheet): void {
  const [container, key] = sheet.top(2);
  if (sheet.field(Node.Seen) === 0) sheet.exit(Reason.Miss);
  const index = container.tag === Tag.Array || container.tag === Tag.String ? sheet.narrow(key, Tag.Integer) : key;
  if (container.tag === Tag.Dict) {
    const position = positionCode(sheet, container, key);
    sheet.exitIf(`${position}<0`, Reason.Plain);
    const values = `${container.code}+${DictField.Values}`;
    sheet.replace(2, itemValue(sheet, values, openArray(sheet, values), position));
  } else if (container.tag === Tag.Array && index.tag === Tag.Integer) {
    const array = openArray(sheet, container.code);
    sheet.exitIf(outOfRange(index, array.length), Reason.Plain);
    sheet.replace(2, itemValue(sheet, container.code, array, index.code));
  } else if (container.tag === Tag.String && index.tag === Tag.Integer) {
    sheet.exitIf(outOfRange(index, `strings.length(${container.code})`), Reason.Plain);
    sheet.replace(2, known(Tag.Char, `view.getUint8(strings.start(${container.code})+${index.code})`));
  } else {
    sheet.leaveToRuntime();
    sheet.emit(`operators.index(${cellAt(container.distance)});`);
    sheet.replaceWithStored(2, ANY);
  }
}

/** Stores an item where the array's kind holds it as it is, and then does `then`. Ends with an `else`. */
export function storeItemCode(sheet: Sheet, array: OpenArray, index: string, value: Value, then = ""): string {
  const { kind, items } = array;
  const { tag, code } = value;
  const at = (size: number): string => `${items}+${index}*${size}|0`;
  const ways: [string, string][] = [];
  if (tag === Tag.Integer) {
    const fits = `${code}>=${sheet.constant(LEAST)}[${kind}]&&${code}<=${sheet.constant(MOST)}[${kind}]`;
    const isTiny = value.constant !== undefined && value.constant >= 0 && value.constant <= FORMS[Kind.Tiny].most;
    ways.push(
      [`${kind}===${Kind.Signed32}`, `view.setInt32(${at(4)},${code},true);`],
      [`${kind}<=${Kind.Signed8}&&${isTiny || fits}`, `view.setUint8(${at(1)},${code});`],
      [
        `${kind}>${Kind.Signed8}&&${kind}<=${Kind.Signed16}&&${isTiny || fits}`,
        `view.setInt16(${at(2)},${code},true);`,
      ],
    );
  } else if (tag in PACKED_KINDS) {
    const store =
      tag === Tag.Float ? `view.setFloat32(${at(4)},${code},true);` : `view.setUint8(${at(1)},${payloadCode(value)});`;
    ways.push([`${kind}===${PACKED_KINDS[tag]}`, store]);
  }
  const isLiteral = isLiteralCode(sheet, value);
  const cell = sheet.freshName();
  const inCell = `const ${cell}=${at(Cell.Size)};${storeCode(cell, value)}`;
  ways.push([`${kind}===${Kind.Cells}${isLiteral ? `&&!(${isLiteral})` : ""}`, inCell]);
  return ways.map(([test, store]) => `if(${test}){${store}${then}}else `).join("");
}

/** The end of an `if` whose shortcuts did not apply. */
export function otherwiseCode(sheet: Sheet, statement: string): string {
  sheet.cost += 5;
  return `{${sheet.spillCode()}${sheet.standCode()}${statement}}`;
}

export function writeAssignIndex(sheet: Sheet): void {
  const [value, container, key] = sheet.top(3);
  const [valueCell, cell, keyCell] = [value, container, key].map(({ distance }) => cellAt(distance));
  const general = `operators.assignIndex(${valueCell});`;
  const index = container.tag === Tag.Array ? sheet.narrow(key, Tag.Integer) : key;
  if (container.tag === Tag.Dict) {
    const position = positionCode(sheet, container, key);
    const values = openArray(sheet, `${container.code}+${DictField.Values}`);
    const store = otherwiseCode(sheet, `dicts.store(${cell},${position},${keyCell},${valueCell});`);
    sheet.emit(`if(${position}<0)${store}else ${storeItemCode(sheet, values, position, value)}${store}`);
  } else if (container.tag === Tag.Array && index.tag === Tag.Integer) {
    const array = openArray(sheet, container.code);
    sheet.exitIf(outOfRange(index, array.length), Reason.Plain);
    sheet.emit(storeItemCode(sheet, array, index.code, value) + otherwiseCode(sheet, general));
  } else {
    sheet.leaveToRuntime();
    sheet.emit(general);
  }
  sheet.drop(3);
}
