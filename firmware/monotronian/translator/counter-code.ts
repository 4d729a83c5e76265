// What a `for` keeps in the frame: its counter, its limit and any step. `count` is how many cells that is.
import { Tag } from "../../memory/cells.ts";
import { Reason } from "./exits.ts";
import type { Sheet } from "./sheet.ts";
import { inFrame, known, storeCode, valueIn } from "./value-code.ts";

/** The cells are up to date. From here on their values are in JavaScript variables too. */
function holdCounters(sheet: Sheet, count: number): void {
  const held = sheet.top(count).map(({ code, distance, constant }, index) => {
    const name = index === 0 ? `n${sheet.freshName()}` : sheet.hold(code);
    if (index === 0) sheet.emit(`let ${name}=${code};`);
    return { ...known(Tag.Integer, name, index === 0 ? undefined : constant), distance, stored: true };
  });
  sheet.operands.splice(-count, count, ...held);
}

function withinLimit(sheet: Sheet, counter: string, count: number): string {
  const [, limit, step] = sheet.top(count);
  const [up, down] = [`${counter}<=${limit.code}`, `${counter}>=${limit.code}`];
  if (step && !step.constant) return `(${step.code}>0?${up}:${down})`;
  return (step?.constant ?? 1) > 0 ? up : down;
}

/** Gives the test of whether the loop runs at all. */
export function startCounting(sheet: Sheet, count: number): string {
  const areIntegers = sheet.top(count).every((bound) => sheet.narrow(bound, Tag.Integer).tag === Tag.Integer);
  if (!areIntegers) sheet.exit(Reason.Plain);
  sheet.spill();
  holdCounters(sheet, count);
  const [counter, , step] = sheet.top(count);
  if (step && !step.constant) sheet.exitIf(`${step.code}===0`, Reason.Plain);
  return withinLimit(sheet, counter.code, count);
}

/** For a loop that the interpreter has begun. */
export function resumeCounting(sheet: Sheet, count: number): void {
  for (let index = count; index > 0; index--) {
    const distance = sheet.resultDistance(index);
    sheet.operands.push({ ...valueIn(inFrame(distance), Tag.Integer), distance, stored: true });
  }
  holdCounters(sheet, count);
}

/** Counts on, unless `leaveIf` leaves the loop. */
export function countOn(sheet: Sheet, count: number, leaveIf: (condition: string) => void): void {
  const [counter, , step] = sheet.top(count);
  const next = sheet.hold(`${counter.code}+${step?.code ?? 1}`);
  leaveIf(`!(${withinLimit(sheet, next, count)})`);
  sheet.emit(`${counter.code}=${next}|0;${storeCode(inFrame(counter.distance), counter, true)}`);
}
