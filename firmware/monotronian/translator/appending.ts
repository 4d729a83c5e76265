// `append`, for translated code. The host discards its optimised code on a path that it never saw taken, as growing
// often is at one place in a program. Here all places share that path.
import { Cell, pointsToString, Tag } from "../../memory/cells.ts";
import { ROOM_FOR_LITERAL } from "../memory/strings.ts";
import type { Workspace } from "../memory/workspace.ts";
import type { Operation } from "../plan/operation.ts";
import type { Plans } from "../plan/plans.ts";

export class Appending {
  private readonly space: Workspace;

  constructor(private readonly plans: Plans) {
    this.space = plans.space;
  }

  /** For a value that is no literal. Any object may move. */
  add(call: Operation, frame: number, array: number, tag: Tag, payload: number): void {
    this.stand(call, frame);
    if (!this.space.arrays.appendIfRoom(array, tag, payload)) this.addThroughCells(call, frame, array, tag, payload);
  }

  addAny(call: Operation, frame: number, array: number, tag: Tag, payload: number): void {
    if (pointsToString(tag) && payload < this.space.heap.start) this.addLiteral(call, frame, array, tag, payload);
    else this.add(call, frame, array, tag, payload);
  }

  private addLiteral(call: Operation, frame: number, array: number, tag: Tag, payload: number): void {
    const { heap, strings } = this.space;
    this.stand(call, frame);
    if (heap.hasFree(ROOM_FOR_LITERAL)) this.add(call, frame, array, tag, strings.ownedInFreeRoom(payload));
    else this.addThroughCells(call, frame, array, tag, payload);
  }

  /** A first item or a literal takes free room, which the frame's limit bounds; and a budget asks which line took it. */
  private stand(call: Operation, frame: number): void {
    const { words, R } = this.space;
    words[R.pc] = call.pc;
    words[R.stackLimit] = frame - call.routine.frameSize;
  }

  private addThroughCells(call: Operation, frame: number, array: number, tag: Tag, payload: number): void {
    const { space } = this;
    const valueCell = frame - call.depth;
    space.set(valueCell + Cell.Size, Tag.Array, array);
    space.set(valueCell, tag, payload);
    this.plans.standAt(call, frame);
    space.arrays.append(valueCell + Cell.Size, 0, valueCell);
  }
}
