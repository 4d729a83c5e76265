import { describe, expect, test } from "vitest";
import { fileText, pressBreak, sitDown } from "../shell/support.ts";
import { boot, pipe, Rig, runFile } from "../support/harness.ts";

/** `lines` define something, among lines that do not. After them, `use` prints 42. */
const GUESTS = [
  {
    name: "forth",
    file: "d.fth",
    lines: "1 .\n6\n: ww 1 ;\nCONSTANT six\n9\n7 CONSTANT seven\nFORGET 8 CONSTANT seven\nww .\n: ww\nsix 7 * ; bogus",
    listed: "6\n: ww 1 ;\nCONSTANT six\n7 CONSTANT seven\nFORGET 8 CONSTANT seven\n: ww\nsix 7 * ;\n",
    use: "ww .",
  },
  {
    name: "rottent",
    file: "d.rtn",
    lines: "#1!\n#w@ #1 ;\n#6\n#six_\n#w@\n#six=. #7* ;\n#w$!\n#u@ #2 ; #1#0/",
    listed: "#w@ #1 ;\n#6\n#six_\n#w@\n#six=. #7* ;\n#u@ #2 ;\n",
    use: "#w$!",
  },
  {
    name: "fflat",
    file: "d.ff",
    lines: "z: ; bogus\n1 .\n.load core.ff\n2 [ dup ] eval .\n.m m: 41 ;\nw:\n.m m\n++ ;\nw print",
    listed: "z: ;\n.load core.ff\n.m m: 41 ;\nw:\n.m m\n++ ;\n",
    use: "w print",
  },
  {
    name: "fflat",
    file: "d.ff",
    lines: "1 putn\nadder: [+] cons ;\nw: 40 2 adder eval ; .exit\nw putn\nv: w ;",
    listed: ".dialect present\nadder: [+] cons ;\nw: 40 2 adder eval ; \nv: w ;\n",
    use: "v putn",
  },
  {
    name: "fflat",
    file: "d.ff",
    lines: "old: 'ab' - ;\nshow: print ;\n1 putn\nnew: 'ab' - ;",
    listed: ".dialect 2022\nold: 'ab' - ;\nshow: print ;\n.dialect present\nnew: 'ab' - ;\n",
    use: "old new - 40 + show",
  },
  {
    name: "scotty",
    file: "d.scotty",
    lines: "1\nx = 5\nx = + x 1\nfun w n = * n 7\ny = / 1 0\n( w 1 )",
    listed: "x = 5\nx = + x 1\nfun w n = * n 7\n",
    use: "( w x )",
  },
];

describe.each(GUESTS)("at $name's prompt", ({ name, file, lines, listed, use }) => {
  const define = (options = {}) => boot(options).type(`${name}\n${lines}\n`);

  test("list shows what was defined, also in a machine that is moved at every slice", () => {
    expect([define().ask("list"), define({ moveWhen: () => true }).ask("LIST")]).toEqual([listed, listed]);
  });

  test("the saved file runs, and loads to the same definitions and the same file", () => {
    const text = fileText(define().type("save d\n"), file);
    expect(runFile(file, text).exitCode).toBe(0);
    if (name !== "scotty") expect(runFile(file, text + use).output.trim()).toBe("42");
    const rig = boot({ files: { [file]: text }, moveWhen: () => true }).type(`${name}\nload D\nsave("e")\n`);
    expect([rig.ask(use).trim(), fileText(rig, file.replace("d", "e")), rig.errors]).toEqual(["42", text, ""]);
  });

  test("bye gives all the RAM back, and undo the definitions, at either prompt", () => {
    const rig = define();
    expect(rig.ask("bye\nfree()")).toBe("24576\n");
    expect([rig.ask(`undo\n${use}`).trim(), rig.ask(`bye\n${name}\nlist`)]).toEqual(["42", ""]);
    expect([rig.ask(`undo\n${use}`).trim(), rig.ask("list")]).toEqual(["42", listed]);
  });

  test("a machine that boots with the work is at the same prompt, with the same line half typed", () => {
    const work = define({ interactive: true }).type(use).machine.firmware.work.export();
    const rig = new Rig({ interactive: true });
    rig.machine.boot(work);
    expect(rig.machine.firmware.work.export()).toEqual(work);
    expect(rig.ask("").trim()).toBe("42");
  });
});

test.each([
  ["forth\n: list 7 . ;\n: save . ;\nlist\n8 save", /^7 +8/],
  ["scotty\nlist = 7\nlist\nsave = 8\nsave", /^7\n8\n$/],
  ["fflat\nlist: 7 print ;\nload: ;\nlist\nload 8 print", /^7\s*8/],
])("the user's own words come first: %j", (lines, output) => {
  expect(pipe(lines)).toMatchObject({ output: expect.stringMatching(output), errors: "" });
});

test("save asks about another's file, refuses another language's name, and leaves the stack alone", () => {
  const rig = sitDown({ files: { "a.fth": "\\ theirs" } }).type("forth\n: ww ;\n5\nsave a.mon\nload nothing\nsave a\n");
  expect(rig.errors).toMatch(/a.mon is not a name for.*no file named nothing.fth/s);
  expect(fileText(rig.type("y\n"), "a.fth")).toBe(": ww ;\n");
  expect([fileText(rig.type("undo\n"), "a.fth"), rig.ask(".").trim()]).toEqual(["\\ theirs", "5"]);
});

test("an open definition that an error or Break dropped is opened again by undo", () => {
  expect(boot().type("forth\n: w\n6\nbogus\n").ask("undo\n7 * ;\nw .").trim()).toBe("42");
  expect(pressBreak(sitDown().type("forth\n: w\n6\n")).ask("undo\n7 * ;\nw .").trim()).toBe("42");
});

test.each([
  ["p.fth", "KEY DROP 11 . 22 .", "p.fth"],
  ["p.rtn", "{#0: #11! #22!", "p.rtn"],
  ["lib.ff", "getc drop 11 print", "p.ff"],
])("after a rewind, a guest whose %s has changed stops with an error that says so", (changed, text, main) => {
  const resume = (newText: string) => {
    const rig = boot({ files: { "p.ff": ".load lib.ff", [changed]: text } }).type(`run("${main}")\n`);
    rig.disk.write(changed, new TextEncoder().encode(newText));
    rig.move();
    return rig.type("\n");
  };
  expect(resume(text)).toMatchObject({ output: expect.stringContaining("11"), errors: "" });
  expect(resume(`   ${text}`)).toMatchObject({ output: "", errors: expect.stringContaining(`${changed} has changed`) });
});
