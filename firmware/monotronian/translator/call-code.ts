// Calls. A translated function calls another directly, on the same frames that the interpreter would make.

import { Cell, Tag } from "../../memory/cells.ts";
import type { Builtin } from "../builtins/builtin.ts";
import { Header } from "../memory/strings.ts";
import type { Binding, Operation, Routine } from "../plan/operation.ts";
import { Op } from "../plan/ops.ts";
import { frameDistance, holderDistance } from "../run/calls.ts";
import { SHORTCUTS } from "./builtin-code.ts";
import { Reason, Status } from "./exits.ts";
import { writeConstruction } from "./field-code.ts";
import type { Sheet } from "./sheet.ts";
import type { Unit } from "./unit.ts";
import { type Address, ANY, cellAt, inFrame, known, onlyTag, storeCode, tagIn, valueIn } from "./value-code.ts";

/** The unit being written, and a way to those that it calls. */
export interface Units {
  readonly own: Unit;
  of(routine: Routine): Unit;
  /** The loop that ends with this operation. */
  ofLoop(last: Operation): Unit;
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

function enterDirectly(sheet: Sheet, routine: Routine, units: Units): void {
  const { operation } = sheet;
  const { parameters, locals, frameSize } = routine;
  const callee = units.of(routine);
  const heapTop = `words[${sheet.space.R.heapTop}]`;
  const distance = frameDistance(operation);
  const ownFrameSize = operation.routine.frameSize;
  const reach = distance + frameSize;
  const code = callee === units.own ? "run" : `${sheet.constant(callee)}.code`;
  sheet.spill();
  const isMissing = callee === units.own ? "" : `||${code}===undefined`;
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

/** A cell holds one of the few functions that it always has held. */
function writeHeldCall(sheet: Sheet, cell: Address, held: readonly Binding[], units: Units): void {
  sheet.spill();
  sheet.exitIf(`${tagIn(cell)}!==${Tag.Function}`, Reason.Miss);
  const name = sheet.hold(valueIn(cell, Tag.Function).code);
  for (const [index, { span, routine }] of held.entries()) {
    const test = `if(matching.sameStrings(${name},${span?.nameAt}))`;
    sheet.block(index === 0 ? test : `else ${test}`, () => enterDirectly(sheet, routine as Routine, units));
  }
  sheet.block("else", () => sheet.emit(sheet.exitCode(Reason.Miss)));
  afterCall(sheet);
}

function writeNamedCall(sheet: Sheet, units: Units): void {
  const { name, count } = sheet.operation;
  if (name.builtin) writeBuiltinCall(sheet, name.builtin);
  else if (name.span?.fields?.length === count) writeConstruction(sheet, name.span);
  else if (name.routine?.parameters === count) {
    enterDirectly(sheet, name.routine, units);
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

export function writeCall(sheet: Sheet, units: Units): void {
  const { kind, count, observed } = sheet.operation;
  const { held, calledByName, calledOthers } = observed;
  const holders = holdersFor(sheet);
  if (kind === Op.Call && held.length === 0 && !calledOthers) {
    for (const cell of holders) sheet.exitIf(`${tagIn(cell)}===${Tag.Function}`, Reason.Miss);
    writeNamedCall(sheet, units);
  } else if (!calledByName && !calledOthers && held.length > 0 && held.every((each) => isDirect(each, count))) {
    writeHeldCall(sheet, holders[0], held, units);
  } else writeIndirectCall(sheet);
}
