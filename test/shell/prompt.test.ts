import { describe, expect, test } from "vitest";
import { textIn } from "../../firmware/board/records.ts";
import { boot, pipe } from "../support/harness.ts";
import { complaints, lastRow, pressBreak, sitDown } from "./support.ts";

test("the boot screen has a logo in colour, the free bytes and what to type first", () => {
  const rig = boot({ interactive: true, ram: 2048 });
  expect(rig.screen).toMatch(/2,048 bytes free.*run\("snake"\).*help.*\n\$$/s);
  expect(new Set([1, 2, 3, 4].map((row) => rig.machine.screen.attribute(row, 0))).size).toBe(4);
  expect(rig.output).toBe("");
});

test("a value is printed unless it is nil, a fn is stored, and another block runs when it closes", () => {
  const rig = sitDown().type('[1, "a"]\nnil\nfn f()\nprintln("f")\nendfn\nif true\nf()\nendif\n');
  expect(rig.screen).toBe(`$ [1, "a"]
[1, "a"]
$ nil
$ fn f()
>     println("f")
> endfn
$ if true
>     f()
> endif
f
$`);
});

test("defining a function again replaces it, in its place", () => {
  const { output } = pipe("fn f()\nendfn\nfn g()\nendfn\nfn f(a)\nendfn\nlist");
  expect(output).toBe("01: fn f(a)\n02: endfn\n01: fn g()\n02: endfn\n");
});

test("a refused line gets a mark under the place, and the block goes on", () => {
  const rig = sitDown().type("fn f()\nreturn 1 + * 2\nnext\nreturn 3\nendfn\nf()\n");
  expect(rig.screen).toContain("  return 1 + * 2\n             ^\n>");
  expect([rig.output, rig.diagnostics.length]).toEqual(["3\n", 2]);
});

test("an endfn supplies a missing endif, with a warning that names the if's line", () => {
  const rig = boot();
  expect(complaints(rig, "fn f()\nif true\nendfn")).toMatch(/^warning: the if on line 2/);
  expect(rig.ask("list(f, 3, 3)")).toBe("03: endif\n");
});

const FAILING = "fn f(d)\nglobal x\nx := 1\nprintln(1 / d)\nx := 2\nendfn\n";

test("an error names the function and line, shows the line, and keeps the globals as they were", () => {
  const rig = sitDown().type(`${FAILING}f(0)\n`);
  expect(rig.screen).toContain("Error: division by zero\n  in f() line 4\n  println(1 / d)\n$");
  expect(rig.ask("x\nf(1)")).toBe("1\n1\n");
});

test("a long error is wrapped at spaces, and a long line is cut around its mark", () => {
  const rig = sitDown().type(`x := ${"1 + ".repeat(30)}) ${"+ 1".repeat(30)}\n`);
  const [line, mark] = rig.screen.split("\n").slice(-3);
  expect([line[mark.indexOf("^")], line.length]).toEqual([")", 48]);
  expect(rig.type("save\n").screen).toContain('Error: save takes 1 argument, not 0: write\n  save("name")');
});

describe("commands", () => {
  test.each(["list(f, 1, 2)", "list f, 1, 2", "list f 1 2", "LIST (f, 2 - 1, 2) # two", 'x := list("f", 1, 2)'])(
    "%s is one",
    (line) => expect(pipe(`fn f()\nendfn\n${line}`)).toMatchObject({ output: "01: fn f()\n02: endfn\n", errors: "" }),
  );

  test.each(["println(dir())", "fn f()\ndir()\nendfn\nf()", "if true\ndir\nendif", "fn f()\nlist f\nendfn"])(
    "do not work inside %j",
    (lines) => expect(pipe(lines)).toMatchObject({ output: "", errors: expect.stringContaining("is a command") }),
  );

  test("that change something say so on a screen, and print nothing", () => {
    const rig = sitDown().type('fn f()\nendfn\nsave("f")\nload("f")\nerase("f")\ndelete f\nnew\n');
    expect(rig.screen).toMatch(/Saved f\.mon.*Loaded f\.mon.*Erased f\.mon/s);
    expect([rig.output, rig.errors]).toEqual(["", ""]);
  });

  test("can be hidden by a function, with a warning, and are still there in capitals", () => {
    const rig = boot();
    expect(complaints(rig, 'fn save(x)\nprintln("mine")\nendfn')).toMatch(/^warning: .* SAVE$/);
    expect([rig.ask('save("a")\nSAVE("b")'), rig.disk.list().map(({ name }) => name)]).toEqual(["mine\n", ["b.mon"]]);
  });

  test("lend their names to variables", () => {
    const { output, errors } = pipe("fn f()\nendfn\nlist := [3]\nlist[0] := 4\nlist\nlist[0] + 1\nlist(f, 2, 2)");
    expect([output, errors]).toEqual(["[4]\n5\n02: endfn\n", ""]);
  });
});

test("words from other prompts get a hint, unless they are the user's own", () => {
  expect(complaints(sitDown({ canPowerOff: true }), "exit")).toContain("Ctrl-D");
  expect(complaints(sitDown(), "ls")).toContain("dir");
  expect(pipe("quit := 3\nquit")).toMatchObject({ output: "3\n", errors: "" });
});

test("the prompt can be read whatever a program left on the screen", () => {
  const rig = sitDown().type('print("\\eZ\\n\\e^old text here\\eK\\ek\\r\\e")\n');
  const { screen } = rig.machine;
  expect([screen.rowText(1), screen.rowMode(1), screen.attribute(1, 2)]).toEqual(["$", 0, 7 * 8]);
});

test("input that ends inside a block is an error", () => {
  expect(pipe("fn f()\nprintln(1)")).toMatchObject({ exitCode: 1, errors: expect.stringContaining("no endfn") });
});

describe("Break", () => {
  test.each([
    ["a loop", "while true\nendwhile"],
    ["a wait", "wait(1000)"],
    ["an input", "input()"],
    ["a report", "dump(0, 200000)"],
    ["printing a vast value", "a := [1]\nfor i := 1 to 60\na := [a, a]\nnext\nprintln(a)"],
    ["a file", 'run("spin")'],
  ])("stops %s, and keeps the program and the variables", (_, lines) => {
    const rig = sitDown({ files: { "spin.mon": "while true\nendwhile\n" } }).type("fn f()\nreturn x\nendfn\nx := 7\n");
    rig.machine.type(`${lines}\n`);
    rig.settle(5);
    expect(rig.machine.firmware.isAtPrompt).toBe(false);
    pressBreak(rig);
    expect(rig.diagnostics.map(({ kind }) => kind)).toEqual(["break"]);
    expect([lastRow(rig), rig.ask("f()")]).toEqual(["$", "7\n"]);
  });

  test("names the function and line", () => {
    const rig = pressBreak(sitDown().type("fn f()\nwait(9)\nendfn\nf()\n"));
    expect(rig.screen).toContain("Break\n  in f() line 2\n  wait(9)\n$");
  });

  test("drops the line being typed, and only then the open block, which is kept", () => {
    const rig = sitDown().type("fn f()\nx := 1\nhalf");
    expect([lastRow(pressBreak(rig)), lastRow(pressBreak(rig))]).toEqual([">", "$"]);
    expect([rig.undo.entries.map(textIn), rig.errors]).toEqual([["fn f()\n    x := 1\n"], ""]);
  });

  test("drops what was typed ahead", () => {
    expect(pressBreak(sitDown().type("wait(9)\nprintln(1)\n")).output).toBe("");
  });
});

describe.each(["rottent", "fflat", "scotty", "forth"])("the prompt of %s", (name) => {
  test("outlives an error and Break, and gives all its RAM back", () => {
    const rig = sitDown().type("x := [1, 2]\n");
    const free = rig.ask("free()");
    const nonsense = name === "rottent" ? "+ +" : "nonsense";
    expect(complaints(rig, `${name}\n${nonsense}`)).toMatch(/^error: /);
    expect(lastRow(pressBreak(rig))).toBe(`${name}>`);
    expect(rig.ask("bye\nx\nfree()")).toBe(`[1, 2]\n${free}`);
  });
});
