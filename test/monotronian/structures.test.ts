// Structures through edits, and in the accounts of RAM.
import { describe, expect, test } from "vitest";
import { findBudget } from "../../emulator/lab/budget.ts";
import { MemoryDisk } from "../../emulator/machine/disks.ts";
import { boot, pipe } from "../support/harness.ts";

const MADE = 'struct Point(x, y)\np := Point(1, [Point("a", 3)])\n';
const SHOWN = 'Point(x: 1, y: [Point(x: "a", y: 3)])\n';

describe.each([{}, { tokens: "plain" as const }, { stressCollector: true }])("with %o", (options) => {
  test.each([
    ["a function before it is deleted", "delete(f)"],
    ["the table of names grows", "fn g(n)\nreturn n + n\nendfn"],
    ["it is defined again alike", "struct Point(x, y)"],
    ["it is defined again with other fields", "struct Point(y, z, x)"],
    ["it is edited", "edit(Point, 1)\nstruct Spot(a)"],
    ["it is deleted", "delete(Point)"],
    ["a function takes its name", "fn Point()\nendfn"],
    ["a file replaces it", 'load("other")'],
    ["it changes twice", "struct Point(a)\nq := Point(1)\nstruct Point(b)\ndelete(f)"],
  ])("values keep their fields when %s", (_, change) => {
    const rig = boot({ ...options, files: { "other.mon": "struct Point(q)\n" } }).type(
      `fn f()\nendfn\n${MADE}${change}\n`,
    );
    rig.move();
    expect(rig.ask("p")).toBe(SHOWN);
    expect(rig.ask("for i := 1 to 500\np.x += p.y[0].y\nnext\np.x")).toBe("1501\n");
    expect(rig.errors).toBe("");
  });

  test("deleting one needs no free byte, and its bytes come back with its last value", () => {
    const used = 24576 - Number(pipe(`${MADE}free()`, options).output);
    const rig = boot({ ...options, ram: used + 40 }).type(`${MADE}f := nil\nf := array_int(free() - 11)\n`);
    expect(rig.ask("free()\ndelete(Point)\nfree()\np")).toBe(`0\n0\n${SHOWN}`);
    expect(rig.ask("p := nil\nf := nil\nfree()")).toBe(`${used + 40 - 14}\n`);
  });
});

test("a struct is listed, saved and restored as a function is", () => {
  const text = "struct Ball(x, y) # in pixels\nfn main()\n    println(Ball(1, 2))\nendfn\n";
  const rig = boot().type(`${text}save("ball")\n`);
  expect(rig.ask("list Ball")).toBe("Listing 1 lines of Ball()\n01: struct Ball(x, y) # in pixels\n");
  expect(new TextDecoder().decode(rig.disk.read("ball.mon"))).toBe(text);
  expect(rig.machine.boot(rig.machine.firmware.work.export())).toBe(true);
  expect(rig.ask('run\nf := load("ball")\nf')).toBe("Ball(x: 1, y: 2)\n<fn main>\n");
});

test.each([
  ["insert(Point, 1)", "a struct is one line"],
  ["delete(Point, 1)", "delete(Point) removes it"],
  ["edit(Point, 1)\nfn Point()", "expected a struct line"],
  ["fn f()\nendfn\ninsert(f, 1)\nstruct Q(a)", "outside any function"],
])("%s is refused", (lines, message) => {
  const rig = pipe(`${MADE}${lines}\np`);
  expect(rig.errors).toContain(message);
  expect(rig.output).toBe(SHOWN);
});

test("mem, the map and a budget know a structure by name", () => {
  const text =
    "struct Caterpillar(a, b)\nall := []\nfor i := 1 to 100\nappend(all, Caterpillar(i, i))\nnext\nc := all[0]\n";
  const rig = boot().type(text);
  expect(rig.ask("mem")).toMatch(/^Caterpillar +1,400 /m);
  const { firmware } = rig.machine;
  const { start } = firmware.regions().find(({ name }) => name === "Caterpillar");
  expect(firmware.describe(start)).toBe("held by all");
  rig.ask("all := nil");
  expect(firmware.describe(start + 9)).toBe("c.b = 1");
  const { peak } = findBudget({ file: "p.mon", disk: new MemoryDisk({ "p.mon": text }) });
  expect(peak.usage[0]).toMatchObject({ kind: "data", name: "Caterpillar" });
});
