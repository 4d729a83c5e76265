// Writes each operation that does not branch.
import { Tag } from "../../memory/cells.ts";
import { Op } from "../plan/ops.ts";
import { type Units, writeCall } from "./call-code.ts";
import { writeAssignIndex, writeIndex } from "./item-code.ts";
import { booleanCode, writeCalculation, writeComparison, writeConstant, writeNegation } from "./operator-code.ts";
import type { Sheet } from "./sheet.ts";
import { cellAt, known } from "./value-code.ts";
import { assignVariable, writeRead } from "./variable-code.ts";

function writeLongText(sheet: Sheet): void {
  const { tag, payload } = sheet.operation;
  sheet.leaveToRuntime();
  sheet.replace(0, known(tag, `strings.literal(${payload})`));
}

function writeMakeArray(sheet: Sheet): void {
  const { count } = sheet.operation;
  sheet.leaveToRuntime();
  sheet.replace(count, known(Tag.Array, `arrays.fromCells(${cellAt(sheet.resultDistance(count))},${count})`));
}

function writeAssign(sheet: Sheet): void {
  assignVariable(sheet, sheet.top(1)[0]);
  sheet.drop(1);
}

export const WRITERS: Readonly<Partial<Record<Op, (sheet: Sheet, units: Units) => void>>> = {
  [Op.Constant]: writeConstant,
  [Op.LongText]: writeLongText,
  [Op.MakeArray]: writeMakeArray,
  [Op.Read]: writeRead,
  [Op.Assign]: writeAssign,
  [Op.Index]: writeIndex,
  [Op.AssignIndex]: writeAssignIndex,
  [Op.Discard]: (sheet) => sheet.drop(1),
  [Op.Calculate]: writeCalculation,
  [Op.AddToSum]: writeCalculation,
  [Op.Compare]: writeComparison,
  [Op.Negate]: writeNegation,
  [Op.Not]: (sheet) => sheet.replace(1, known(Tag.Boolean, `!${booleanCode(sheet)}`)),
  [Op.ForAssign]: (sheet) => assignVariable(sheet, sheet.top(sheet.operation.count)[0]),
  [Op.Call]: writeCall,
  [Op.CallValue]: writeCall,
  [Op.DropCallee]: (sheet) => sheet.replace(2, sheet.top(1)[0]),
};
