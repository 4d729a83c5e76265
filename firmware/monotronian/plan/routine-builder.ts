// Lays out a page of a routine as its operations are added: where each operand lies in the frame, and where jumps land.
import { Cell } from "../../memory/cells.ts";
import { Observed, Operation, type Routine } from "./operation.ts";
import type { OperationPool } from "./operation-pool.ts";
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

/** Where jumps go. */
export class Label {
  /** The operation's, once that is known. */
  constructor(public number = -1) {}
}

export class RoutineBuilder {
  private readonly operations: Operation[] = [];
  private readonly jumps: { from: Operation; to: Label }[] = [];

  /** `first` is the number of its first operation, and `depth` the bytes of the frame that are live. */
  constructor(
    private readonly pool: OperationPool,
    readonly routine: Routine,
    readonly first: number,
    public depth: number,
  ) {}

  /** Of the operation that is added next. */
  get number(): number {
    return this.first + this.operations.length;
  }

  /** Adds an operation, of the token at an offset, that takes and then gives so many cells. */
  add(kind: Op, at: number, taken = 0, given = 0): Operation {
    const { operations, routine } = this;
    const operation = this.pool.take(kind, pcOf(at, kind), this.depth, routine, this.number);
    if (OBSERVED_ITEMS.has(kind) || isCall(kind)) operation.observed = new Observed();
    if (operations.length > 0) operations[operations.length - 1].next = operation;
    operations.push(operation);
    this.depth += (given - taken) * Cell.Size;
    routine.frameSize = Math.max(routine.frameSize, this.depth);
    return operation;
  }

  /** As `add`, of an operation that may go to a label. */
  jump(kind: Op, at: number, to: Label, taken = 0, given = 0): Operation {
    const from = this.add(kind, at, taken, given);
    this.jumps.push({ from, to });
    return from;
  }

  /** It marks whatever is added next. */
  land(label: Label): void {
    label.number = this.number;
  }

  /** Once every label has landed, here or on another page. */
  finish(): Operation[] {
    const { operations } = this;
    for (const { from, to } of this.jumps) from.target = this.numbered(to.number);
    const last = operations[operations.length - 1];
    if (last.kind !== Op.End) last.next = this.numbered(this.number);
    return operations;
  }

  private numbered(number: number): Operation {
    const isHere = number >= this.first && number < this.number;
    return isHere ? this.operations[number - this.first] : new Operation(Op.Elsewhere, 0, 0, this.routine, number);
  }
}
