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
import type { Sheet } from "./sheet.ts";
import type { Unit } from "./unit.ts";
import { type Address, ANY, cellAt, inFrame, known, onlyTag, storeCode, tagIn, valueIn } from "./value-code.ts";

/** The unit being written, and a way to those that it calls. */
export interface Units {
  readonly own: Unit;
  of(routine: Routine): Unit;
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

function writeDirectCall(sheet: Sheet, routine: Routine, units: Units): void {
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
  sheet.knowledge.forgetGlobals();
  takeResult(sheet);
}

/** For a callee that is known only when the code runs. */
function writeIndirectCall(sheet: Sheet): void {
  sheet.leaveToRuntime();
  const call = `translator.call(${sheet.constant(sheet.operation)},fp,room)`;
  sheet.emit(`if(${call}!==${Status.Returned})return ${Status.Stopped};`);
  sheet.knowledge.forgetGlobals();
  takeResult(sheet);
}

/** Checks that a cell holds the user's function that it always has held, and gives that. */
function assumeHeld(sheet: Sheet, cell: Address, { span, routine }: Binding): Routine | undefined {
  if (!span || !routine || span.name.length >= Header.LongMark) return undefined;
  const { tagCode, code } = valueIn(cell, ANY);
  sheet.spill();
  sheet.exitIf(`${tagCode}!==${Tag.Function}||!matching.sameStrings(${code},${span.nameAt})`, Reason.Miss);
  return routine;
}

/** The cells where a function would hide the one of the call's name, first to last. */
function holdersFor(sheet: Sheet): Address[] {
  const { operation } = sheet;
  const local = holderDistance(operation);
  const global = operation.kind === Op.Call ? sheet.globalOf(operation.name) : 0;
  return [...(local === 0 ? [] : [inFrame(local)]), ...(global === 0 ? [] : [{ offset: global }])];
}

export function writeCall(sheet: Sheet, units: Units): void {
  const { kind, name, count, observed } = sheet.operation;
  const holders = holdersFor(sheet);
  const isAlwaysHeld = observed.held.length > 0 && !observed.calledByName && !observed.calledOthers;
  const held = isAlwaysHeld ? assumeHeld(sheet, holders[0], observed.held[0]) : undefined;
  const isByName = kind === Op.Call && observed.held.length === 0 && !observed.calledOthers;
  if (!held && !isByName) {
    writeIndirectCall(sheet);
    return;
  }
  for (const cell of held ? [] : holders) sheet.exitIf(`${tagIn(cell)}===${Tag.Function}`, Reason.Miss);
  const routine = held ?? name.routine;
  if (!held && name.builtin) writeBuiltinCall(sheet, name.builtin);
  else if (!held && name.span?.fields?.length === count) writeConstruction(sheet, name.span);
  else if (routine?.parameters === count) writeDirectCall(sheet, routine, units);
  else {
    sheet.exit(Reason.Miss);
    sheet.replaceWithStored(count, ANY);
  }
}
