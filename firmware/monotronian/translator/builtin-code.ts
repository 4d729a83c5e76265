// Shortcuts for the built-ins that inner loops use. Each takes its call's step, after the last exit that it needs.

import { isCollection, isNumber, Tag } from "../../memory/cells.ts";
import type { Builtin } from "../builtins/builtin.ts";
import { MAX_BYTE } from "../builtins/builtin.ts";
import { FLOAT_FUNCTIONS, MAX_SHIFT } from "../builtins/maths.ts";
import { valueOrNil, writeRemove, writeSet } from "./dict-code.ts";
import { Reason } from "./exits.ts";
import { anyItem } from "./item-code.ts";
import { positionCode } from "./key-code.ts";
import type { OpenArray } from "./open-arrays.ts";
import { openArray } from "./open-arrays.ts";
import type { Sheet } from "./sheet.ts";
import { hasCharCode } from "./text-code.ts";
import type { Operand, Value } from "./value-code.ts";
import { known, payloadCode } from "./value-code.ts";
import { isLiteralCode } from "./variable-code.ts";

/** Undefined, with nothing written, when there is no shortcut for arguments of these types. */
type Shortcut = (sheet: Sheet, args: Operand[], builtin: Builtin) => Value | undefined;

function stepped(sheet: Sheet, tag: Tag, code: string): Value {
  sheet.takeStep();
  return known(tag, code);
}

const length: Shortcut = (sheet, [collection]) => {
  const { tag, code, variable } = collection;
  if (variable !== undefined && sheet.knowledge.open.has(variable))
    return stepped(sheet, Tag.Integer, openArray(sheet, collection).length);
  if (isCollection(tag)) return stepped(sheet, Tag.Integer, `view.getInt32(${code},true)>>>8`);
  return tag === Tag.String ? stepped(sheet, Tag.Integer, `strings.length(${code})`) : undefined;
};

const append: Shortcut = (sheet, [{ tag }]) => {
  if (tag !== Tag.Array) return undefined;
  sheet.spill(sheet.operands.length - 2);
  sheet.takeStep();
  const [container, value] = sheet.top(2);
  sheet.knowledge.forgetHeap();
  const add = isLiteralCode(sheet, value) ? "addAny" : "add";
  const args = [sheet.constant(sheet.operation), "fp", container.code, value.tagCode, payloadCode(value)];
  sheet.emit(`appending.${add}(${args});`);
  sheet.cost += 5;
  return known(Tag.Nil, "0");
};

function rounding(round: string): Shortcut {
  return (sheet, [{ tag, code }, base]) => {
    if (base) return undefined;
    if (tag === Tag.Integer || (tag === Tag.Char && round === "trunc")) return stepped(sheet, Tag.Integer, code);
    if (tag !== Tag.Float) return undefined;
    sheet.exitIf(`!(Math.abs(${code})<${2 ** 31})`, Reason.Plain);
    return stepped(sheet, Tag.Integer, `Math.${round}(${code})|0`);
  };
}

function extreme(beats: string): Shortcut {
  return (sheet, [first, ...others]) => {
    if (others.length === 0 || !isNumber(first.tag) || others.some(({ tag }) => tag !== first.tag)) return undefined;
    const better = (best: string, { code }: Operand): string => sheet.hold(`${code}${beats}${best}?${code}:${best}`);
    return stepped(sheet, first.tag, others.reduce(better, first.code));
  };
}

/** Takes out an array's item, once its index has been checked. */
function takeItem(sheet: Sheet, array: OpenArray, index: string): Value {
  sheet.exitIf(`${index}>>>0>=${array.length}`, Reason.Plain);
  const item = sheet.asResult(anyItem(array.header, index));
  sheet.takeStep();
  sheet.emit(`arrays.remove(${array.header},${index});`);
  sheet.knowledge.forgetHeap();
  return item;
}

const pop: Shortcut = (sheet, [container]) => {
  if (container.tag !== Tag.Array) return undefined;
  const array = openArray(sheet, container);
  return takeItem(sheet, array, sheet.hold(`${array.length}-1`));
};

const remove: Shortcut = (sheet, [container, index]) => {
  if (container.tag === Tag.Dict) return writeRemove(sheet, container, index);
  if (container.tag !== Tag.Array || index.tag !== Tag.Integer) return undefined;
  return takeItem(sheet, openArray(sheet, container), index.code);
};

const random: Shortcut = (sheet, [{ tag, code }]) => {
  if (tag !== Tag.Integer) return undefined;
  sheet.exitIf(`${code}<1`, Reason.Plain);
  return stepped(sheet, tag, `${sheet.constant(sheet.space.system.random)}.below(${code})+1|0`);
};

const char: Shortcut = (sheet, [{ tag, code }]) => {
  if (tag !== Tag.Integer) return undefined;
  sheet.exitIf(`${code}>>>0>${MAX_BYTE}`, Reason.Plain);
  sheet.leaveToRuntime();
  return stepped(sheet, Tag.String, `strings.fromChar(${code})`);
};

function floatFunction(apply: string): Shortcut {
  return (sheet, [x]) => (isNumber(x.tag) ? stepped(sheet, Tag.Float, `Math.fround(${apply}(${x.code}))`) : undefined);
}

const abs: Shortcut = (sheet, [x]) =>
  isNumber(x.tag) ? stepped(sheet, x.tag, `Math.abs(${x.code})${x.tag === Tag.Integer ? "|0" : ""}`) : undefined;

const xor: Shortcut = (sheet, [a, b]) =>
  a.tag === Tag.Integer && b.tag === Tag.Integer ? stepped(sheet, Tag.Integer, `${a.code}^${b.code}`) : undefined;

const shift: Shortcut = (sheet, [value, { tag, code }]) => {
  if (value.tag !== Tag.Integer || tag !== Tag.Integer) return undefined;
  sheet.exitIf(`${code}<-${MAX_SHIFT}||${code}>${MAX_SHIFT}`, Reason.Plain);
  return stepped(sheet, Tag.Integer, `${code}<0?${value.code}>>>-${code}|0:${value.code}<<${code}`);
};

const newDict: Shortcut = (sheet) => {
  sheet.leaveToRuntime();
  return stepped(sheet, Tag.Dict, "dicts.create()");
};

const string: Shortcut = (sheet, [{ tag, code }]) => {
  if (tag === Tag.String) return stepped(sheet, tag, code);
  if (tag !== Tag.Integer && tag !== Tag.Char) return undefined;
  sheet.leaveToRuntime();
  return stepped(sheet, Tag.String, `strings.${tag === Tag.Char ? "fromChar" : "fromInteger"}(${code})`);
};

function searchCode(sheet: Sheet, array: Value, item: Value): string {
  sheet.cost += 10;
  return `matching.search(${array.code},${item.tagCode},${payloadCode(item)})`;
}

const find: Shortcut = (sheet, [array, item]) =>
  array.tag === Tag.Array ? stepped(sheet, Tag.Integer, searchCode(sheet, array, item)) : undefined;

const contains: Shortcut = (sheet, [container, key]) => {
  if (container.tag === Tag.String && key.tag === Tag.Char)
    return stepped(sheet, Tag.Boolean, hasCharCode(sheet, container, key.code));
  if (container.tag === Tag.Array) return stepped(sheet, Tag.Boolean, `${searchCode(sheet, container, key)}>=0`);
  if (container.tag !== Tag.Dict) return undefined;
  sheet.takeStep();
  return known(Tag.Boolean, `${positionCode(sheet, container, key)}>=0`);
};

const get: Shortcut = (sheet, [dict, key]) => {
  if (dict.tag !== Tag.Dict) return undefined;
  const value = valueOrNil(sheet, dict, key);
  sheet.takeStep();
  return value;
};

const set: Shortcut = (sheet, [{ tag }], builtin) => (tag === Tag.Dict ? writeSet(sheet, builtin) : undefined);

export const SHORTCUTS: ReadonlyMap<string, Shortcut> = new Map([
  ...Object.keys(FLOAT_FUNCTIONS).map((name): [string, Shortcut] => [name, floatFunction(`Math.${name}`)]),
  ...Object.entries({
    len: length,
    length,
    append,
    array_append: append,
    int: rounding("trunc"),
    floor: rounding("floor"),
    ceil: rounding("ceil"),
    float: floatFunction(""),
    min: extreme("<"),
    max: extreme(">"),
    abs,
    pop,
    remove,
    random,
    char,
    xor,
    shift,
    string,
    dict: newDict,
    contains,
    find,
    get,
    set,
  }),
]);
