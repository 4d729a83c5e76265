/**
 * Why running paused.
 * - `fuel`: a step is due and there is no fuel for it.
 * - `busy`: the slice has worked long enough, between steps.
 * - `key`: nothing can happen until a key comes.
 * - `poll`: a program looked for a key in piped input; the host may supply some first.
 * - `frame`: waiting for the clock.
 */
export type Pause = "fuel" | "busy" | "key" | "poll" | "frame";

/**
 * A few shared arrays can stand for text without end. So long text takes a step for this many pieces (an item, a
 * bracket, a comma or a line), and meets the step limit.
 */
export const PIECES_PER_STEP = 1024;

/** Keeps fuel a small integer for the engines. */
export const MAX_FUEL = 2 ** 30 - 1;

/** In units of about 10 ns: one token walked, one character printed, or a few dozen bytes copied. */
const WORK_PER_SLICE = 200_000;

/**
 * What one slice may do. A step is one loop turn or one call: before taking one, pause with `fuel` if `left` is 0,
 * else take one off. Anything whose cost grows with the data also calls `work`, so that Break stays quick.
 */
export class Fuel {
  left = 0;
  /** For machine code: its processor pauses with `busy` once these have run out. So 1 lets one instruction run. */
  cycles = 0;
  private usable = 0;
  private worked = 0;

  fill(steps: number, cycles = MAX_FUEL): void {
    this.cycles = cycles;
    this.left = steps;
    this.usable = steps;
    this.worked = 0;
  }

  /** May set `left` to 0, so a loop that keeps `left` in a local must store it first and read it again after. */
  work(amount: number): void {
    const { left } = this;
    this.worked += amount | 0;
    // No rare path: the host would throw away all the code that it had built this into, on first taking it.
    const forfeit = this.worked < WORK_PER_SLICE ? 0 : left;
    this.usable -= forfeit;
    this.left = left - forfeit;
  }

  endSlice(): void {
    this.work(WORK_PER_SLICE);
  }

  /** The slice has done enough work. Loops that take no steps check this and pause with `busy`. */
  get tired(): boolean {
    return this.worked >= WORK_PER_SLICE;
  }

  get stepsTaken(): number {
    return this.usable - this.left;
  }
}
