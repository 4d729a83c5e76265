// Finding a key's position in a dict. It is found once for as long as nothing can have changed it.
import { Cell, Tag } from "../../memory/cells.ts";
import { Kind } from "../../memory/item-kinds.ts";
import { DictField } from "../memory/dicts.ts";
import { LiteralKey } from "../memory/literal-key.ts";
import { Reason } from "./exits.ts";
import { openDict } from "./open-arrays.ts";
import type { Sheet } from "./sheet.ts";
import { sameTextCode } from "./text-code.ts";
import { at, payloadCode, suffixFor, tagIn, type Value, wordIn } from "./value-code.ts";

const TEMPORARY = /^t?\d+$/;

/** The same for two values that are known to be the same. */
function identityOf(sheet: Sheet, { tag, code, constant, variable }: Value): string | undefined {
  if (variable !== undefined) return suffixFor(variable);
  if (tag === Tag.String && constant !== undefined) return `s${sheet.firstAlike(constant)}`;
  return TEMPORARY.test(code) ? `${code}_${tag}` : undefined;
}

/** A literal has always been at one position, as in records that are made alike. It exits if this dict is not. */
function usualPositionCode(sheet: Sheet, dict: Value, literal: number, position: number): string {
  const { kind, length, items } = openDict(sheet, dict, DictField.Keys);
  const cell = at(items, position * Cell.Size);
  const key = sheet.freshName();
  const isString = `${kind}===${Kind.Cells}&&${length}>${position}&&${tagIn(cell)}===${Tag.String}`;
  sheet.emit(`let ${key};`);
  sheet.exitIf(
    `!(${isString}&&(${key}=${wordIn(cell, Cell.Payload)},${sameTextCode(sheet, key, literal)}))`,
    Reason.Miss,
  );
  sheet.cost += 3;
  return String(position);
}

function searchCode(sheet: Sheet, dict: Value, key: Value): string {
  const { keyPosition } = sheet.operation.observed;
  if (key.tag === Tag.String && key.constant !== undefined && keyPosition >= 0)
    return usualPositionCode(sheet, dict, key.constant, keyPosition);
  sheet.cost += 10;
  if (key.tag === Tag.Integer) return `dicts.integerPosition(${dict.code},${key.code})`;
  if (key.tag !== Tag.String) return `dicts.position(${dict.code},${key.tagCode},${payloadCode(key)})`;
  if (key.constant === undefined) return `dicts.stringPosition(${dict.code},${key.code})`;
  return `${sheet.constant(new LiteralKey(sheet.space, key.constant))}.positionIn(${dict.code})`;
}

/** Gives the name of the position, which is -1 for an absent key. */
export function positionCode(sheet: Sheet, dict: Value, key: Value): string {
  const identities = [identityOf(sheet, dict), identityOf(sheet, key)];
  if (identities.includes(undefined)) return sheet.hold(searchCode(sheet, dict, key));
  const name = `at_${identities.join("_")}`;
  const { lookUps } = sheet.knowledge;
  if (!lookUps.has(name)) sheet.emit(`${name}=${searchCode(sheet, dict, key)};`);
  lookUps.set(name, [dict.variable, key.variable]);
  sheet.declared.add(`${name}=0`);
  return sheet.hold(name);
}
