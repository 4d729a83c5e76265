import { expect, test } from "vitest";
import { boot, pipe } from "../support/harness.ts";
import { COUNT, complaints, fileText } from "./support.ts";

const PROGRAM = "# café\nbase := 0x28\n\nfn first()\nendfn\nfn main(args)\n    println(base + 2, args)\nendfn\n1 + 1\n";
const files = { "p.mon": PROGRAM, "sum.fth": "1 2 + .\n" };

test("a program is saved as it was loaded, with its top level in place, and loading runs nothing", () => {
  const rig = pipe('load("p")\nsave("copy")\nsave("copy.txt")', { files });
  expect([fileText(rig, "copy.mon"), fileText(rig, "copy.txt"), rig.output]).toEqual([PROGRAM, PROGRAM, ""]);
});

test("load gives main, else the first function, else nil", () => {
  const others = { ...files, "f.mon": "fn a()\nendfn\nfn b()\nendfn\n", "none.mon": "x := 1\n" };
  const { output } = pipe('r := [0, 0]\nr[0] := load("p")\nr[1] = load "f"\nn := load("none")\nprintln(r, n)', {
    files: others,
  });
  expect(output).toBe("[<fn main>, <fn a>]nil\n");
});

test("load adds functions and replaces the top level", () => {
  const { output } = pipe('load("p")\nload("q")\nlist', { files: { ...files, "q.mon": "fn main()\nendfn\nx := 1\n" } });
  expect(output).toBe("01: fn first()\n02: endfn\n01: fn main()\n02: endfn\n    x := 1\n");
});

test.each([
  ["bad.mon", "fn count()\nendfn\nx := (\n", /^bad\.mon:3: error: /],
  ["big.mon", `fn count()\n${"println(1)\n".repeat(299)}endfn\n`, /out of memory/],
  ["bin.mon", "\0", /binary/],
  ["sum.fth", "", /only Monotronian can be loaded: try run\("sum\.fth"\)/],
])("a failed load of %s changes nothing", (name, text, message) => {
  const rig = boot({ ram: 500, files: { [name]: text } }).type(`${COUNT}\nx := 5\n`);
  const before = rig.ask("list\nx");
  expect(complaints(rig, `x := load("${name}")`)).toMatch(message);
  expect(rig.ask("list\nx")).toBe(before);
});

test("run does the top level, printing no values, and then main unless the top level names it", () => {
  expect(pipe('load("p")\nrun\nbase', { files }).output).toBe("42[]\n40\n");
  const named = { "p.mon": 'fn main()\nprintln("once")\nendfn\nmain()\n' };
  expect(pipe('load("p")\nrun', { files: named }).output).toBe("once\n");
});

test("run of a file in any language comes back with the program and globals as they were", () => {
  const rig = boot({ files: { ...files, "bad.mon": "base := 1 / 0\n" } }).type(`${COUNT}\nbase := 1\n`);
  const before = rig.ask("list\nbase\nfree()");
  expect(rig.ask('run("p", 7, "b")\nrun("sum")\nrun("bad")')).toMatch(/^42\["7", "b"\]\n3\s*$/);
  expect([rig.ask("list\nbase\nfree()"), rig.errors]).toEqual([before, expect.stringMatching(/^bad\.mon:1: error/)]);
});

test("without brackets a file's name needs no quotes, unless a variable of that name holds text", () => {
  const rig = boot({ files }).type('p := 5\nname := "sum.fth"\n');
  expect(rig.ask('run p 1, "b"\ntype sum.fth\ntype name\nload p.mon\nsave my-copy')).toBe(
    '42["1", "b"]\n1 2 + .\n1 2 + .\n',
  );
  expect([fileText(rig, "my-copy.mon"), rig.errors]).toEqual([PROGRAM, ""]);
  expect(complaints(rig, "save(typo)")).toContain("typo is not defined");
});

test("dir lists the user's files before the ROM's, type shows one and erase removes it", () => {
  const rig = boot({ files: { "é b.mon": "# one\r\n\t# two", "guess.mon": "# mine\n" } });
  expect(rig.ask("dir")).toMatch(/^guess\.mon +7\né b\.mon +13\n(\S+ +[\d,]+ {2}ROM\n)+$/);
  expect(rig.ask('type("é b")\ntype("guess.mon")')).toBe("# one\n\t# two\n# mine\n");
  expect(rig.ask('erase("é b.mon")\nerase("guess")\ndir')).toMatch(/^(\S+ +[\d,]+ {2}ROM\n)+$/);
});

test.each([
  ['save("p")', "no program to save"],
  ['fn f()\nendfn\nsave("sum.fth")', "another language"],
  ['fn f()\nendfn\nsave("../p")', "outside the disk"],
  ['save(" ")', "needs a name"],
  ["save(5)", "expected a file's name"],
  ['erase("sum")', "no file named sum.mon"],
  ['erase("guess")', "is in ROM"],
  ['run("nothing")', "no file named nothing.mon"],
])("%j is refused, and the disk is left alone", (lines, message) => {
  const rig = pipe(lines, { files });
  expect(rig.errors).toContain(message);
  expect(Object.fromEntries(rig.disk.list().map(({ name }) => [name, fileText(rig, name)]))).toEqual(files);
});
