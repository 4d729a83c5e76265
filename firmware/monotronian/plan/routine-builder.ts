// Lays out a routine as its operations are added: where each operand lies in the frame, and where jumps land.
import { Cell } from "../../memory/cells.ts";
import { Observed, Operation, type Routine } from "./operation.ts";
import { isCall, Op } from "./ops.ts";
import { pcOf } from "./pc.ts";

const OBSERVED_ITEMS: ReadonlySet<Op> = new Set([
  Op.Index,
  Op.AssignIndex,
  Op.UpdateIndex,
  Op.EachItem,
  Op.Field,
  Op.AssignField,
  Op.UpdateField,
]);

export class RoutineBuilder {
  /** Bytes of the frame that are live. */
  depth = 0;
  /** Jumps to the operation that is added next. */
  private landing: Operation[] = [];

  constructor(readonly routine: Routine) {}

  /** Adds an operation, of the token at an offset, that takes and then gives so many cells. */
  add(kind: Op, at: number, taken = 0, given = 0): Operation {
    const { operations } = this.routine;
    const operation = new Operation(kind, pcOf(at, kind), this.depth, this.routine, operations.length);
    if (OBSERVED_ITEMS.has(kind) || isCall(kind)) operation.observed = new Observed();
    if (operations.length > 0) operations[operations.length - 1].next = operation;
    operations.push(operation);
    for (const jump of this.landing) jump.target = operation;
    if (this.landing.length > 0) this.landing = [];
    this.grow(given - taken);
    return operation;
  }

  /** Gives the last new cell's distance below the frame's top. */
  grow(cells: number): number {
    this.depth += cells * Cell.Size;
    this.routine.frameSize = Math.max(this.routine.frameSize, this.depth);
    return this.depth;
  }

  /** These jump to whatever is added next. */
  land(jumps: readonly Operation[]): void {
    for (const jump of jumps) this.landing.push(jump);
  }
}
