// Words for what programs use outside program RAM, for the reports and the page alike.
import type { Outside } from "../../firmware/system/outside-use.ts";
import { plural, withCommas } from "../../firmware/text/wording.ts";
import type { Budget } from "./budget.ts";

export function totalOutside({ source, system }: Outside): number {
  return source + system;
}

/** Undefined when least RAM is all that it used. */
export function outsideRemark({ source, system }: Outside): string | undefined {
  const parts = [
    source > 0 && `${plural(source, "byte")} of source run from the disk`,
    system > 0 && `${plural(system, "byte")} of its own in the system area`,
  ].filter(Boolean);
  return parts.length === 0 ? undefined : `Not counted: ${parts.join(", and ")}.`;
}

/** Undefined unless some program needs less RAM than another only by what it keeps outside. */
export function rankingRemark<Entry extends Budget>(
  budgets: readonly Entry[],
  nameOf: (budget: Entry) => string,
): string | undefined {
  const entries = budgets.flatMap((budget) => {
    const { minRam, outside } = budget;
    return minRam === null ? [] : [{ name: nameOf(budget), inside: minRam, all: minRam + totalOutside(outside) }];
  });
  const isUpset = entries.some((a) => entries.some((b) => Math.sign(a.inside - b.inside) !== Math.sign(a.all - b.all)));
  if (!isUpset) return undefined;
  const order = entries.toSorted((a, b) => a.all - b.all).map(({ name, all }) => `${name} ${withCommas(all)}`);
  return `Counting what they use outside program RAM changes the order: ${order.join("; ")}.`;
}
