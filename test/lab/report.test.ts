import { expect, test } from "vitest";
import type { Budget } from "../../emulator/lab/budget.ts";
import { comparisonCsv, formatBudget, formatComparison, formatSweep } from "../../emulator/lab/report.ts";

const FITS: Budget = {
  file: "a.mon",
  language: "monotronian",
  outcome: "finished",
  minRam: 1200,
  steps: 1,
  collections: 2,
  bytesTraced: 1500,
  seed: 0,
  outside: { source: 30, system: 4 },
  peak: {
    usage: [
      { kind: "data", name: "arrays", bytes: 600 },
      { kind: "data", name: "strings", bytes: 300 },
      { kind: "code", name: "program", bytes: 200 },
    ],
    wanted: { what: "a call", bytes: 50 },
    place: { file: "a.mon", line: 7, within: "f() line 2", source: "    f(\x1b)" },
  },
};
const ENDLESS: Budget = { ...FITS, file: '=b, "c".mon', outcome: "step limit", minRam: null, peak: undefined };

test("a report's shares add up to the budget", () => {
  expect(formatBudget(FITS)).toBe(`a.mon (monotronian) runs in 1,200 bytes
  1 step, 2 collections
  Not counted: 30 bytes of source run from the disk, and 4 bytes of its own in the system area.

The peak is at a.mon:7, in f() line 2
  f(←)

  arrays             600   50%  ████████████
  strings            300   25%  ██████
  program            200   17%  ████
  wanted for a call   50    4%  █
  unused              50    4%  █
`);
});

test("a comparison adds up each kind, and says why a budget is missing", () => {
  expect(
    formatComparison([FITS, ENDLESS])
      .split("\n")
      .map((line) => line.split(/ {2,}/).join("|")),
  ).toEqual([
    "file|language|least RAM|code|variables|stack|data|wanted|steps|collections|outside|peak",
    "a.mon|monotronian|1,200|200|0|0|900|50|1|2|34|line 7",
    '=b, "c".mon|monotronian|-|-|-|-|-|-|1|2|-|did not end within the step limit',
    "",
  ]);
});

test("CSV has plain numbers, and names that stay text", () => {
  expect(comparisonCsv([FITS, ENDLESS]).split("\n").slice(1)).toEqual([
    "a.mon,monotronian,finished,1200,200,0,0,900,50,1,2,30,4",
    `"'=b, ""c"".mon",monotronian,step limit,,,,,,,1,2,,`,
    "",
  ]);
});

test("a sweep without collections has no bars, and marks a run that failed", () => {
  const point = { ram: 2000, outcome: "finished", steps: 5, collections: 0, bytesTraced: 0 } as const;
  expect(
    formatSweep({ file: "a.fth", sweep: [point, { ...point, ram: 9, outcome: "failed" }] }),
  ).toBe(`a.fth as RAM shrinks
    RAM  steps  collections  bytes traced
  2,000      5            0             0
      9      5            0             0  failed
`);
});
