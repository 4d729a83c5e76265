import type { HelpEntry } from "../../system/program.ts";
import type { Body, Callable } from "./call.ts";

export const MAX_BYTE = 0xff;

export interface Builtin extends HelpEntry, Callable {}

/** A float. */
export interface Constant extends HelpEntry {
  readonly value: number;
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
