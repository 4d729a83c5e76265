// Reading and assigning variables. Every assignment is written to RAM; a scalar is also kept in a JavaScript variable.
import { Tag } from "../../memory/cells.ts";
import { Node } from "../run/node.ts";
import { Reason } from "./exits.ts";
import { arrayIn, detourCode } from "./open-arrays.ts";
import {
  ANY,
  cellAt,
  isScalar,
  known,
  OPEN,
  onlyTag,
  type Sheet,
  storeCode,
  suffixFor,
  type Value,
  valueIn,
} from "./sheet.ts";

/** The code for the cell of a node's variable. Undefined for a global that does not exist yet. */
export function variableCell(sheet: Sheet, node = sheet.node): string | undefined {
  const local = sheet.field(Node.Operand, node);
  if (local !== 0) return cellAt(local);
  const { cell } = sheet.bindingAt(node);
  return cell === 0 ? undefined : String(cell);
}

/** After a call. It closes every array too. */
export function forgetGlobals({ types }: Sheet): void {
  for (const cell of types.keys()) if (!cell.startsWith("fp")) types.delete(cell);
}

function mirror(sheet: Sheet, cell: string, tag: Tag): string {
  const name = `v${tag}_${suffixFor(cell)}`;
  sheet.declared.add(`${name}=${tag === Tag.Boolean ? "false" : "0"}`);
  return name;
}

/** Checks that a variable has the type that it has always had there. */
export function assumeType(sheet: Sheet, cell: string, tag: Tag, assumption?: string): void {
  sheet.exitIf(`bytes[${cell}]!==${tag}`, Reason.Miss, { assumption });
  if (isScalar(tag)) sheet.emit(`${mirror(sheet, cell, tag)}=${valueIn(cell, tag).code};`);
  sheet.types.set(cell, tag);
}

export function readVariable(sheet: Sheet): void {
  const cell = variableCell(sheet);
  const seen = sheet.field(Node.Seen);
  if (cell === undefined || !sheet.types.has(cell)) {
    if (seen === 0) sheet.exit(Reason.Miss);
    if (cell === undefined || seen & (1 << Tag.Unset)) {
      sheet.leaveToRuntime();
      sheet.emit(`variables.read(${sheet.node},fp);`);
      sheet.replaceWithStored(0, ANY);
      return;
    }
    if (onlyTag(seen) === ANY) sheet.exitIf(`bytes[${cell}]===${Tag.Unset}`, Reason.Miss);
    else assumeType(sheet, cell, onlyTag(seen));
  }
  const tag = sheet.types.get(cell) ?? ANY;
  if (tag === Tag.Array) sheet.replace(0, arrayIn(sheet, cell));
  else sheet.replace(0, isScalar(tag) ? known(tag, mirror(sheet, cell, tag)) : valueIn(cell, tag));
}

/** Code that tells whether a value points to a literal in the program, which only a frame may do. */
export function isLiteralCode(sheet: Sheet, { tag, tagCode, code }: Value): string | undefined {
  const inProgram = `${code}<${sheet.plans.space.heap.start}`;
  if (tag === ANY) return `(${tagCode}===${Tag.String}||${tagCode}===${Tag.Function})&&${inProgram}`;
  return tag === Tag.String || tag === Tag.Function ? inProgram : undefined;
}

export function assignVariable(sheet: Sheet, value: Value): void {
  const cell = variableCell(sheet);
  if (cell === undefined) {
    sheet.exit(Reason.Miss);
    return;
  }
  sheet.types.delete(OPEN + cell);
  const isLiteral = sheet.field(Node.Operand) === 0 && isLiteralCode(sheet, value);
  if (isLiteral) {
    const assign = `variables.assignGlobal(${sheet.node},fp,${sheet.field(Node.Depth)});`;
    sheet.emit(`if(${isLiteral})${detourCode(sheet, assign)}else{`);
  }
  if (isScalar(value.tag)) sheet.emit(`${mirror(sheet, cell, value.tag)}=${value.code};`);
  const stored = isScalar(value.tag) ? known(value.tag, mirror(sheet, cell, value.tag)) : value;
  sheet.emit(storeCode(cell, stored, sheet.types.get(cell) === value.tag));
  if (isLiteral) sheet.emit("}");
  if (value.tag === ANY) sheet.types.delete(cell);
  else sheet.types.set(cell, value.tag);
}
