// The operations that have been made to be run. When they are dropped they are used again: the host's collector would
// let several times their size pile up.
import { Operation, Routine } from "./operation.ts";
import { Op } from "./ops.ts";

const NO_ROUTINE = new Routine("", 0, []);

export class OperationPool {
  private readonly operations: Operation[] = [];
  /** How many are in use. */
  taken = 0;

  take(kind: Op, pc: number, depth: number, routine: Routine, number: number): Operation {
    const operation = this.operations[this.taken++];
    if (operation) return operation.become(kind, pc, depth, routine, number);
    this.operations.push(new Operation(kind, pc, depth, routine, number));
    return this.operations[this.taken - 1];
  }

  /** Frees all but so many, and has them let go of what they referred to. */
  keepFirst(count: number): void {
    while (this.taken > count) this.operations[--this.taken].become(Op.End, 0, 0, NO_ROUTINE, 0);
  }
}
