// Making structures' values, and reading and assigning their fields, straight from their layout in RAM.

import { Cell, Tag } from "../../memory/cells.ts";
import { StructField } from "../memory/structs.ts";
import { MOST_DEFINITIONS_NOTED } from "../plan/operation.ts";
import type { FunctionSpan } from "../syntax/outline.ts";
import { Reason } from "./exits.ts";
import { detourCode } from "./open-arrays.ts";
import type { Sheet } from "./sheet.ts";
import type { Operand } from "./value-code.ts";
import {
  type Address,
  ANY,
  at,
  cellAt,
  choiceCode,
  known,
  onlyTag,
  storeCode,
  tagIn,
  type Value,
  valueIn,
  wordIn,
} from "./value-code.ts";
import { isLiteralCode, keepingCases } from "./variable-code.ts";

/** The value in a cell, of the type that the operation's result has always had. */
export function typedValueIn(sheet: Sheet, cell: Address): Value {
  const tag = onlyTag(sheet.operation.resultTags);
  if (tag !== ANY) sheet.exitIf(`${tagIn(cell)}!==${tag}`, Reason.Miss);
  return valueIn(cell, tag);
}

/** Copies to the heap whichever are literals, of operands that are in the frame. */
export function ownLiterals(sheet: Sheet, operands: readonly Operand[]): void {
  for (const operand of operands) {
    if (isLiteralCode(sheet, operand)) sheet.emit(`strings.own(${cellAt(operand.distance)});`);
  }
}

/** Where the field is in each definition that the operation has met, if all those lie still, in the program. */
function knownOffsets({ operation, space }: Sheet): Map<number, number> | undefined {
  const { definitions } = operation.observed;
  const { payload: spelling } = operation;
  if (definitions.length === MOST_DEFINITIONS_NOTED || definitions.some((each) => each >= space.heap.start))
    return undefined;
  const positions = definitions.map((each) => [
    each,
    space.structs.positionOf(each, spelling + 1, space.bytes[spelling]),
  ]);
  return new Map(
    positions
      .filter(([, position]) => position >= 0)
      .map(([each, position]) => [each, space.structs.cellOf(0, position)]),
  );
}

function fieldCell(sheet: Sheet, owner: Operand, offsets: Map<number, number>): Address {
  const { tag, code } = sheet.narrow(owner, Tag.Struct);
  if (tag !== Tag.Struct || offsets.size === 0) sheet.exit(Reason.Miss);
  const struct = sheet.hold(tag === Tag.Struct ? code : "0");
  const definition = sheet.hold(wordIn(at(struct), StructField.Definition));
  sheet.exitIf([...offsets.keys()].map((each) => `${definition}!==${each}`).join("&&") || "true", Reason.Miss);
  const [first = 0, ...others] = new Set(offsets.values());
  if (others.length === 0) return at(struct, first);
  const choices = [...offsets].map(([each, offset]) => `${definition}===${each}?${offset}:`);
  return at(sheet.hold(`${struct}+(${choices.join("")}0)|0`));
}

export function writeField(sheet: Sheet): void {
  const [owner] = sheet.top(1);
  const offsets = knownOffsets(sheet);
  if (offsets) sheet.replace(1, typedValueIn(sheet, fieldCell(sheet, owner, offsets)));
  else sheet.callRuntime(1, ANY, `operators.fields.read(${cellAt(owner.distance)},${sheet.operation.payload});`);
}

/** The last two operands, in whichever order. */
export function writeAssignField(sheet: Sheet, owner: Operand, value: Operand): void {
  const offsets = knownOffsets(sheet);
  const general = `operators.fields.assign(${cellAt(owner.distance)},${sheet.operation.payload},${cellAt(value.distance)});`;
  if (offsets) {
    const cell = fieldCell(sheet, owner, offsets);
    const cases = keepingCases(sheet, value, (kept) => storeCode(cell, kept));
    sheet.emit(cases ? choiceCode(cases, detourCode(sheet, general)) : storeCode(cell, value));
  } else {
    sheet.leaveToRuntime();
    sheet.emit(general);
  }
  sheet.drop(2);
}

/** A call of a structure's name, with the right count of arguments. */
export function writeConstruction(sheet: Sheet, { start }: FunctionSpan): void {
  const { count } = sheet.operation;
  sheet.leaveToRuntime();
  sheet.takeStep();
  const values = sheet.top(count);
  ownLiterals(sheet, values);
  const struct = sheet.hold(`heap.allocate(${StructField.Cells + count * Cell.Size},"a structure")`);
  sheet.emit(`view.setInt32(${struct},${start},true);`);
  for (const [position, value] of values.entries())
    sheet.emit(storeCode(at(struct, sheet.space.structs.cellOf(0, position)), value));
  sheet.replace(count, known(Tag.Struct, struct));
}
