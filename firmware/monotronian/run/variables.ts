// Reading and assigning variables, beyond the engines' shortcuts. The registers stand at the node.
import { Cell, Tag } from "../../memory/cells.ts";
import type { Workspace } from "../memory/workspace.ts";
import type { Calls } from "./calls.ts";
import { Node } from "./node.ts";
import type { Binding, Plans } from "./plans.ts";

export class Variables {
  private readonly space: Workspace;

  constructor(
    private readonly plans: Plans,
    private readonly calls: Calls,
    private readonly defined: (binding: Binding) => void,
  ) {
    this.space = plans.space;
  }

  /** Pushes what a name means: the local if it has been assigned, else the global, else a function. */
  read(node: number, frame: number): void {
    const { space, plans } = this;
    const local = plans.nodes[node + Node.Operand];
    const { name, cell, span, builtin } = plans.bindingAt(node);
    const result = frame - plans.nodes[node + Node.Depth] - Cell.Size;
    if (local !== 0 && space.bytes[frame - local] !== Tag.Unset) space.copy(result, frame - local);
    else if (cell !== 0 && space.bytes[cell] !== Tag.Unset) space.copy(result, cell);
    else if (span || builtin)
      space.set(result, Tag.Function, space.strings.literal((space.words[space.R.pc] >> 1) + 1));
    else throw this.calls.unknown(name, `${name} is not defined`);
  }

  /** Assigns the cell at `distance` to the node's global, making that if need be. Gives the frame, which may move. */
  assignGlobal(node: number, frame: number, distance: number): number {
    const { space } = this;
    const binding = this.plans.bindingAt(node);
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
