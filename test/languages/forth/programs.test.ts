import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { printed, run } from "./support.ts";

const rom = (name: string) => readFileSync(`roms/disk/${name}.fth`, "utf8");

test.each([
  ["fib", "6765\n"],
  ["primes", "168\n"],
  ["poly", "1709\n"],
])("%s.fth", (name, output) => expect(printed(rom(name))).toBe(output));

test("carpet.fth draws on the screen without printing", () => {
  const { machine, output, errors } = run(rom("carpet"));
  const rows = machine.screen.rows().map((row) => row.trim());
  expect([errors, output.trim()]).toEqual(["", ""]);
  expect(rows[1]).toBe("░".repeat(27));
  expect(rows[13]).toBe("░░░☼☼☼░░░♥♥♥☼☼☼♥♥♥░░░☼☼☼░░░");
  expect(machine.screen.attribute(2, 11)).toBe(32);
});

test("mandel.fth draws a set that is symmetric about its spike", () => {
  const rows = printed(rom("mandel")).trimEnd().split("\n");
  expect(rows).toEqual(rows.toReversed());
  expect(rows[0]).toBe("█".repeat(47));
  expect(rows[15]).toMatch(/^██ {38}█+$/);
});

test("patch.fth rewrites a word", () => {
  expect(printed(rom("patch"))).toMatch(/\] \+\n.*gives 13 .*\] \*\n.*gives 42 /s);
});
