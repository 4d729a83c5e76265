import type { Call, Interruption } from "../builtins/call.ts";
import type { Workspace } from "../memory/workspace.ts";
import type { Binding, Operation } from "../plan/operation.ts";
import type { Plans } from "../plan/plans.ts";
import type { FunctionSpan } from "../syntax/outline.ts";
import type { Operators } from "../values/operators.ts";
import { type Calls, resultCell } from "./calls.ts";
import type { Variables } from "./variables.ts";

/** Why a run stopped. After a poke the registers stand just after it. */
export type Outcome = Interruption | "done";

/** What both engines work with. All of it is dropped together. */
export interface Engine {
  readonly space: Workspace;
  readonly plans: Plans;
  readonly calls: Calls;
  readonly variables: Variables;
  readonly operators: Operators;
  readonly call: Call;
}

/** Carries out a call of a built-in or of a structure's name, which need no frame. Its step has been taken. */
export function callInPlace(
  { calls, call }: Engine,
  { builtin, span }: Binding,
  operation: Operation,
  frame: number,
): Interruption | undefined {
  if (builtin) return call.run(builtin, resultCell(operation, frame), operation);
  calls.construct(span as FunctionSpan, span?.fields ?? [], operation, frame);
  return undefined;
}

export function needsFrame({ span }: Binding): boolean {
  return span !== undefined && span.fields === undefined;
}
