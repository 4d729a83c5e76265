// Budgets and sweeps as text. Each function gives whole lines.
import type { Place } from "../../firmware/board/errors.ts";
import type { RegionKind } from "../../firmware/memory/regions.ts";
import { printable } from "../../firmware/text/cp850.ts";
import { plural, shorten } from "../../firmware/text/wording.ts";
import type { Budget } from "./budget.ts";
import { outsideRemark, rankingRemark, totalOutside } from "./outside.ts";
import type { Series } from "./sweep.ts";
import { alignColumns, type Cell, toCsv } from "./table.ts";
import type { Outcome, Peak } from "./trial.ts";

const INDENT = "  ";
const BAR_WIDTH = 24;
const MOST_BLAMED = 8;
const SOURCE_WIDTH = 72;
const COMPARED_KINDS: readonly RegionKind[] = ["code", "variables", "stack", "data"];
const VERDICTS: Record<Outcome, string> = {
  finished: "",
  "out of memory": "does not fit in 16M",
  "step limit": "did not end within the step limit",
  failed: "fails for a reason other than memory",
};

/** One program: its least RAM, what fills it, and where. */
export function formatBudget(budget: Budget): string {
  const { file, language, outcome, minRam, steps, collections, peak, problem, outside } = budget;
  const verdict = minRam === null ? VERDICTS[outcome] : `runs in ${plural(minRam, "byte")}`;
  const lines = [`${file}${language ? ` (${language})` : ""} ${verdict}`];
  lines.push(`${INDENT}${plural(steps, "step")}, ${plural(collections, "collection")}`);
  const uncounted = minRam !== null && outsideRemark(outside);
  if (uncounted) lines.push(INDENT + uncounted);
  if (minRam !== null && problem) lines.push(`${INDENT}With one byte fewer: ${problem.message}`);
  if (peak) {
    const source = shorten(peak.place.source?.trim() ?? "", SOURCE_WIDTH);
    lines.push("", `${minRam === null ? "RAM ran out" : "The peak is"} at ${placeName(peak.place) || "the start"}`);
    if (source !== "") lines.push(INDENT + source);
    lines.push("", ...usageLines(peak, minRam).map((line) => INDENT + line), ...blameLines(peak));
  }
  return asText(lines);
}

/** Several programs side by side. */
export function formatComparison(budgets: readonly Budget[]): string {
  const heading = [
    "file",
    "language",
    "least RAM",
    ...COMPARED_KINDS,
    "wanted",
    "steps",
    "collections",
    "outside",
    "peak",
  ];
  const rows = budgets.map((budget): Cell[] => {
    const { file, language, outcome, minRam, steps, collections, peak, outside } = budget;
    const uncounted = minRam === null ? undefined : totalOutside(outside);
    const where = minRam === null ? VERDICTS[outcome] : shortPlaceName(peak?.place ?? {}, file);
    return [file, language ?? "", minRam ?? undefined, ...peakCells(budget), steps, collections, uncounted, where];
  });
  const upset = rankingRemark(budgets, ({ file }) => file);
  return asText([...alignColumns([heading, ...rows]), ...(upset ? ["", upset] : [])]);
}

export function comparisonCsv(budgets: readonly Budget[]): string {
  const heading = [
    "file",
    "language",
    "outcome",
    "minRam",
    ...COMPARED_KINDS,
    "wanted",
    "steps",
    "collections",
    "outsideSource",
    "outsideSystem",
  ];
  const rows = budgets.map((budget): Cell[] => {
    const { file, language, outcome, minRam, steps, collections, outside } = budget;
    const uncounted = minRam === null ? [undefined, undefined] : [outside.source, outside.system];
    return [file, language ?? "", outcome, minRam ?? undefined, ...peakCells(budget), steps, collections, ...uncounted];
  });
  return toCsv([heading, ...rows]);
}

export function formatSweep({ file, sweep }: Series): string {
  const most = Math.max(...sweep.map(({ bytesTraced }) => bytesTraced));
  const rows = sweep.map(({ ram, outcome, steps, collections, bytesTraced }): Cell[] => {
    return [ram, steps, collections, bytesTraced, outcome === "finished" ? bar(bytesTraced, most) : outcome];
  });
  const table = alignColumns([["RAM", "steps", "collections", "bytes traced", ""], ...rows]);
  return asText([`${file} as RAM shrinks`, ...table.map((line) => INDENT + line)]);
}

export function sweepCsv(series: readonly Series[]): string {
  const columns = ["ram", "outcome", "steps", "collections", "bytesTraced"] as const;
  const rows = series.flatMap(({ file, sweep }) => sweep.map((point) => [file, ...columns.map((name) => point[name])]));
  return toCsv([["file", ...columns], ...rows]);
}

function peakCells({ minRam, peak }: Budget): Cell[] {
  const measured = minRam === null ? undefined : peak;
  const bytesOf = (kind: RegionKind): Cell =>
    measured?.usage.reduce((sum, usage) => sum + (usage.kind === kind ? usage.bytes : 0), 0);
  return [...COMPARED_KINDS.map(bytesOf), measured?.wanted.bytes];
}

/** The shares of the peak. With the refused request and any slack, they add up to `minRam`. */
function usageLines({ usage, wanted }: Peak, minRam: number | null): string[] {
  const shares = [...usage, ...(wanted.bytes > 0 ? [{ name: `wanted for ${wanted.what}`, bytes: wanted.bytes }] : [])];
  const sum = shares.reduce((total, { bytes }) => total + bytes, 0);
  const total = Math.max(sum, minRam ?? 0);
  if (total > sum) shares.push({ name: "unused", bytes: total - sum });
  const percent = (bytes: number): string => `${Math.round((100 * bytes) / total)}%`.padStart("100%".length);
  return alignColumns(shares.map(({ name, bytes }) => [name, bytes, percent(bytes), bar(bytes, total)]));
}

function blameLines({ lines = [], stack = [], advice = [] }: Peak): string[] {
  const section = (title: string, rows: string[]): string[] =>
    rows.length === 0 ? [] : ["", title, ...rows.map((row) => INDENT + row)];
  const lineRows = lines.slice(0, MOST_BLAMED).map(({ line, bytes }): Cell[] => [`line ${line}`, bytes]);
  const stackRows = stack
    .slice(0, MOST_BLAMED)
    .map(({ name, frames, bytes }): Cell[] => [name, bytes, plural(frames, "frame")]);
  return [
    ...section("The data, by the line that made it", alignColumns(lineRows)),
    ...section("The call stack, by function", alignColumns(stackRows)),
    ...section("To need less", advice),
  ];
}

function placeName({ file, line, within }: Place): string {
  return [file && line && `${file}:${line}`, within].filter(Boolean).join(", in ");
}

function shortPlaceName({ file, line }: Place, mainFile: string): string {
  if (line === undefined) return "";
  return file === undefined || file === mainFile ? `line ${line}` : `${file}:${line}`;
}

function bar(value: number, whole: number): string {
  return value === 0 ? "" : "█".repeat(Math.max(Math.round((BAR_WIDTH * value) / whole), 1));
}

function asText(lines: readonly string[]): string {
  return lines.map((line) => `${printable(line)}\n`).join("");
}
