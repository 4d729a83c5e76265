// Reading and storing a dict's values, as `d[k]` and as `get` and `set`.
import { Tag } from "../../memory/cells.ts";
import { Kind } from "../../memory/item-kinds.ts";
import type { Builtin } from "../builtins/builtin.ts";
import { DictField } from "../memory/dicts.ts";
import { Op } from "../plan/ops.ts";
import { Reason } from "./exits.ts";
import { anyItem, EVERY_KIND, itemValue, mustDetour, storeCases } from "./item-code.ts";
import { positionCode } from "./key-code.ts";
import { detourCode, type OpenArray, openDict } from "./open-arrays.ts";
import type { Sheet } from "./sheet.ts";
import type { Case, Operand, Value } from "./value-code.ts";
import {
  ANY,
  cellAt,
  choiceCode,
  inFrame,
  isScalar,
  NIL,
  onlyTag,
  payloadCode,
  storeCode,
  valueIn,
} from "./value-code.ts";

/** Only a look-up by a literal opens a variable, as only a record has more to be read. */
function valuesOf(sheet: Sheet, dict: Value): OpenArray {
  const isOpen = dict.variable !== undefined && sheet.knowledge.openDicts.has(dict.variable);
  return openDict(sheet, isOpen ? dict : { ...dict, variable: undefined }, DictField.Values);
}

function isDiscarded({ operation }: Sheet): boolean {
  return operation.next.kind === Op.Discard;
}

/** `ifAbsent` is why it exits. */
export function presentValue(sheet: Sheet, dict: Value, key: Value, ifAbsent: Reason): Value {
  const position = positionCode(sheet, dict, key);
  sheet.exitIf(`${position}<0`, ifAbsent);
  return itemValue(sheet, valuesOf(sheet, dict), position);
}

/** What `get` gives, before its step is taken. */
export function valueOrNil(sheet: Sheet, dict: Value, key: Value): Value {
  const { resultTags, observed } = sheet.operation;
  const others = resultTags & ~(1 << Tag.Nil);
  if (resultTags === 0) sheet.exit(Reason.Miss);
  if (others === resultTags) return presentValue(sheet, dict, key, Reason.Miss);
  const position = positionCode(sheet, dict, key);
  const result: Value = { tag: ANY, tagCode: sheet.freshName(), code: sheet.freshName() };
  sheet.emit(`let ${result.tagCode}=${Tag.Nil},${result.code}=0;`);
  sheet.block(`if(${position}>=0)`, () => {
    const tag = observed.kinds & (1 << Kind.Cells) ? ANY : onlyTag(others);
    const item = itemValue(sheet, valuesOf(sheet, dict), position, tag);
    sheet.emit(`${result.tagCode}=${item.tagCode};${result.code}=${payloadCode(item)};`);
  });
  return result;
}

/** Statements for each way that a store can go. */
interface StoreWays {
  /** By the interpreter's routine. */
  general: string;
  miss: string;
  beforeReplacing?: (values: OpenArray) => string;
  afterAdding?: string;
}

function writeStore(sheet: Sheet, [dict, key, value]: readonly Value[], position: string, ways: StoreWays): void {
  const { kinds, addsKeys } = sheet.operation.observed;
  const detours = mustDetour(sheet, value);
  const cases: Case[] = [];
  if (kinds !== 0 || detours) {
    const values = valuesOf(sheet, dict);
    for (const [test, store] of storeCases(sheet, values, detours ? EVERY_KIND : kinds, position, value))
      cases.push([`${position}>=0&&${test}`, (ways.beforeReplacing?.(values) ?? "") + store]);
  }
  if (addsKeys && isScalar(key.tag)) {
    const entry = [key.tagCode, payloadCode(key), value.tagCode, payloadCode(value)];
    cases.push([`${position}<0&&dicts.addPlainIfRoom(${dict.code},${entry})`, ways.afterAdding ?? ""]);
  } else if (addsKeys && key.tag === Tag.String) {
    const adds = sheet.takingFreeRoom(
      `dicts.addIfRoom(${dict.code},${key.code},${value.tagCode},${payloadCode(value)})`,
    );
    cases.push([`${position}<0&&${adds}`, ways.afterAdding ?? ""]);
  }
  if (addsKeys !== detours) cases.push([`${position}${addsKeys ? ">=" : "<"}0`, ways.miss]);
  if (addsKeys) sheet.knowledge.forgetKeys();
  sheet.emit(choiceCode(cases, addsKeys || detours ? detourCode(sheet, ways.general) : ways.miss));
}

export function writeAssignKey(sheet: Sheet, dict: Operand, key: Operand, value: Operand): void {
  const [dictCell, keyCell, valueCell] = [dict, key, value].map(({ distance }) => cellAt(distance));
  const position = positionCode(sheet, dict, key);
  const general = `dicts.store(${dictCell},${position},${keyCell},${valueCell});`;
  writeStore(sheet, [dict, key, value], position, { general, miss: sheet.exitCode(Reason.Miss) });
}

/** Takes its step, and gives the old value if that is wanted. */
export function writeSet(sheet: Sheet, builtin: Builtin): Value {
  sheet.spill(sheet.operands.length - 3);
  const operands = sheet.top(3);
  const [dict, key] = operands;
  const position = positionCode(sheet, dict, key);
  sheet.takeStep();
  const general = `call.run(${sheet.constant(builtin)},${cellAt(dict.distance)},${sheet.constant(sheet.operation)});`;
  const miss = `fuel.left++;${sheet.exitCode(Reason.Miss)}`;
  if (isDiscarded(sheet)) {
    writeStore(sheet, operands, position, { general, miss });
    return NIL;
  }
  const result = inFrame(dict.distance);
  const beforeReplacing = ({ header }: OpenArray): string => storeCode(result, anyItem(header, position));
  writeStore(sheet, operands, position, { general, miss, beforeReplacing, afterAdding: storeCode(result, NIL) });
  return valueIn(result, ANY);
}

/** Takes its step, and gives the value. */
export function writeRemove(sheet: Sheet, dict: Value, key: Value): Value {
  const position = positionCode(sheet, dict, key);
  sheet.exitIf(`${position}<0`, Reason.Plain);
  const item = anyItem(`${dict.code}+${DictField.Values}|0`, position);
  const value = isDiscarded(sheet) ? NIL : sheet.asResult(item);
  sheet.takeStep();
  sheet.emit(`dicts.remove(${dict.code},${position});`);
  sheet.knowledge.forgetKeys();
  return value;
}
