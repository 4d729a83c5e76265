// Reading and assigning variables. Every assignment is written to RAM; a scalar is also kept in a JavaScript variable.

import { pointsToString, Tag } from "../../memory/cells.ts";
import { Header, ROOM_FOR_LITERAL } from "../memory/strings.ts";
import type { Operation } from "../plan/operation.ts";
import { Op } from "../plan/ops.ts";
import { Reason } from "./exits.ts";
import type { Inlining } from "./inlining.ts";
import { arrayIn, detourCode } from "./open-arrays.ts";
import type { Sheet } from "./sheet.ts";
import type { Operand } from "./value-code.ts";
import {
  ANY,
  addressOf,
  type Case,
  choiceCode,
  isScalar,
  known,
  NIL,
  onlyTag,
  storeCode,
  suffixFor,
  tagIn,
  type Value,
  type Variable,
  valueIn,
} from "./value-code.ts";

/** Undefined for a global that does not exist yet. */
export function variableOf(sheet: Sheet, { local, name }: Operation): Variable | undefined {
  return local !== 0 ? -local : sheet.globalOf(name) || undefined;
}

function mirror(sheet: Sheet, variable: Variable, tag: Tag): string {
  const name = `v${tag}_${suffixFor(variable)}`;
  sheet.declared.add(`${name}=${tag === Tag.Boolean ? "false" : "0"}`);
  return name;
}

/** Checks that a variable has the type that it has always had there. */
export function assumeType(sheet: Sheet, variable: Variable, tag: Tag, assumption?: string): void {
  const cell = addressOf(variable);
  sheet.exitIf(`${tagIn(cell)}!==${tag}`, Reason.Miss, { assumption });
  if (isScalar(tag)) sheet.emit(`${mirror(sheet, variable, tag)}=${valueIn(cell, tag).code};`);
  sheet.knowledge.types.set(variable, tag);
}

/** Of a name that is no variable, or one that is not always set. */
function writeOtherRead(sheet: Sheet, isNoVariable: boolean): void {
  const { name, payload: spelling } = sheet.operation;
  const isFunction = (name.span ?? name.builtin) !== undefined && name.name.length < Header.LongMark;
  if (isNoVariable && isFunction) sheet.replace(0, known(Tag.Function, String(spelling), spelling));
  else if (isNoVariable && name.constant)
    sheet.replace(0, known(Tag.Float, String(name.constant.value), name.constant.value));
  else sheet.callRuntime(0, ANY, `variables.read(${sheet.constant(sheet.operation)},fp);`);
}

/** Of an inlined function, whose locals are nowhere but in JavaScript variables. */
function readInlinedLocal(sheet: Sheet, inlining: Inlining): void {
  const { local, resultTags } = sheet.operation;
  const variable = inlining.variableAt(local);
  const tag = sheet.knowledge.types.get(variable);
  const value =
    inlining.unchanged.get(local) ?? (tag === undefined ? undefined : known(tag, mirror(sheet, variable, tag)));
  if (!value) sheet.needFrame();
  sheet.replace(0, sheet.narrow(value ?? NIL, onlyTag(resultTags)));
}

export function assignInlinedLocal(sheet: Sheet, variable: Variable, { tag, code }: Value): void {
  sheet.knowledge.forget(variable);
  if (tag === ANY) return;
  sheet.emit(`${mirror(sheet, variable, tag)}=${code};`);
  sheet.knowledge.types.set(variable, tag);
}

export function writeRead(sheet: Sheet): void {
  const { operation, knowledge, inlining } = sheet;
  if (inlining && operation.local !== 0) {
    readInlinedLocal(sheet, inlining);
    return;
  }
  const variable = variableOf(sheet, operation);
  const seen = operation.resultTags;
  if (variable === undefined || !knowledge.types.has(variable)) {
    if (seen === 0) sheet.exit(Reason.Miss);
    if (variable === undefined || (seen & (1 << Tag.Unset) && operation.kind === Op.Read)) {
      writeOtherRead(sheet, variable === undefined);
      return;
    }
    if (onlyTag(seen) === ANY) sheet.exitIf(`${tagIn(addressOf(variable))}===${Tag.Unset}`, Reason.Miss);
    else assumeType(sheet, variable, onlyTag(seen));
  }
  const tag = knowledge.types.get(variable) ?? ANY;
  if (tag === Tag.Array) sheet.replace(0, arrayIn(sheet, variable));
  else {
    const value = isScalar(tag) ? known(tag, mirror(sheet, variable, tag)) : valueIn(addressOf(variable), tag);
    sheet.replace(0, { ...value, variable });
  }
}

/** Code that tells whether a value points to a literal in the program, which only a frame may do. */
export function isLiteralCode(sheet: Sheet, { tag, tagCode, code }: Value): string | undefined {
  const inProgram = `${code}<${sheet.space.heap.start}`;
  if (tag === ANY) return `(${tagCode}===${Tag.String}||${tagCode}===${Tag.Function})&&${inProgram}`;
  return pointsToString(tag) ? inProgram : undefined;
}

/** The cases in which a value can go outside the frame with no detour. Undefined if it is never a literal. */
export function keepingCases(sheet: Sheet, value: Value, store: (kept: Value) => string): Case[] | undefined {
  const isLiteral = isLiteralCode(sheet, value);
  if (!isLiteral) return undefined;
  const asItIs: Case = [`!(${isLiteral})`, store(value)];
  if (value.tag !== Tag.String) return [asItIs];
  const copy = sheet.freshName();
  const copying = `const ${copy}=strings.ownedInFreeRoom(${value.code});${store(known(Tag.String, copy))}`;
  const copied: Case = [sheet.takingFreeRoom(`heap.hasFree(${ROOM_FOR_LITERAL})`), copying];
  return value.constant === undefined ? [asItIs, copied] : [copied];
}

/** Assigns an operand, which stays, to the operation's variable. */
export function assignVariable(sheet: Sheet, value: Operand): void {
  const { operation, knowledge, inlining } = sheet;
  if (inlining && operation.local !== 0) {
    assignInlinedLocal(sheet, inlining.variableAt(operation.local), value);
    return;
  }
  const variable = variableOf(sheet, operation);
  if (variable === undefined) {
    sheet.exit(Reason.Miss);
    return;
  }
  if (inlining) inlining.hasChangedGlobal = true;
  const { tag } = value;
  const tagIsRight = knowledge.types.get(variable) === tag;
  knowledge.forget(variable);
  if (isScalar(tag)) sheet.emit(`${mirror(sheet, variable, tag)}=${value.code};`);
  const stored = isScalar(tag) ? known(tag, mirror(sheet, variable, tag)) : value;
  const store = (kept: Value): string => storeCode(addressOf(variable), kept, tagIsRight);
  const cases = operation.local === 0 && keepingCases(sheet, stored, store);
  if (cases) {
    const assign = `variables.assignGlobal(${sheet.constant(operation.name)},fp,${value.distance});`;
    sheet.emit(choiceCode(cases, detourCode(sheet, assign)));
  } else sheet.emit(store(stored));
  if (tag !== ANY) knowledge.types.set(variable, tag);
}
