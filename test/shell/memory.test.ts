import { describe, expect, test } from "vitest";
import { boot, pipe } from "../support/harness.ts";
import { COUNT, complaints, fileText } from "./support.ts";

const figures = (text: string) =>
  [...text.matchAll(/^(\D+?) +([\d,]+)\b/gm)].map(([, name, bytes]) => [name, Number(bytes.replaceAll(",", ""))]);

test.each([1, 300, 24576, 2 ** 24])("mem adds up to a RAM of %i bytes, in 48 columns", (ram) => {
  const rig = boot({ ram }).type(`${COUNT}\na := array_int(50)\nd := dict()\nd["k"] := "v" + "w"\ns := "x" + "y"\n`);
  const report = (ram === 1 ? boot({ ram }) : rig).ask("mem");
  const { total, ...regions } = Object.fromEntries(figures(report.split("\n\n")[0]));
  expect([total, Object.values<number>(regions).reduce((sum, bytes) => sum + bytes)]).toEqual([ram, ram]);
  expect(Math.max(...report.split("\n").map(({ length }) => length))).toBeLessThanOrEqual(48);
});

test("mem agrees with free() and size(), and puts the largest variable first", () => {
  const rig = boot().type("small := array_int(10)\nlarge := array_int(999)\n");
  const [regions, variables] = rig.ask("mem").split("Largest variables\n");
  const value = (expression: string) => Number(rig.ask(expression));
  expect(figures(regions)).toContainEqual(["free", value("free()")]);
  // A variable's own cell is counted with the globals.
  expect(figures(variables)).toEqual([
    ["large", value("size(large) - size(nil)")],
    ["small", value("size(small) - size(nil)")],
  ]);
});

test("bytes shows the tokens that dump finds in RAM", () => {
  expect(pipe("fn f()\nreturn 1\nendfn\nbytes f\ndump(0x20002000, 11)", { tokens: "plain" }).output).toBe(`01: fn f()
    14 01 66 00 (4)
02:     return 1
    2a 1f 01 00 00 00 (6)
03: endfn
    0e (1)
f() takes 11 bytes
20002000  14 01 66 00 2a 1f 01 00  ..f.*...
20002008  00 00 0e                 ...
`);
});

test.each(["dump(0x20007FF8, 9)", "dump(-1)", "dump(0, -1)"])("%s is refused", (line) => {
  expect(pipe(line)).toMatchObject({ output: "", exitCode: 1 });
});

test("out of memory says what was wanted, what was free and what holds the most", () => {
  expect(pipe("big := array_int(600)\nmore := array_int(600)", { ram: 1000 }).errors).toMatch(
    /out of memory .*wanted 6\d\d bytes, 3\d\d free\n {2}most bytes held by: arrays 6\d\d.*\n.*variables: big 6\d\d$/,
  );
  expect(pipe("x := 1", { ram: 1 }).errors).toMatch(/wanted 7 bytes, 1 free$/);
});

describe("with no byte of RAM free", () => {
  function full() {
    const rig = boot({ ram: 300 }).type(`${COUNT}\na := array()\n${"append(a, 1)\n".repeat(300)}`);
    expect(rig.ask("free()")).toBe("0\n");
    return rig;
  }

  test.each(["list", "list count", "list(count, 2, 3)", "mem", "bytes(count)", "dump(0, 8)", "dir", "help for"])(
    "%s still works",
    (line) => {
      const rig = full();
      expect(complaints(rig, line)).toBe("");
      expect(rig.ask(line)).toMatch(/\w+.*\n/);
    },
  );

  test("the program can be saved", () => {
    const rig = full();
    expect([complaints(rig, 'save("kept")'), fileText(rig, "kept.mon").replace(/^ +/gm, "")]).toEqual([
      "",
      `${COUNT}\n`,
    ]);
  });

  test.each(["a := nil", "delete(count, 4)", "delete count", "new", "edit(count, 3)\nif i"])(
    "%j makes room",
    (line) => {
      const rig = full();
      expect(complaints(rig, line)).toBe("");
      expect(Number(rig.ask("free()"))).toBeGreaterThan(0);
    },
  );

  test.each(["b := 1", "fn g()", "insert(count, 1)\nprintln(1)", 'load("guess")', 'run("guess")'])(
    "%j is refused, and nothing is lost",
    (line) => {
      const rig = full();
      const before = rig.ask("list\na");
      expect(complaints(rig, line)).toContain("out of memory");
      expect(rig.ask("list\na")).toBe(before);
    },
  );
});
