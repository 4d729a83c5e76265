import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { findBudget, type Progress } from "../../emulator/lab/budget.ts";
import { ScratchDisk } from "../../emulator/lab/scratch-disk.ts";
import { runSweep, sweepSizes } from "../../emulator/lab/sweep.ts";
import { runTrial, type Trial } from "../../emulator/lab/trial.ts";
import { MemoryDisk } from "../../emulator/machine/disks.ts";
import { programs } from "../monotronian/generator.ts";
import { leastRam } from "../monotronian/support.ts";
import { runFile } from "../support/harness.ts";

const experiment = (file: string, text: string) => ({ file, disk: new MemoryDisk({ [file]: text }) });
const romFile = (name: string) => readFileSync(`roms/disk/${name}`, "utf8");
const CHURN = 'kept := array_int(300)\nfor i := 1 to 2000\ns := "item " + string(i)\nnext\n';

test.each([
  ["monotronian", "p.mon", "fn f(n)\nif n == 0 then return [0]\nreturn [f(n - 1)]\nendfn\nx := f(40)\n"],
  ["monotronian", "p.mon", "a := array_int(100000)\n"],
  ["forth", "p.fth", romFile("primes.fth")],
  ["fflat", "p.ff", "2 4000 ^ dup * drop\n"],
  ["rottent", "p.rtn", romFile("fib.rtn")],
  ["scotty", "p.scotty", romFile("poly.scotty")],
])("the budget of a %s program is exact to the byte", (language, file, text) => {
  const budget = findBudget(experiment(file, text));
  expect(budget).toMatchObject({ file, language, outcome: "finished", problem: undefined });
  const ram = budget.minRam as number;
  const fitting = runFile(file, text, { ram });
  expect([fitting.exitCode, fitting.machine.steps]).toEqual([0, budget.steps]);
  expect(runFile(file, text, { ram: ram - 1 }).exitCode).toBe(3);
  const held = budget.peak?.usage.reduce((sum, { bytes }) => sum + bytes, budget.peak.wanted.bytes);
  expect(held).toBe(ram);
  expect(structuredClone(budget)).toEqual(budget);
});

test("the peak is where the most is held, not where the program ends", () => {
  const text = "a := array_int(500)\nb := array_int(900)\na := nil\nb := nil\nc := array_int(1000)\n";
  const { peak } = findBudget(experiment("p.mon", text));
  expect(peak?.place).toMatchObject({ file: "p.mon", line: 2 });
  expect(peak?.usage[0].kind).toBe("data");
  expect(peak?.usage[0].bytes).toBeGreaterThanOrEqual(1400);
});

test.each([
  ["failed", "p.mon", "x := 1 / 0\n"],
  ["failed", "p.txt", ""],
  ["step limit", "p.mon", "while true\nendwhile\n"],
  ["out of memory", "p.mon", "a := array_int(20000000)\n"],
])("there is no budget when the outcome is %s", (outcome, file, text) => {
  const budget = findBudget({ ...experiment(file, text), maxSteps: 1000 });
  expect(budget).toMatchObject({ outcome, minRam: null, problem: { message: expect.any(String) } });
});

test("a program that needs RAM by its address says why one byte fewer fails", () => {
  const budget = findBudget(experiment("p.mon", "x := peek(0x20002000 + 999)\n"));
  expect(budget).toMatchObject({ minRam: 1000, peak: undefined, problem: { kind: "error" } });
});

test("every run has the same seed, arguments and input", () => {
  const text = "fn main(args)\na := array_int(random(1000) + int(args[0]) + int(input()))\nendfn\n";
  const least = (seed: number, extra: string) =>
    findBudget({ ...experiment("p.mon", text), seed, args: ["300"], input: extra }).minRam as number;
  expect(least(1, "2000") - least(1, "1000")).toBe(1000);
  expect(least(2, "1000")).not.toBe(least(1, "1000"));
});

test("input is not fetched for a program that reads none", () => {
  const input = vi.fn(() => "");
  findBudget({ ...experiment("p.mon", "x := 1\n"), input });
  expect(input).not.toHaveBeenCalled();
});

test("progress only goes forward, and throwing from it gives up", () => {
  const seen: Progress[] = [];
  findBudget(experiment("p.mon", CHURN), (progress) => seen.push(progress));
  const fractions = seen.map(({ fraction }) => fraction);
  expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
  expect([fractions[0], Math.round(Math.max(...fractions))]).toEqual([0, 1]);

  const giveUp = ({ steps }: Progress) => {
    if (steps > 0) throw new Error("cancelled");
  };
  expect(() => findBudget(experiment("p.mon", "while true\nendwhile\n"), giveUp)).toThrow("cancelled");
});

test("a sweep ends at the budget, with more collections and the same steps", () => {
  const churn = experiment("p.mon", CHURN);
  const { minRam, steps, collections, bytesTraced } = findBudget(churn);
  const points = runSweep(churn, sweepSizes(minRam as number));
  expect(points.at(-1)).toEqual({ ram: minRam, outcome: "finished", steps, collections, bytesTraced });
  expect(points[0].steps).toBe(steps);
  expect(points[0].collections * 10).toBeLessThan(collections);
  expect(bytesTraced).toBeGreaterThan(collections * 250);
});

test("a sweep stays within the sizes that a machine can have", () => {
  expect(sweepSizes(1)).toEqual([16, 8, 4, 3, 2, 1]);
  expect(sweepSizes(2 ** 24)).toEqual([2 ** 24]);
});

test("a scratch disk shows its changes, and keeps them from the original", () => {
  const original = new MemoryDisk({ a: "1", b: "2", c: "3" });
  const scratch = new ScratchDisk(original);
  scratch.write("a", new Uint8Array(5));
  expect([scratch.remove("b"), scratch.remove("b"), scratch.read("b")]).toEqual([true, false, undefined]);
  expect(scratch.list()).toEqual([
    { name: "c", size: 1 },
    { name: "a", size: 5 },
  ]);
  expect(original.list().map(({ size }) => size)).toEqual([1, 1, 1]);
});

function countedSearch(file: string, text: string) {
  const runs: Trial[] = [];
  const budget = findBudget(experiment(file, text), undefined, (...run) => runs[runs.push(runTrial(...run)) - 1]);
  return { budget, runs: runs.length, wholeRuns: runs.reduce((sum, { steps }) => sum + steps, 0) / budget.steps };
}

test("one estimate and two runs give the budget that bisection does", () => {
  const property = fc.property(programs(), (text) => {
    fc.pre(runFile("p.mon", text, { maxSteps: 1500 }).exitCode === 0);
    const { budget, runs } = countedSearch("p.mon", text);
    expect([budget.minRam, runs]).toEqual([leastRam(text), 3]);
  });
  fc.assert(property, { numRuns: 10 });
});

test("a program that grows to its very end gets an exact budget in a few runs", () => {
  const text = 'a := []\nfor i := 1 to 20000\nappend(a, "item " + string(i))\nnext\n';
  const { budget, runs } = countedSearch("p.mon", text);
  expect([-1, 0].map((spare) => runFile("p.mon", text, { ram: budget.minRam + spare }).exitCode)).toEqual([3, 0]);
  expect(runs).toBeLessThanOrEqual(7);
});

describe("a program that makes garbage at its peak", () => {
  const churn = (ending: string) =>
    `kept := split("a b c d e f g h")\nfor i := 1 to 100000\ns := string(i % 7) + "!"\nfor j := 1 to 20\nnext\nnext\n${ending}`;

  test("is run whole only once, if the peak comes early", () => {
    expect(countedSearch("p.mon", churn("")).wholeRuns).toBeLessThan(1.5);
  });

  test("gets an exact budget, if a higher peak comes late and passes", () => {
    const text = churn("len(array_int(700))\n");
    const { budget, runs } = countedSearch("p.mon", text);
    expect([-1, 0].map((spare) => runFile("p.mon", text, { ram: budget.minRam + spare }).exitCode)).toEqual([3, 0]);
    expect(runs).toBe(5);
  });
});

test("a program that takes what free() says is there still gets a budget", () => {
  expect(findBudget(experiment("p.mon", "a := nil\na := array_int(free() - 500)\n"))).toMatchObject({
    outcome: "finished",
  });
});

test("a guest whose peak comes early is run whole only twice", () => {
  const { budget, wholeRuns } = countedSearch("p.fth", romFile("fib.fth").replace(/\b20\b(?!th)/, "27"));
  expect(budget.steps).toBeGreaterThan(500_000);
  expect(wholeRuns).toBeLessThan(2.5);
});

describe("the peak is explained", () => {
  const peakOf = (text: string, engine?: "interpreter") => findBudget({ ...experiment("p.mon", text), engine }).peak;

  test.each([undefined, "interpreter" as const])("by the line that allocated the data, under engine %s", (engine) => {
    const text =
      "# Rows\nall := []\nfor i := 1 to 400\nrow := []\nx := string(i)\nappend(row, 1)\nappend(all, row)\nnext\nlast := array_int(900)\n";
    const { lines, place, usage } = peakOf(text, engine);
    expect(place.line).toBe(9);
    expect(lines).toEqual([
      { line: 4, bytes: 4400 },
      { line: 7, bytes: 2000 },
      { line: 9, bytes: 911 },
      { line: 6, bytes: 400 },
      { line: 2, bytes: 11 },
      { line: 5, bytes: 4 },
    ]);
    expect(usage.reduce((sum, { kind, bytes }) => sum + (kind === "data" ? bytes : 0), 0)).toBe(7726);
  });

  test("by the functions on the stack", () => {
    const { stack, usage } = peakOf("fn down(n)\nif n > 0 then down(n - 1)\nendfn\nfn main()\ndown(300)\nendfn\n");
    expect(stack.map(({ name, frames }) => [name, frames])).toEqual([
      ["down()", 300],
      ["main()", 1],
    ]);
    expect(stack[0].bytes + stack[1].bytes).toBe(usage.find(({ kind }) => kind === "stack").bytes);
  });

  test("with savings that are real", () => {
    const program = (odd: string, record: string) =>
      `struct P(x, y)\nflags := array_int(1000)\nflags[5] := ${odd}\nall := []\nfor i := 1 to 50\nappend(all, ${record})\nnext\nlast := array_int(9000)\n`;
    const wasteful = program("true", '{"x": i, "y": nil}');
    expect(peakOf(wasteful).advice).toEqual([
      "An array of 1,000, made on line 2, takes 5 bytes an item for the sake of 1 item, such as a boolean, where 1 would do for the rest: that would save about 4,000 bytes.",
      "50 dicts, made on line 6, have the same keys, and could be a struct of (x, y): that would save about 1,600 bytes.",
    ]);
    const [before, after] = [wasteful, program("1", "P(i, nil)")].map((text) => findBudget(experiment("p.mon", text)));
    expect(Math.abs(before.minRam - after.minRam - 5600)).toBeLessThan(20);
    expect(after.peak.advice).toEqual([]);
  });
});
