import { expect, test } from "vitest";
import { findBudget } from "../../emulator/lab/budget.ts";
import { formatBudget, formatComparison } from "../../emulator/lab/report.ts";
import { MemoryDisk } from "../../emulator/machine/disks.ts";

const budget = (file: string, text: string) =>
  findBudget({ file, disk: new MemoryDisk({ [file]: text, "part.ff": "1 drop" }), input: "x" });

test.each([
  ["a.mon", "a := 1\nprint(a)", 0, 0],
  ["a.fth", "1 .\n".repeat(2000), 4000, 0],
  ["a.fth", '\\ note\n: twice DUP + ; ( note ) 12 twice ." ok" KEY', 2 + 5 + 5 + 3, 0],
  ["a.fth", ": t 1 a ! a @ A ! ; VARIABLE b b", 8 + 1, 8],
  ["a.fth", ': t PAD ; S" abc"', 6, 256 + 3],
  ["a.ff", "/* note */ twice: dup + ;\n12 [ twice ] eval 'ab'", 2 + 4 + 4, 0],
  ["a.ff", "n:\n.m 20 1 +\n;\n.load part.ff\n.load part.ff", 4 + 5, 0],
  ["a.ffb", "FbAbbCbEE", 2, 0],
  ["a.rtn", "#f@ #1! ; ' note\n#f$ #f$", 6, 0],
  ["a.scotty", "fun f n = + n n\nx = 12\n( f x )", 4 + 4, 0],
])("%s %j uses so much outside program RAM", (file, text, source, system) => {
  expect(budget(file, text)).toMatchObject({ outcome: "finished", outside: { source, system } });
});

test("reports say what is not counted, and when that changes the order", () => {
  const long = budget("long.fth", `${"1 .\n".repeat(200)}a`);
  const [short, large] = [budget("short.mon", "print(1)"), budget("large.mon", "a := array_int(999)")];
  expect(formatBudget(long)).toContain("Not counted: 401 bytes of source run from the disk, and 4 bytes of its own");
  expect(formatBudget(short)).not.toContain("Not counted");
  expect(formatComparison([long, short])).toContain(`changes the order: short.mon ${short.minRam}; long.fth 409.`);
  expect(formatComparison([long, large])).not.toContain("order");
});
