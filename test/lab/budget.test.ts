import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { findBudget, type Progress } from "../../emulator/lab/budget.ts";
import { ScratchDisk } from "../../emulator/lab/scratch-disk.ts";
import { runSweep, sweepSizes } from "../../emulator/lab/sweep.ts";
import { MemoryDisk } from "../../emulator/machine/disks.ts";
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
