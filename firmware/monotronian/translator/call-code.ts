// Calls. A translated function calls another directly, on the same frames that the interpreter would make.

import { Cell, Tag } from "../../memory/cells.ts";
import type { Builtin } from "../builtins/builtin.ts";
import { Header } from "../memory/strings.ts";
import type { Binding, Routine } from "../plan/operation.ts";
import { Op } from "../plan/ops.ts";
import { frameDistance, holderDistance } from "../run/calls.ts";
import { SHORTCUTS } from "./builtin-code.ts";
import { Reason, Status } from "./exits.ts";
import { writeConstruction } from "./field-code.ts";
import { Knowledge } from "./knowledge.ts";
import type { Sheet } from "./sheet.ts";
import { sameTextCode } from "./text-code.ts";
import type { Unit } from "./unit.ts";
import type { Value } from "./value-code.ts";
import { type Address, ANY, cellAt, inFrame, known, onlyTag, storeCode, tagIn, valueIn } from "./value-code.ts";

/** What a call needs of the writer of the code around it. */
export interface Surroundings {
  readonly own: Unit;
  unitOf(routine: Routine): Unit;
  mayInline(routine: Routine): boolean;
  /** Writes the function in place of the call, whose arguments stay. It gives its result to `result`. */
  inline(routine: Routine, result: Value): void;
}

/** The result is in its cell. From here on it has the type that it always has had. */
function takeResult(sheet: Sheet): void {
  const { resultTags, count } = sheet.operation;
  const tag = onlyTag(resultTags);
  if (resultTags === 0) sheet.exit(Reason.Result);
  else if (tag !== ANY) sheet.exitIf(`${tagIn(inFrame(sheet.resultDistance(count)))}!==${tag}`, Reason.Result);
  sheet.replaceWithStored(count, tag);
}

function writeBuiltinCall(sheet: Sheet, builtin: Builtin): void {
  const { operation } = sheet;
  const { count } = operation;
  const fits = count >= builtin.least && count <= builtin.most;
  const value = fits ? SHORTCUTS.get(builtin.name)?.(sheet, sheet.top(count), builtin) : undefined;
  if (value) {
    sheet.replace(count, value);
    return;
  }
  sheet.leaveToRuntime();
  sheet.takeStep();
  const first = cellAt(sheet.resultDistance(count));
  const outcome = sheet.hold(`call.run(${sheet.constant(builtin)},${first},${sheet.constant(operation)})`);
  sheet.exitIf(`${outcome}!==undefined`, Reason.Outcome, { outcome });
  takeResult(sheet);
}

function enterDirectly(sheet: Sheet, routine: Routine, around: Surroundings): void {
  const { operation } = sheet;
  const { parameters, locals, frameSize } = routine;
  const callee = around.unitOf(routine);
  const heapTop = `words[${sheet.space.R.heapTop}]`;
  const distance = frameDistance(operation);
  const ownFrameSize = operation.routine.frameSize;
  const reach = distance + frameSize;
  const code = callee === around.own ? "run" : `${sheet.constant(callee)}.code`;
  sheet.spill();
  const isMissing = callee === around.own ? "" : `||${code}===undefined`;
  const mustCollect = reach > ownFrameSize ? `||${heapTop}>fp-${reach}` : "";
  sheet.exitIf(`room<=0${isMissing}${mustCollect}`, Reason.Plain);
  sheet.takeStep();
  const cell = (index: number): Address => inFrame(distance + (index + 1) * Cell.Size);
  sheet.emit(storeCode(cell(parameters), known(Tag.Return, String(operation.pc))));
  for (let index = parameters + 1; index < locals.length; index++) sheet.emit(`${tagIn(cell(index))}=${Tag.Unset};`);
  sheet.emit(`if(${code}(${cellAt(distance)},room-${callee.weight})!==${Status.Returned})return ${Status.Stopped};`);
  if (reach < ownFrameSize) sheet.exitIf(`${heapTop}>fp-${ownFrameSize}`, Reason.Crowded);
}

/** For a callee that is known only when the code runs. */
function writeIndirectCall(sheet: Sheet): void {
  sheet.leaveToRuntime();
  const call = `translator.call(${sheet.constant(sheet.operation)},fp,room)`;
  sheet.emit(`if(${call}!==${Status.Returned})return ${Status.Stopped};`);
  afterCall(sheet);
}

function afterCall(sheet: Sheet): void {
  sheet.knowledge.forgetGlobals();
  takeResult(sheet);
}

/** Of the user's, with a name that can be compared where it lies, and ready for this many arguments. */
function isDirect({ span, routine }: Binding, count: number): boolean {
  return span !== undefined && span.name.length < Header.LongMark && routine?.parameters === count;
}

/** Names JavaScript variables for the result of an inlined call, of the type that it always has had. */
function inlinedResult(sheet: Sheet): Value {
  const tag = onlyTag(sheet.operation.resultTags);
  const result =
    tag === ANY ? { tag, tagCode: sheet.freshName(), code: sheet.freshName() } : known(tag, sheet.freshName());
  sheet.emit(`let ${tag === ANY ? `${result.tagCode}=0,` : ""}${result.code}=${tag === Tag.Boolean ? "false" : "0"};`);
  return result;
}

/** A cell holds one of the few functions that it always has held. */
function writeHeldCall(sheet: Sheet, cell: Address, held: readonly Binding[], around: Surroundings): void {
  const result = held.every(({ routine }) => around.mayInline(routine as Routine)) ? inlinedResult(sheet) : undefined;
  if (!result) sheet.spill();
  const { tagCode, code } =
    sheet.operands.find(({ distance }) => inFrame(distance).offset === cell.offset) ?? valueIn(cell, ANY);
  sheet.exitIf(`${tagCode}!==${Tag.Function}`, Reason.Miss);
  const name = sheet.hold(code);
  const before = sheet.knowledge;
  const afters = held.map(({ span, routine }, index) => {
    sheet.knowledge = before.copy();
    sheet.block(`${index === 0 ? "" : "else "}if(${sameTextCode(sheet, name, span?.nameAt ?? 0)})`, () => {
      if (result) around.inline(routine as Routine, result);
      else enterDirectly(sheet, routine as Routine, around);
    });
    return sheet.knowledge;
  });
  sheet.block("else", () => sheet.emit(sheet.exitCode(Reason.Miss)));
  sheet.knowledge = Knowledge.joining(afters);
  if (result) sheet.replace(sheet.operation.count, result);
  else afterCall(sheet);
}

function writeNamedCall(sheet: Sheet, around: Surroundings): void {
  const { name, count } = sheet.operation;
  if (name.builtin) writeBuiltinCall(sheet, name.builtin);
  else if (name.span?.fields?.length === count) writeConstruction(sheet, name.span);
  else if (name.routine?.parameters === count && around.mayInline(name.routine)) {
    const result = inlinedResult(sheet);
    around.inline(name.routine, result);
    sheet.replace(count, result);
  } else if (name.routine?.parameters === count) {
    enterDirectly(sheet, name.routine, around);
    afterCall(sheet);
  } else {
    sheet.exit(Reason.Miss);
    sheet.replaceWithStored(count, ANY);
  }
}

/** The cells where a function would hide the one of the call's name, first to last. */
function holdersFor(sheet: Sheet): Address[] {
  const { operation } = sheet;
  const local = holderDistance(operation);
  const global = operation.kind === Op.Call ? sheet.globalOf(operation.name) : 0;
  return [...(local === 0 ? [] : [inFrame(local)]), ...(global === 0 ? [] : [{ offset: global }])];
}

export function writeCall(sheet: Sheet, around: Surroundings): void {
  const { kind, count, observed } = sheet.operation;
  const { held, calledByName, calledOthers } = observed;
  const holders = holdersFor(sheet);
  if (kind === Op.Call && held.length === 0 && !calledOthers) {
    for (const cell of holders) sheet.exitIf(`${tagIn(cell)}===${Tag.Function}`, Reason.Miss);
    writeNamedCall(sheet, around);
  } else if (!calledByName && !calledOthers && held.length > 0 && held.every((each) => isDirect(each, count))) {
    writeHeldCall(sheet, holders[0], held, around);
  } else writeIndirectCall(sheet);
}
