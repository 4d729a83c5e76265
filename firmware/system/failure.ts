// Turns what a program threw into the diagnostic that the user sees.
import { type Diagnostic, OutOfMemory, type ProgramError } from "../board/errors.ts";
import { isLive, totalUsage } from "../memory/regions.ts";
import { withCommas } from "../text/wording.ts";
import type { Inspectable } from "./program.ts";

const HOLDERS_NAMED = 3;

function largest(title: string, holders: { name: string; bytes: number }[]): string[] {
  const named = holders
    .filter(({ bytes }) => bytes > 0)
    .sort((a, b) => b.bytes - a.bytes)
    .slice(0, HOLDERS_NAMED);
  if (named.length === 0) return [];
  return [`${title}: ${named.map(({ name, bytes }) => `${name} ${withCommas(bytes)}`).join(", ")}`];
}

export function diagnose(error: ProgramError, program: Inspectable): Diagnostic {
  const { message } = error;
  const place = error.place ?? program.locate();
  if (!(error instanceof OutOfMemory)) return { kind: "error", message, ...place };
  const notes = [
    ...largest("most bytes held by", totalUsage(program.regions()).filter(isLive)),
    ...largest("largest variables", program.holdings?.() ?? []),
  ];
  const { what, wanted, free } = error;
  return { kind: "memory", message, ...place, notes, shortfall: { what, wanted, free } };
}
