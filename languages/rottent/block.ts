// The JavaScript for a run of instructions that is entered only at its start.
// Within it the top of the stack is in constants, which are written to RAM at its end.
import type { FlowBlock, Jump } from "../../firmware/guest.ts";
import { CELL, type Segment } from "./memory.ts";

/** A number that is known now, or the name of a JavaScript constant. */
export type Value = number | string;

export const startOf = ({ startRegister }: Segment): string => `words[${startRegister}]`;
export const endOf = ({ endRegister }: Segment): string => `words[${endRegister}]`;
export const limitOf = ({ limitRegister }: Segment): string => `words[${limitRegister}]`;

/** The interpreter must do the instruction at `pc`. */
export function leaveAt(pc: number): string {
  return `pc = ${pc}; jumped = false; break leave;`;
}

export class Block {
  /** The addresses of the names that it has looked up. */
  readonly addresses = new Map<number, string>();
  private readonly parts: (string | Jump)[] = [];
  private readonly obstacles: string[] = [];
  private pushed: Value[] = [];
  private taken = 0;
  private mostTaken = 0;
  private peak = 0;

  constructor(private readonly start: number) {}

  run(part: string | Jump): void {
    this.parts.push(part);
  }

  constant(expression: string): string {
    const name = `v${this.parts.length}`;
    this.run(`const ${name} = ${expression};`);
    return name;
  }

  pop(): Value {
    if (this.pushed.length === 0) this.mostTaken = ++this.taken;
    return this.pushed.pop() ?? this.constant(`view.getInt32(end - ${this.taken * CELL} | 0, true)`);
  }

  push(value: Value): void {
    this.pushed.push(value);
    this.peak = Math.max(this.peak, this.pushed.length - this.taken);
  }

  compute(expression: string): void {
    this.push(this.constant(expression));
  }

  /** Statements that would bring the stack in RAM up to date. */
  spill(): string {
    const { pushed, taken } = this;
    const writes = pushed.map((value, index) => `view.setInt32(end + ${(index - taken) * CELL} | 0, ${value}, true);`);
    return writes.join("") + (pushed.length === taken ? "" : `end = end + ${(pushed.length - taken) * CELL} | 0;`);
  }

  /** Brings it up to date. Nothing may be pushed or popped afterwards. */
  settle(): void {
    this.run(this.spill());
    this.pushed = [];
    this.taken = 0;
  }

  /** Leaves the whole block to the interpreter if this holds at its start. */
  refuseIf(condition: string): void {
    this.obstacles.push(condition);
  }

  finish(instructionCount: number): FlowBlock {
    const { mostTaken, peak } = this;
    if (mostTaken > 0) this.refuseIf(`(end - ${mostTaken * CELL} | 0) < floor`);
    if (peak > 0) this.refuseIf(`(end + ${peak * CELL} | 0) > ceiling`);
    const check = this.obstacles.length > 0 ? `if (${this.obstacles.join(" || ")}) { ${leaveAt(this.start)} }` : "";
    return [`${check} work = work + ${instructionCount} | 0;`, ...this.parts];
  }
}
