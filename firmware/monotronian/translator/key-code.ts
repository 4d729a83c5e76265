// Finding a key's position in a dict. It is found once for as long as nothing can have changed it.
import { Tag } from "../../memory/cells.ts";
import { LiteralKey } from "../memory/literal-key.ts";
import type { Sheet } from "./sheet.ts";
import { payloadCode, suffixFor, type Value } from "./value-code.ts";

const TEMPORARY = /^t?\d+$/;

/** The same for two values that are known to be the same. */
function identityOf(sheet: Sheet, { tag, code, constant, variable }: Value): string | undefined {
  if (variable !== undefined) return suffixFor(variable);
  if (tag === Tag.String && constant !== undefined) return `s${sheet.firstAlike(constant)}`;
  return TEMPORARY.test(code) ? `${code}_${tag}` : undefined;
}

function searchCode(sheet: Sheet, dict: Value, key: Value): string {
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
