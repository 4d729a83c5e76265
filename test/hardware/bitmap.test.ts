import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { styledRow } from "../../emulator/cli/terminal/row-style.ts";
import { Picture } from "../../emulator/display/picture.ts";
import { findBudget } from "../../emulator/lab/budget.ts";
import { MemoryDisk } from "../../emulator/machine/disks.ts";
import type { Machine } from "../../emulator/machine/machine.ts";
import { boot, pipe, runFile } from "../support/harness.ts";
import { bytesOf, cellBits, look } from "./support.ts";

function lit({ screen: { bitmap } }: Machine) {
  const points: string[] = [];
  for (let y = 0; y < bitmap.lines; y++) for (let x = 0; x < 384; x++) if (bitmap.point(x, y)) points.push(`${x},${y}`);
  return points;
}

describe("memory", () => {
  test("a line takes 48 bytes, which come back", () => {
    const rig = pipe("bitmap(288)\nfree()\nbitmap(288)\nfree()\nbitmap(1)\nfree()\nbitmap(0)\nfree()");
    expect(rig.output).toBe("10752\n10752\n24528\n24576\n");
  });

  test("mem, the regions and peek all show it", () => {
    const rig = boot();
    expect(rig.ask("bitmap(10)\nplot(9, 1)\nmem")).toMatch(/^bitmap +480 /m);
    expect(bytesOf(rig.machine, "bitmap")).toBe(480);
    expect(rig.ask("peek(0x20002000 + 48 + 1)")).toBe("64\n");
    expect(rig.machine.firmware.describe(0x2000 + 49)).toBe("line 1 of the bitmap");
  });

  test("it can have all of RAM, and when there is too little the old picture stays", () => {
    const rig = pipe("bitmap(10)\nplot(3, 4)\nbitmap(11)\npoint(3, 4)\nfree()", { ram: 480 });
    expect(rig.output).toBe("true\n0\n");
    expect(rig.errors).toContain("out of memory for the bitmap");
  });

  test("the budget grows by exactly its size", () => {
    const least = (lines: number) => {
      const disk = new MemoryDisk({ "a.mon": `bitmap(${lines})\na := array_int(9)` });
      return findBudget({ file: "a.mon", disk }).minRam;
    };
    expect(least(200) - least(100)).toBe(4800);
  });

  const CHURN = `a := []
for i := 0 to 39
  if i == 5 then bitmap(4)
  append(a, string(i * 1000))
  if i >= 5 then plot(i * 9, i % 4)
next`;
  const PLOTTED = Array.from({ length: 35 }, (_, index) => `${(index + 5) * 9},${(index + 5) % 4}`).sort();

  test.each([{ stressCollector: true }, { fuel: 3, moveWhen: () => true }, { hotThreshold: 1, ram: 1000 }])(
    "the picture survives its heap moving: %o",
    (options) => expect(lit(runFile("a.mon", CHURN, options).machine).sort()).toEqual(PLOTTED),
  );

  test("a program with a bitmap that runs in N bytes runs in N + 1", () => {
    const { minRam } = findBudget({ file: "a.mon", disk: new MemoryDisk({ "a.mon": CHURN }) });
    for (let ram = minRam - 20; ram < minRam + 60; ram++) {
      expect([ram, runFile("a.mon", CHURN, { ram }).exitCode]).toEqual([ram, ram < minRam ? 3 : 0]);
    }
  });

  test("the picture survives editing the program under it", () => {
    const rig = pipe("bitmap(2)\nplot(7, 1)\nfn f()\nreturn 1\nendfn\nfn g()\nendfn\ndelete(f)");
    expect(lit(rig.machine)).toEqual(["7,1"]);
  });
});

describe("drawing", () => {
  test("plot sets and clears, and is clipped", () => {
    const outside = "plot(-1, 1)\nplot(384, 0)\nplot(0, 2)\nplot(0, -1)";
    const rig = pipe(`bitmap(2)\nplot(0, 0)\nplot(383, 1)\nplot(5, 1)\nplot(5, 1, false)\n${outside}
println(point(0, 0), point(5, 1), point(384, -1))\nbitmap(2)\nplot(1, 1)\npoint(0, 0)\nplot(383, 1)`);
    expect([rig.output, rig.errors]).toEqual(["truefalsefalse\nfalse\n", ""]);
    expect(lit(rig.machine)).toEqual(["1,1", "383,1"]);
  });

  test.each([
    ["0, 0, 4, 1", "0,0 1,0 2,1 3,1 4,1"],
    ["2, 3, 1, 0", "1,0 1,1 2,2 2,3"],
    ["3, 3, 3, 3", "3,3"],
    ["-2147483648, -2147483648, 2147483647, 2147483647", "0,0 1,1 2,2 3,3"],
    ["382, 2, 2147483647, 2", "382,2 383,2"],
  ])("line(%s)", (ends, points) => {
    expect(lit(pipe(`bitmap(4)\nline(${ends})`).machine).join(" ")).toBe(points);
  });

  test("a line has both ends, a pixel for each step, and is erased from the other end", () => {
    const rig = boot();
    const [x, y] = [fc.nat(383), fc.nat(39)];
    const property = fc.property(x, y, x, y, (x0, y0, x1, y1) => {
      const points = lit(rig.type(`bitmap(40)\nline(${[x0, y0, x1, y1]})\n`).machine);
      expect(points).toEqual(expect.arrayContaining([`${x0},${y0}`, `${x1},${y1}`]));
      expect(points).toHaveLength(Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0)) + 1);
      expect(lit(rig.type(`line(${[x1, y1, x0, y0]}, false)\n`).machine)).toEqual([]);
    });
    fc.assert(property, { numRuns: 40 });
  });

  test.each([
    ["plot(1, 1)", "plot() needs the bitmap"],
    ["bitmap(289)", "from 0 to 288, not 289"],
    ["bitmap(1)\nline(0, 0, 1.5, 0)", "takes an integer as argument 3, not a float"],
  ])("%j is refused", (lines, message) => expect(pipe(lines).errors).toContain(message));
});

describe("on the screen", () => {
  test("each line shows twice, in its cell's colours, and hides only the text under it", () => {
    const program = 'colour(6, 1)\ncls()\nprint("\\xDB\\n\\xDB")\npoke(0x20000003, 34)\nbitmap(9)\nline(7, 2, 8, 2)';
    const colourAt = look(runFile("a.mon", program).machine);
    expect([3, 4, 5, 6].map((y) => [6, 7, 8, 9].map((x) => colourAt(x, y)).join(""))).toEqual([
      "1122",
      "1642",
      "1642",
      "1122",
    ]);
    expect([16, 17, 18].map((y) => colourAt(0, y))).toEqual([1, 1, 6]);
  });

  test("a picture that is kept follows drawing, a restore and switching off", () => {
    const rig = boot().type("cls()\nbitmap(288)\n");
    const picture = new Picture();
    const before = rig.machine.snapshot();
    expect(look(rig.machine, picture)(383, 575)).toBe(0);
    expect(look(rig.type("plot(383, 287)\n").machine, picture)(383, 575)).toBe(7);
    expect(picture.update(rig.machine, false)).toBe(false);
    rig.machine.restore(before);
    expect(look(rig.machine, picture)(383, 575)).toBe(0);
    rig.type("bitmap(0)\n");
    expect(cellBits(rig.machine, 0, 0, picture).some(Boolean)).toBe(true);
  });

  test("a terminal shows it in Braille", () => {
    const { screen } = runFile("a.mon", 'print("A")\nbitmap(8)\nline(0, 0, 15, 0)\nplot(23, 7)').machine;
    expect(styledRow(screen, 0, { width: 48, coloured: false, hidden: false })).toBe("A⠉⢀");
  });
});
