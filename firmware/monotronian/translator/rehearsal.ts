// Calls of translated code that do nothing. They only sway when and how the host optimises it.
import { NO_FRAME } from "./exits.ts";
import type { Unit, UnitCode } from "./unit.ts";

const SOURCE_PER_CALL = 4;
/** Enough for the host to find any unit hot. Once it is optimised, they take a tenth of a millisecond. */
const CALLS_TO_REMIND = 32_000;
const LEAST_STEPS_BETWEEN = 150_000;
/** Of the steps since it was translated. */
const SHARE_BETWEEN = 4;

function call(code: UnitCode, times: number): void {
  for (let turn = 0; turn < times; turn++) code(NO_FRAME, 0, 0);
}

/** The host discards its optimised code on a path that it never saw taken, and every slice ends by the way out. */
export function rehearse(code: UnitCode, source: string): void {
  call(code, source.length / SOURCE_PER_CALL);
}

/**
 * Once the host has code for entering a function in mid-loop, it may stop counting that function's work and never
 * optimise its start, which leaves it three times slower. These calls are counted. `clock` is in steps.
 */
export class Reminders {
  private remindedAt = 0;
  private lastLeft: Unit | undefined = undefined;

  /** Slices mostly end in what is hot. */
  noteExit(unit: Unit): void {
    this.lastLeft = unit;
  }

  /** Not while an exit is waiting to be taken. */
  remindIfDue(clock: number): void {
    const unit = this.lastLeft;
    if (!unit?.code || clock - this.remindedAt < LEAST_STEPS_BETWEEN) return;
    if ((clock - unit.remindedAt) * SHARE_BETWEEN < clock - unit.translatedAt) return;
    this.remindedAt = unit.remindedAt = clock;
    call(unit.code, CALLS_TO_REMIND);
  }
}
