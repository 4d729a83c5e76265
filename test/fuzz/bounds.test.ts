// Single operations whose work could dwarf the RAM that they use. Each must meet the step limit, or end soon.
import fc from "fast-check";
import { expect, test } from "vitest";
import { PROGRAM_START } from "../../firmware/board/memory-map.ts";
import { T } from "../../firmware/monotronian/syntax/tokens.ts";
import { fitText } from "../../firmware/text/decoder.ts";
import { Search } from "../../firmware/text/search.ts";
import { boot, pipe, runFile } from "../support/harness.ts";
import { watch } from "./run-cases.ts";

const shared = (levels: number) => `a := [1]\nfor i := 1 to ${levels}\na := [a, a]\nnext\n`;
const sharedText = (levels: number): string =>
  levels === 0
    ? "[1]"
    : `[${Array(2)
        .fill(sharedText(levels - 1))
        .join(", ")}]`;
const LONG_TEXT = 's := "a"\nfor i := 1 to 20\ns := s + s\nnext\n';

test.each(["print(a)", "a", "s := string(a)", "input(a)"])("%s of a much shared array meets the step limit", (line) => {
  expect(pipe(shared(40) + line, { maxSteps: 100, ram: 1 << 20 }).exitCode).toBe(4);
});

test.each([
  ["print(a)", ""],
  ["print(string(a))", ""],
  ["a", "\n"],
])("%s takes the same steps however it is sliced or moved", (line, ending) => {
  const ways = [
    { hotThreshold: 1 },
    { fuel: 1 },
    { fuel: 2, moveWhen: () => true },
    { engine: "interpreter" as const },
  ];
  const rigs = ways.map((way) => pipe(shared(11) + line, { ...way, ram: 1 << 16 }));
  for (const { output } of rigs) expect(output).toBe(sharedText(11) + ending);
  expect(rigs[0].translatedRuns).toBeGreaterThan(0);
  const [{ steps }] = rigs.map(({ machine }) => machine);
  expect(steps).toBeGreaterThan(20);
  expect(rigs.map(({ machine }) => machine.steps)).toEqual(ways.map(() => steps));
  expect([steps - 2, steps].map((maxSteps) => pipe(shared(11) + line, { maxSteps, ram: 1 << 16 }).exitCode)).toEqual([
    4, 0,
  ]);
});

test.each(["print(a)", "a", "s := string(a)"])("Break stops %s, and keeps the array", (line) => {
  const rig = boot({ ram: 1 << 22 }).type(shared(40));
  rig.machine.type(`${line}\n`);
  expect(rig.settle(4)).toBe("fuel");
  rig.machine.break();
  expect(rig.ask("string([len(a)])")).toBe("[2]\n");
});

test("SPACES meets the step limit, and prints them all below it", () => {
  expect(runFile("p.fth", "2000000000 SPACES", { maxSteps: 100 }).exitCode).toBe(4);
  const { output } = runFile("p.fth", "7 5000 SPACES . -1 SPACES", { fuel: 1, moveWhen: () => true });
  expect(output).toBe(`${" ".repeat(5000)}7 `);
});

// Done naively, each of these two compares some 10^11 characters.
test("an array that holds one long string many times is searched at once", () => {
  const filled = 'near := s + "b"\na := []\nfor i := 1 to 100000\nappend(a, near)\nnext\nappend(a, s + "c")\n';
  expect(runFile("p.mon", `${LONG_TEXT}${filled}print(find(a, s + "c"))`, { ram: 1 << 23 }).output).toBe("100000");
});

test("so is text that nearly matches everywhere", () => {
  const search = 'part := string_left(s, 200000)\nprint(find(s + "b" + part, part + "b" + part))';
  expect(runFile("p.mon", LONG_TEXT + search, { ram: 1 << 23 }).output).toBe(String(2 ** 20 - 200_000));
});

test("the linear search agrees with the host's", () => {
  const text = (minLength: number, maxLength: number) =>
    fc.string({ unit: fc.constantFrom("a", "b"), minLength, maxLength, size: "max" });
  fc.assert(
    fc.property(text(0, 80), text(1, 20), text(0, 1), (before, part, after) => {
      const whole = before + part.slice(after.length) + after;
      const search = new Search(Buffer.from(whole + part), whole.length, part.length);
      expect(search.find(0, whole.length)).toBe(whole.indexOf(part));
    }),
    { numRuns: 500 },
  );
});

test("a run of a million accents is decoded at once, each to a ? of its own", () => {
  const { text, warnings } = fitText(`e${"\u0301\u0316".repeat(500_000)}`);
  expect(text === `é${"?".repeat(999_999)}`).toBe(true);
  expect(warnings).toHaveLength(2);
});

test("a file that is far too large for the RAM is refused part way", () => {
  const rig = runFile("p.mon", "1\n".repeat(2_000_000));
  expect(rig.errors).toMatch(/^p.mon: error: out of memory for the program's first 286,\d+ lines/);
  expect(rig.exitCode).toBe(3);
});

test("a loop whose end is overwritten while it runs is refused", () => {
  const rig = boot({ allowFaults: true, fuel: 1, hotThreshold: 20 });
  rig.machine.type("fn f()\nwhile false\nendwhile\nendfn\nwhile true\nf()\nendwhile\n");
  while (rig.machine.steps < 5) rig.settle(1);
  const { bytes } = rig.machine.ram;
  bytes[bytes.indexOf(T.EndWhile, PROGRAM_START)] = T.EndIf;
  rig.move();
  watch(() => rig.settle(100));
  expect(rig.errors).toContain("f() cannot run: endif has no if before it");
});
