import type { Call, Interruption } from "../builtins/call.ts";
import type { Workspace } from "../memory/workspace.ts";
import type { Plans } from "../plan/plans.ts";
import type { Operators } from "../values/operators.ts";
import type { Calls } from "./calls.ts";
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
