// The same tasks in each language that can express them: one table, for the lab and for the docs.
import type { RegionKind } from "../../../../firmware/memory/regions.ts";
import type { Program } from "../../../../firmware/system/program.ts";
import { withCommas } from "../../../../firmware/text/wording.ts";
import { ROM_SOURCES } from "../../../../roms/sources.ts";
import { totalOutside } from "../../../lab/outside.ts";
import type { Finding, Job } from "./job.ts";

export interface Task {
  readonly name: string;
  readonly title: string;
}

export const TASKS: readonly Task[] = [
  { name: "fib", title: "The 20th Fibonacci number, by recursion" },
  { name: "primes", title: "The primes up to 1,000, counted by trial division" },
  { name: "poly", title: "x³ − 2x + 5 at 12" },
];

const KINDS: readonly RegionKind[] = ["code", "variables", "stack", "data"];

export const COLUMNS: readonly string[] = [
  "Least RAM",
  "Code",
  "Variables",
  "Stack",
  "Data",
  "Wanted",
  "Steps",
  "Outside",
];

export function jobsOf({ name }: Task): Job[] {
  return ROM_SOURCES.filter(([file]) => file.startsWith(`${name}.`)).map(([file]) => ({ file, withProfile: true }));
}

/** The tasks' images are built from C. */
export function titleIn({ title, machineCode }: Program): string {
  return machineCode ? `C, on ${title}` : title;
}

export function smallestFirst(findings: readonly Finding[]): Finding[] {
  return findings.toSorted((a, b) => (a.minRam ?? Number.MAX_VALUE) - (b.minRam ?? Number.MAX_VALUE));
}

/** A row's cells, under `COLUMNS`. */
export function figuresOf({ minRam, peak, steps, outside }: Finding): string[] {
  const bytesOf = (kind: RegionKind): number | undefined =>
    peak?.usage.reduce((sum, usage) => sum + (usage.kind === kind ? usage.bytes : 0), 0);
  const figures = [minRam ?? undefined, ...KINDS.map(bytesOf), peak?.wanted.bytes, steps, totalOutside(outside)];
  return figures.map((figure) => (figure === undefined ? "-" : withCommas(figure)));
}

/** What the programs printed: one answer, if they agree. */
export function answersOf(findings: readonly Finding[]): string[] {
  return [...new Set(findings.map(({ profile }) => profile?.output.trim() ?? "nothing"))];
}
