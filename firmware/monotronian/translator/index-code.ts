// `container[index]`, read and assigned, for each type of container.
import { Tag } from "../../memory/cells.ts";
import { presentValue, writeAssignKey } from "./dict-code.ts";
import { Reason } from "./exits.ts";
import { EVERY_KIND, itemValue, mustDetour, storeCases } from "./item-code.ts";
import { detourCode, openArray } from "./open-arrays.ts";
import type { Sheet } from "./sheet.ts";
import { ANY, cellAt, choiceCode, known, type Operand, type Value } from "./value-code.ts";

function outOfRange(index: Value, length: string): string {
  return `${index.code}>>>0>=${length}`;
}

export function writeIndex(sheet: Sheet): void {
  const [container, key] = sheet.top(2);
  if (sheet.operation.resultTags === 0) sheet.exit(Reason.Miss);
  const index = container.tag === Tag.Array || container.tag === Tag.String ? sheet.narrow(key, Tag.Integer) : key;
  if (container.tag === Tag.Dict) sheet.replace(2, presentValue(sheet, container, key, Reason.Plain));
  else if (container.tag === Tag.Array && index.tag === Tag.Integer) {
    const array = openArray(sheet, container);
    sheet.exitIf(outOfRange(index, array.length), Reason.Plain);
    sheet.replace(2, itemValue(sheet, array, index.code));
  } else if (container.tag === Tag.String && index.tag === Tag.Integer) {
    sheet.exitIf(outOfRange(index, `strings.length(${container.code})`), Reason.Plain);
    sheet.replace(2, known(Tag.Char, `view.getUint8(strings.start(${container.code})+${index.code})`));
  } else sheet.callRuntime(2, ANY, `operators.index(${cellAt(container.distance)});`);
}

/** The last three operands, in whichever order. */
export function writeAssignIndex(sheet: Sheet, container: Operand, key: Operand, value: Operand): void {
  const general = `operators.assignIndex(${cellAt(container.distance)},${cellAt(value.distance)});`;
  const index = container.tag === Tag.Array ? sheet.narrow(key, Tag.Integer) : key;
  if (container.tag === Tag.Dict) writeAssignKey(sheet, container, key, value);
  else if (container.tag === Tag.Array && index.tag === Tag.Integer) {
    const array = openArray(sheet, container);
    sheet.exitIf(outOfRange(index, array.length), Reason.Plain);
    const detours = mustDetour(sheet, value);
    const store = storeCases(sheet, array, detours ? EVERY_KIND : sheet.operation.observed.kinds, index.code, value);
    sheet.emit(choiceCode(store, detours ? detourCode(sheet, general) : sheet.exitCode(Reason.Miss)));
  } else {
    sheet.leaveToRuntime();
    sheet.emit(general);
  }
  sheet.drop(3);
}
