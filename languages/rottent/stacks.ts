// The data stack is cells, oldest first. The call stack is frames, oldest first:
//
//   | where to return to, in the code | `here` before the call | `latest` before the call |
import { MachineFault, ProgramError } from "../../firmware/guest.ts";
import { CELL, type Memory, R, type Segment } from "./memory.ts";
import type { Storage } from "./storage.ts";

export const SAVED_HERE = CELL;
export const SAVED_LATEST = 2 * CELL;
export const FRAME_SIZE = 3 * CELL;

const { here: HERE, latest: LATEST } = R;

/** The interpreter knows which symbol was short of numbers, and words the error. */
export class StackEmpty extends ProgramError {}

export class DataStack {
  private readonly segment: Segment;
  private readonly view: DataView;

  constructor(memory: Memory) {
    this.segment = memory.stack;
    this.view = memory.ram.view;
  }

  get depth(): number {
    return Math.floor(this.segment.length / CELL);
  }

  get isEmpty(): boolean {
    return this.segment.length < CELL;
  }

  push(value: number): void {
    this.view.setInt32(this.segment.grow(CELL), value, true);
  }

  pop(): number {
    if (this.isEmpty) throw new StackEmpty("the stack is empty");
    return this.view.getInt32(this.segment.shrink(CELL), true);
  }

  /** Up to `limit` of the newest numbers, oldest first, for people to read. */
  list(limit: number): string {
    const count = Math.min(this.depth, limit);
    const from = this.segment.end - count * CELL;
    const numbers = Array.from({ length: count }, (_, index) => this.view.getInt32(from + index * CELL, true));
    return (this.depth > limit ? "... " : "") + numbers.join(" ");
  }
}

export class CallStack {
  private readonly segment: Segment;
  private readonly view: DataView;
  private readonly words: Int32Array;

  constructor(
    memory: Memory,
    private readonly storage: Storage,
  ) {
    this.segment = memory.calls;
    this.view = memory.ram.view;
    this.words = memory.ram.words;
  }

  get depth(): number {
    return Math.floor(this.segment.length / FRAME_SIZE);
  }

  enter(returnTo: number): void {
    const frame = this.segment.grow(FRAME_SIZE);
    this.view.setInt32(frame, returnTo, true);
    this.view.setInt32(frame + SAVED_HERE, this.words[HERE], true);
    this.view.setInt32(frame + SAVED_LATEST, this.words[LATEST], true);
  }

  /** Forgets what the macro defined, and gives where to go on. */
  leave(): number {
    if (this.segment.length < FRAME_SIZE) throw new MachineFault("Rottent's call stack is damaged");
    const frame = this.segment.shrink(FRAME_SIZE);
    const here = this.view.getInt32(frame + SAVED_HERE, true);
    if (here !== this.words[HERE]) this.storage.forget(here, this.view.getInt32(frame + SAVED_LATEST, true));
    return this.view.getInt32(frame, true);
  }

  /** Where a frame returns to. The oldest is 0. */
  returnOf(frame: number): number {
    return this.view.getInt32(this.segment.start + frame * FRAME_SIZE, true);
  }
}
