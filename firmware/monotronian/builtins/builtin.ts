import type { Pause } from "../../board/fuel.ts";
import type { HelpEntry } from "../../system/program.ts";
import type { Call } from "./call.ts";

export const MAX_BYTE = 0xff;

/**
 * It gives its result through `call`, or nil if it gives none. After a pause it is run again from the start, so it
 * must leave its arguments alone until it is done.
 */
// biome-ignore lint/suspicious/noConfusingVoidType: most bodies never pause, and return nothing
export type Body = (call: Call) => Pause | "poked" | undefined | void;

export interface Builtin extends HelpEntry {
  readonly least: number;
  readonly most: number;
  readonly body: Body;
}

export interface Declaration {
  /** Such as `plot(x, y[, on])` or `print(values...)`. The name and the count of arguments are read from it. */
  readonly usage: string;
  readonly summary: string;
  readonly example: string;
  readonly body: Body;
}

export function declare(group: string, declarations: readonly Declaration[]): Builtin[] {
  return declarations.map(({ usage, summary, example, body }) => {
    const [name, parameters] = usage.split("(");
    const count = (text: string): number => text.match(/\w+(?![\w.])/g)?.length ?? 0;
    const most = parameters.includes("...") ? Number.POSITIVE_INFINITY : count(parameters);
    return { name, group, usage, summary, example, least: count(parameters.split("[")[0]), most, body };
  });
}
