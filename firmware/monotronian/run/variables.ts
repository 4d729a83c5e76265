// Reading and assigning variables, beyond the engines' shortcuts. The registers stand at the operation.
import { ProgramError } from "../../board/errors.ts";
import { Cell, Tag } from "../../memory/cells.ts";
import type { Workspace } from "../memory/workspace.ts";
import type { Binding, Operation } from "../plan/operation.ts";
import type { Calls } from "./calls.ts";

export class Variables {
  constructor(
    private readonly space: Workspace,
    private readonly calls: Calls,
    private readonly defined: (binding: Binding) => void,
  ) {}

  /** Pushes what a name means: the local if it has been assigned, else the global, else a function or a constant. */
  read(operation: Operation, frame: number): void {
    const { space } = this;
    const { local, depth, payload: spelling } = operation;
    const { cell, span, builtin, constant } = operation.name;
    const result = frame - depth - Cell.Size;
    if (local !== 0 && space.bytes[frame - local] !== Tag.Unset) space.copy(result, frame - local);
    else if (cell !== 0 && space.bytes[cell] !== Tag.Unset) space.copy(result, cell);
    else if (span || builtin) space.set(result, Tag.Function, space.strings.literal(spelling));
    else if (constant) space.setFloat(result, constant.value);
    else throw this.calls.unknown(operation);
  }

  /** For `+=` and its like, on a local that has not been assigned. */
  notLocal(operation: Operation): ProgramError {
    const { name, cell } = operation.name;
    if (cell === 0) return new ProgramError(`${name} is not defined: assign it before changing it`);
    return new ProgramError(
      `${name} is a global: to change it, put global ${name} at the start of ${operation.routine.name}`,
    );
  }

  /** Assigns the cell at `distance` to a global, making that if need be. Gives the frame, which may move. */
  assignGlobal(binding: Binding, frame: number, distance: number): number {
    const { space } = this;
    space.strings.own(frame - distance);
    if (binding.cell === 0) {
      binding.cell = space.globals.define(binding.name);
      this.defined(binding);
    }
    const moved = space.words[space.R.frame];
    space.copy(binding.cell, moved - distance);
    return moved;
  }
}
