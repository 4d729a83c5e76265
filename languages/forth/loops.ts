// A DO loop's frame on the return stack. Frames are linked, so I works under a `>R` or in a word that the loop calls.
//
//   lp -> | index | limit | link |     link = cells to the frame outside it * 2 + direction
import { ProgramError } from "../../firmware/guest.ts";
import type { Memory } from "./memory.ts";
import { R } from "./registers.ts";

export const FRAME = { index: 0, limit: 1, link: 2, cells: 3 } as const;

export enum Direction {
  Up,
  Down,
}

export class Loops {
  private readonly cells: Int32Array;

  constructor(private readonly memory: Memory) {
    this.cells = memory.cells;
  }

  /** The innermost loop's frame is on top of the return stack. */
  get onTop(): boolean {
    return this.cells[R.lp] === this.cells[R.rp] && this.isFrame(this.cells[R.lp]);
  }

  /** Takes a limit and a start from the data stack. False when the loop has no turns. */
  enter(direction: Direction): boolean {
    const { cells, memory } = this;
    const start = memory.pop();
    const limit = memory.pop();
    if (direction === Direction.Up ? start > limit : start < limit) return false;
    memory.needStack(FRAME.cells, true);
    const frame = cells[R.rp] - FRAME.cells;
    cells[frame + FRAME.index] = start;
    cells[frame + FRAME.limit] = limit;
    cells[frame + FRAME.link] = ((cells[R.lp] - frame) << 1) | direction;
    cells[R.rp] = frame;
    cells[R.lp] = frame;
    return true;
  }

  /** Moves the index on. False when that would pass the limit, and the loop has ended. */
  advance(step: number, wanted?: Direction): boolean {
    const { cells } = this;
    const frame = this.topFrame();
    const direction: Direction = cells[frame + FRAME.link] & 1;
    if (step <= 0) throw new ProgramError(`a loop's step must be positive, not ${step}`);
    if (wanted !== undefined && wanted !== direction) throw new ProgramError(wrongWay(direction));
    const isUp = direction === Direction.Up;
    const index = cells[frame + FRAME.index] + (isUp ? step : -step);
    const goesOn = isUp ? index <= cells[frame + FRAME.limit] : index >= cells[frame + FRAME.limit];
    if (goesOn) cells[frame + FRAME.index] = index;
    else this.leave();
    return goesOn;
  }

  leave(): void {
    const frame = this.topFrame();
    this.cells[R.lp] = this.outside(frame);
    this.cells[R.rp] = frame + FRAME.cells;
  }

  /** The index of the loop that is `level` loops out from the innermost, if there is one. */
  index(level: number): number | undefined {
    let frame = this.cells[R.lp];
    for (let out = 0; out < level && this.isFrame(frame); out++) frame = this.outside(frame);
    return this.isFrame(frame) ? this.cells[frame + FRAME.index] : undefined;
  }

  private outside(frame: number): number {
    return frame + (this.cells[frame + FRAME.link] >> 1);
  }

  private isFrame(frame: number): boolean {
    return frame >= this.cells[R.rp] && frame <= this.memory.poolStart - FRAME.cells;
  }

  private topFrame(): number {
    if (this.onTop) return this.cells[R.lp];
    throw new ProgramError(this.isFrame(this.cells[R.lp]) ? "a >R inside the loop has no R>" : "no loop is running");
  }
}

export function wrongWay(direction: Direction): string {
  return direction === Direction.Up
    ? "DO counts up, with LOOP or +LOOP; use DOWNDO to count down"
    : "DOWNDO counts down, with LOOP or -LOOP; use DO to count up";
}
