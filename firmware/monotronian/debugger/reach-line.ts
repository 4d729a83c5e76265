import type { Workspace } from "../memory/workspace.ts";
import type { Operation, Routine } from "../plan/operation.ts";
import { NO_CALLER, offsetOf } from "../plan/pc.ts";
import type { Engine, Outcome } from "../run/engine.ts";
import { LINE_WATCHERS } from "./watcher.ts";

/** More in a function than in its caller, though one that the top level calls may have the same frame. */
export function depthOf(space: Workspace, routine: Routine, frame: number): number {
  // A `main` that the machine called follows on from the top level.
  const isCalled = routine.locals.length > 0 && space.payload(frame - routine.returnCell) !== NO_CALLER;
  return space.globalsStart - frame + Number(isCalled);
}

/** Carries out an `Op.Line`. The registers pass it first, so that a machine with no debugger can carry on from here. */
export function reachLine({ space, plans }: Engine, line: Operation, frame: number): Outcome | undefined {
  plans.standAt(line.next.actual, frame);
  const watcher = LINE_WATCHERS.get(space.system.board);
  return watcher?.stopsAt(offsetOf(line.pc), depthOf(space, line.routine, frame)) ? "busy" : undefined;
}
