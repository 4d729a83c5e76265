// What a `for … in` keeps in the frame: its collection, and a position in it.

import { Cell, isCollection, Tag } from "../../memory/cells.ts";
import { Reason } from "./exits.ts";
import { itemValue } from "./item-code.ts";
import { openHeader } from "./open-arrays.ts";
import type { Sheet } from "./sheet.ts";
import type { Operand } from "./value-code.ts";
import { ANY, cellAt, inFrame, known, onlyTag, storeCode, tagIn, valueIn } from "./value-code.ts";

const KEPT = 2;

/** Both cells are up to date. `tags` are those that the collection has had. */
function holdPlace(sheet: Sheet, distance: number, tags: number): void {
  const cell = inFrame(distance);
  const tag = onlyTag(tags) === Tag.Char ? ANY : onlyTag(tags);
  const position = `n${sheet.freshName()}`;
  sheet.operands.push(
    { ...valueIn(cell, tag), distance, stored: true },
    { ...known(Tag.Integer, position), distance: distance + Cell.Size, stored: true },
  );
  sheet.emit(`let ${position}=${valueIn(inFrame(distance + Cell.Size), Tag.Integer).code};`);
}

/** Unless it has always had the one type, the runtime checks it. */
function checkCollection(sheet: Sheet, distance: number, tags: number): void {
  if (tags === 0) sheet.exit(Reason.Miss);
  else if (onlyTag(tags) !== ANY) sheet.exitIf(`${tagIn(inFrame(distance))}!==${onlyTag(tags)}`, Reason.Miss);
}

function lengthCode({ tag, code, distance }: Operand): string {
  if (isCollection(tag)) return `(view.getInt32(${code},true)>>>8)`;
  return tag === Tag.String ? `strings.length(${code})` : `operators.sequences.lengthIn(${cellAt(distance)})`;
}

/** Gives the test of whether the loop runs at all. */
export function startEach(sheet: Sheet): string {
  const { depth: distance, operandTags } = sheet.operation;
  sheet.spill();
  checkCollection(sheet, distance, operandTags);
  if (onlyTag(operandTags) === ANY) {
    sheet.leaveToRuntime();
    sheet.emit(`operators.sequences.startsEach(${cellAt(distance)});`);
  }
  sheet.emit(storeCode(inFrame(distance + Cell.Size), known(Tag.Integer, "0")));
  sheet.drop(1);
  holdPlace(sheet, distance, operandTags);
  return `${lengthCode(sheet.top(KEPT)[0])}>0`;
}

/** For a loop that the interpreter has begun. */
export function resumeEach(sheet: Sheet): void {
  const { depth, operandTags } = sheet.operation;
  checkCollection(sheet, depth - Cell.Size, operandTags);
  holdPlace(sheet, depth - Cell.Size, operandTags);
}

export function writeEachItem(sheet: Sheet): void {
  const [collection, position] = sheet.top(KEPT);
  const { tag, code, distance } = collection;
  if (sheet.operation.resultTags === 0) sheet.exit(Reason.Miss);
  if (isCollection(tag)) sheet.replace(0, itemValue(sheet, openHeader(sheet, code), position.code));
  else if (tag === Tag.String) sheet.replace(0, known(Tag.Char, `bytes[strings.start(${code})+${position.code}]`));
  else {
    sheet.emit(`operators.sequences.loadEach(${cellAt(distance)});`);
    sheet.replaceWithStored(0, ANY);
  }
}

/** Moves on, unless `leaveIf` leaves the loop. */
export function moveOn(sheet: Sheet, leaveIf: (condition: string) => void): void {
  const [collection, position] = sheet.top(KEPT);
  leaveIf(`${position.code}+1>=${lengthCode(collection)}`);
  sheet.emit(`${position.code}=${position.code}+1|0;${storeCode(inFrame(position.distance), position, true)}`);
}
