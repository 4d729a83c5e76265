// Calls. A translated function calls another directly, on the same frames that the interpreter would make.

import { Cell, Tag } from "../../memory/cells.ts";
import type { Builtin } from "../builtins/builtin.ts";
import { Header } from "../memory/strings.ts";
import { Callee, Node } from "../run/node.ts";
import type { Routine } from "../run/plans.ts";
import { T } from "../syntax/tokens.ts";
import { SHORTCUTS } from "./builtin-code.ts";
import { Reason, Status } from "./exits.ts";
import { ANY, cellAt, known, onlyTag, type Sheet, storeCode, valueIn } from "./sheet.ts";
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
  const value = fits ? SHORTCUTS.get(builtin.name)?.(sheet, sheet.top(count), builtin) : undefined;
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

/** Checks that a cell holds the user's function that it always has held, and gives that. */
function assumeHeld(sheet: Sheet, cell: string, id: number): Routine | undefined {
  const { span, routine } = sheet.plans.bindings[id];
  if (!span || !routine || span.name.length >= Header.LongMark) return undefined;
  const { tagCode, code } = valueIn(cell, ANY);
  sheet.spill();
  sheet.exitIf(`${tagCode}!==${Tag.Function}||!matching.sameStrings(${code},${span.start + 1})`, Reason.Miss);
  return routine;
}

export function writeCall(
  sheet: Sheet,
  token: T,
  count: number,
  self: Unit,
  unitFor: (routine: Routine) => Unit,
): void {
  const met = sheet.field(Node.Met);
  const named = token === T.Call ? sheet.bindingAt() : undefined;
  const local = named ? sheet.field(Node.Operand) : sheet.resultDistance(count + 1);
  /** The cells where a function would hide the one of that name, first to last. */
  const holders = [...(local === 0 ? [] : [cellAt(local)]), ...(named?.cell ? [String(named.cell)] : [])];
  const held = met >= Callee.Held ? assumeHeld(sheet, holders[0], met - Callee.Held) : undefined;
  const isByName = named !== undefined && (met === Callee.None || met === Callee.ByName);
  if (!held && !isByName) {
    writeIndirectCall(sheet, count);
    return;
  }
  for (const cell of held ? [] : holders) sheet.exitIf(`bytes[${cell}]===${Tag.Function}`, Reason.Miss);
  const routine = held ?? named?.routine;
  if (!held && named?.builtin) writeBuiltinCall(sheet, named.builtin, count);
  else if (routine?.parameters === count) writeDirectCall(sheet, routine, unitFor(routine), self);
  else {
    sheet.exit(Reason.Miss);
    sheet.replaceWithStored(count, ANY);
  }
}
