// Calls. A translated function calls another directly, on the same frames that the interpreter would make.
import type { Builtin } from "../builtins/builtin.ts";
import { Cell, Tag } from "../memory/cells.ts";
import { Node } from "../run/node.ts";
import type { Routine } from "../run/plans.ts";
import { T } from "../syntax/tokens.ts";
import { SHORTCUTS } from "./builtin-code.ts";
import { Reason, Status } from "./exits.ts";
import { ANY, cellAt, known, onlyTag, type Sheet, storeCode } from "./sheet.ts";
import type { Unit } from "./unit.ts";
import { forgetGlobals } from "./variable-code.ts";

/** The result is in its cell. From here on it has the type that it always has had. */
function takeResult(sheet: Sheet, count: number): void {
  const seen = sheet.field(Node.Seen);
  const tag = onlyTag(seen);
  if (seen === 0) sheet.exit(Reason.Result);
  else if (tag !== ANY) sheet.exitIf(`bytes[${cellAt(sheet.resultDistance(count))}]!==${tag}`, Reason.Result);
  sheet.replaceWithStored(count, tag);
}

function writeBuiltinCall(sheet: Sheet, builtin: Builtin, count: number): void {
  const fits = count >= builtin.least && count <= builtin.most;
  const value = fits ? SHORTCUTS.get(builtin.name)?.(sheet, sheet.top(count)) : undefined;
  if (value) {
    sheet.replace(count, value);
    return;
  }
  sheet.leaveToRuntime();
  sheet.takeStep();
  const outcome = sheet.hold(`call.run(${sheet.constant(builtin)},${cellAt(sheet.resultDistance(count))},${count})`);
  sheet.exitIf(`${outcome}!==undefined`, Reason.Outcome, { outcome });
  takeResult(sheet, count);
}

function writeDirectCall(sheet: Sheet, routine: Routine, callee: Unit, self: Unit): void {
  const { parameters, locals, frameSize } = routine;
  const heapTop = `words[${sheet.plans.space.R.heapTop}]`;
  const distance = sheet.resultDistance(parameters) - Cell.Size;
  const ownFrameSize = sheet.field(Node.Frame);
  const reach = distance + frameSize;
  const unit = sheet.constant(callee);
  sheet.spill();
  const isMissing = callee === self ? "" : `||${unit}.code===undefined`;
  const mustCollect = reach > ownFrameSize ? `||${heapTop}>fp-${reach}` : "";
  sheet.exitIf(`room<=0${isMissing}${mustCollect}`, Reason.Plain);
  sheet.takeStep();
  const cell = (index: number): string => cellAt(distance + (index + 1) * Cell.Size);
  sheet.emit(storeCode(cell(parameters), known(Tag.Return, String(sheet.field(Node.Pc)))));
  for (let index = parameters + 1; index < locals.length; index++) sheet.emit(`bytes[${cell(index)}]=${Tag.Unset};`);
  const run = `${callee === self ? "run" : `${unit}.code`}(${cellAt(distance)},room-${callee.weight})`;
  sheet.emit(`if(${run}!==${Status.Returned})return ${Status.Stopped};`);
  if (reach < ownFrameSize) sheet.exitIf(`${heapTop}>fp-${ownFrameSize}`, Reason.Crowded);
  forgetGlobals(sheet);
  takeResult(sheet, parameters);
}

/** For a callee that is known only when the code runs. */
function writeIndirectCall(sheet: Sheet, count: number): void {
  sheet.leaveToRuntime();
  sheet.emit(`if(translator.call(${sheet.node},fp,room)!==${Status.Returned})return ${Status.Stopped};`);
  forgetGlobals(sheet);
  takeResult(sheet, count);
}

export function writeCall(
  sheet: Sheet,
  token: T,
  count: number,
  self: Unit,
  unitFor: (routine: Routine) => Unit,
): void {
  const { cell, builtin, routine } = sheet.plans.bindingAt(sheet.node);
  const globalIsFunction = cell !== 0 && sheet.plans.space.bytes[cell] === Tag.Function;
  if (token === T.CallValue || sheet.field(Node.Operand) !== 0 || globalIsFunction) {
    writeIndirectCall(sheet, count);
    return;
  }
  if (cell !== 0) sheet.exitIf(`bytes[${cell}]===${Tag.Function}`, Reason.Miss);
  if (builtin) writeBuiltinCall(sheet, builtin, count);
  else if (routine?.parameters === count) writeDirectCall(sheet, routine, unitFor(routine), self);
  else {
    sheet.exit(Reason.Miss);
    sheet.replaceWithStored(count, ANY);
  }
}
