// A small function that is written in place of its call. It gets no frame: its locals are JavaScript variables, and an
// exit goes back to before the call, for the interpreter to make it. So nothing may exit once it has changed a global.
import { Cell } from "../../memory/cells.ts";
import type { Operation, Routine } from "../plan/operation.ts";
import { Op } from "../plan/ops.ts";
import type { Operand, Value, Variable } from "./value-code.ts";

const MOST_OPERATIONS = 60;
/** Further below a frame's top than any real local, so that the two never share a `Variable`. */
const LOCALS_APART = 1 << 25;
/** They neither allocate, nor change an object, nor loop. */
const SIMPLE: ReadonlySet<Op> = new Set([
  ...[Op.Constant, Op.Read, Op.ReadLocal, Op.Assign, Op.Index, Op.Field, Op.Discard, Op.Return, Op.End],
  ...[Op.Calculate, Op.AddToSum, Op.Compare, Op.Negate, Op.Not, Op.LogicTest, Op.LogicEnd],
  ...[Op.IfTest, Op.ElifTest, Op.Else, Op.EndIf],
]);
const SIMPLE_BUILTINS: ReadonlySet<string> = new Set(
  "len length int float floor ceil min max abs xor shift contains get sqrt sin cos".split(" "),
);

export function isSimple({ operations, size }: Routine): boolean {
  const callsSimply = ({ kind, local, name }: Operation): boolean =>
    kind === Op.Call && local === 0 && SIMPLE_BUILTINS.has(name.builtin?.name ?? "");
  return size <= MOST_OPERATIONS && operations.every((each) => SIMPLE.has(each.kind) || callsSimply(each));
}

export class Inlining {
  hasChangedGlobal = false;
  /** It has come to need what only a real call has. */
  hasFailed = false;
  /** The arguments, by their distances, where the function never assigns to them. */
  readonly unchanged = new Map<number, Value>();

  /** `operands` are the caller's, with the arguments last. `steps` names the count of those taken so far. */
  constructor(
    readonly call: Operation,
    readonly routine: Routine,
    readonly operands: readonly Operand[],
    readonly steps: string,
    private readonly serial: number,
  ) {
    const assigned = new Set(routine.operations.filter(({ kind }) => kind === Op.Assign).map(({ local }) => local));
    for (const [index, value] of this.args.entries()) {
      // The variable that an argument was read from may be the global that is assigned.
      const variable = assigned.has(0) ? undefined : value.variable;
      if (!assigned.has((index + 1) * Cell.Size)) this.unchanged.set((index + 1) * Cell.Size, { ...value, variable });
    }
  }

  get args(): readonly Operand[] {
    return this.operands.slice(this.operands.length - this.call.count);
  }

  variableAt(distance: number): Variable {
    return -(this.serial * LOCALS_APART + distance);
  }
}
