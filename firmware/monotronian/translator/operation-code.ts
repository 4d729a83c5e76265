// Writes each operation that does not branch.
import { Cell, isText, Tag } from "../../memory/cells.ts";
import { Op } from "../plan/ops.ts";
import { type Surroundings, writeCall } from "./call-code.ts";
import { writeEachItem } from "./each-code.ts";
import { Reason } from "./exits.ts";
import { writeAssignField, writeField } from "./field-code.ts";
import { writeAssignIndex, writeIndex } from "./index-code.ts";
import { writeMakeArray, writeMakeDict } from "./literal-code.ts";
import { booleanCode, writeCalculation, writeComparison, writeConstant, writeNegation } from "./operator-code.ts";
import type { Sheet } from "./sheet.ts";
import { ANY, cellAt, known } from "./value-code.ts";
import { assignVariable, writeRead } from "./variable-code.ts";

function writeLongText(sheet: Sheet): void {
  const { tag, payload } = sheet.operation;
  sheet.leaveToRuntime();
  sheet.replace(0, known(tag, `strings.literal(${payload})`));
}

function writeSlice(sheet: Sheet): void {
  const [{ tag, distance, code }, start, end] = sheet.top(3);
  if ((tag !== Tag.Array && tag !== Tag.String) || start.tag !== Tag.Integer || end.tag !== Tag.Integer) {
    const sliced = tag === Tag.Array ? tag : isText(tag) ? Tag.String : ANY;
    sheet.callRuntime(3, sliced, `operators.sequences.slice(${cellAt(distance)});`);
    return;
  }
  const owner = tag === Tag.Array ? "arrays" : "strings";
  sheet.exitIf(`(${start.code}|${end.code})<0`, Reason.Plain);
  const to = sheet.hold(`Math.min(${end.code},${owner}.length(${code}))`);
  const from = sheet.hold(`Math.min(${start.code},${to})`);
  sheet.leaveToRuntime();
  sheet.replace(3, known(tag, `${owner}.slice(${cellAt(distance)},${from},${to}-${from}|0)`));
}

function writeDuplicate(sheet: Sheet): void {
  const { count } = sheet.operation;
  for (const { distance, ...value } of sheet.top(count)) {
    const held = { ...value, tagCode: sheet.hold(value.tagCode), code: sheet.hold(value.code) };
    sheet.operands.push({ ...held, distance: distance + count * Cell.Size, stored: false });
  }
}

function writeAssign(sheet: Sheet): void {
  assignVariable(sheet, sheet.top(1)[0]);
  sheet.drop(1);
}

export const WRITERS: Readonly<Partial<Record<Op, (sheet: Sheet, around: Surroundings) => void>>> = {
  [Op.Constant]: writeConstant,
  [Op.LongText]: writeLongText,
  [Op.MakeArray]: writeMakeArray,
  [Op.MakeDict]: writeMakeDict,
  [Op.MakeRecord]: writeMakeDict,
  [Op.Read]: writeRead,
  [Op.ReadLocal]: writeRead,
  [Op.Assign]: writeAssign,
  [Op.Index]: writeIndex,
  [Op.AssignIndex]: (sheet) => {
    const [value, container, key] = sheet.top(3);
    writeAssignIndex(sheet, container, key, value);
  },
  [Op.UpdateIndex]: (sheet) => {
    const [container, key, value] = sheet.top(3);
    writeAssignIndex(sheet, container, key, value);
  },
  [Op.Slice]: writeSlice,
  [Op.Field]: writeField,
  [Op.AssignField]: (sheet) => writeAssignField(sheet, sheet.top(2)[1], sheet.top(2)[0]),
  [Op.UpdateField]: (sheet) => writeAssignField(sheet, sheet.top(2)[0], sheet.top(2)[1]),
  [Op.Duplicate]: writeDuplicate,
  [Op.Discard]: (sheet) => sheet.drop(1),
  [Op.Calculate]: writeCalculation,
  [Op.AddToSum]: writeCalculation,
  [Op.Compare]: writeComparison,
  [Op.Negate]: writeNegation,
  [Op.Not]: (sheet) => sheet.replace(1, known(Tag.Boolean, `!${booleanCode(sheet)}`)),
  [Op.ForAssign]: (sheet) => assignVariable(sheet, sheet.top(sheet.operation.count)[0]),
  [Op.EachItem]: writeEachItem,
  [Op.Call]: writeCall,
  [Op.CallValue]: writeCall,
  [Op.DropCallee]: (sheet) => sheet.replace(2, sheet.top(1)[0]),
};
