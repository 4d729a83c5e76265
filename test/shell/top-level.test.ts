import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Key } from "../../firmware/devices/keys.ts";
import { boot, pipe, type Rig, type RigOptions } from "../support/harness.ts";
import { COUNT, complaints, pressBreak, sitDown } from "./support.ts";

const F = "fn f()\n    return 1\nendfn\n";
const LOOP = "for i := 1 to 3\n    if i > 1\n        print(i)\n    else\n        print(0)\n    endif\nnext\n";
const PROGRAM = `a := 1\n${F}${LOOP}`;
const programOf = (rig: Rig) => rig.machine.firmware.work.text;
const said = (rig: Rig) => rig.screen.replace(/\s+/g, " ");
const loaded = (text: string, options: RigOptions = {}) =>
  boot({ ...options, files: { "p.mon": text } }).type("load p\ncls()\n");

describe("the top level", () => {
  test("is numbered as its errors are, but by list alone only on a screen", () => {
    const text = `a := 1\n${F}b := a / 0\n`;
    const rig = loaded(text);
    expect(complaints(rig, "run")).toContain("the top level, line 2");
    expect(rig.ask("list top")).toBe("Listing 2 lines of the top level\n01: a := 1\n02: b := a / 0\n");
    expect(rig.ask("list")).toMatch(/^ {4}a := 1\n01: fn f\(\)\n.*\n {4}b := a/s);
    expect(loaded(text, { interactive: true }).ask("list")).toMatch(/^01: a := 1\n01: fn f\(\)\n.*\n02: b := a/s);
    expect(rig.ask("bytes top")).toMatch(/^02: b := a.*^the top level takes \d+ bytes/ms);
  });

  test.each([
    ["edit top 1\na := 2", `a := 2\n${F}${LOOP}`],
    ["insert top 0\n# first", `# first\n${PROGRAM}`],
    ["insert top 1\nb := 2", `a := 1\nb := 2\n${F}${LOOP}`],
    ["list top\ndelete 1", F + LOOP],
    ["delete top", F],
    ["delete top 3", `a := 1\n${F}for i := 1 to 3\n    print(i)\n    print(0)\nnext\n`],
    ["edit top 3\nb := 2", `a := 1\n${F}for i := 1 to 3\n    b := 2\n    print(i)\n    print(0)\nnext\n`],
    ["edit top 2\nwhile a", PROGRAM.replace("for i := 1 to 3", "while a").replace("next", "endwhile")],
    ["edit top 1\nif true", `if true\nendif\n${F}${LOOP}`],
    ["insert top 2\nnext", `a := 1\n${F}for i := 1 to 3\nnext\n${LOOP.replace(/^(?:for.*\n|next\n| {4})/gm, "")}`],
  ])("%j changes it, and undo changes it back", (lines, expected) => {
    const rig = loaded(PROGRAM, { moveWhen: () => true });
    expect([complaints(rig, lines), programOf(rig)]).toEqual(["", expected]);
    expect(programOf(rig.type("undo\n"))).toBe(PROGRAM);
  });

  test("a new block is put round lines by inserting its first line, and then its last", () => {
    const rig = loaded(LOOP).type("insert 0\nfor j := 1 to 2\ninsert 9\nnext\n");
    expect([rig.ask("run"), rig.errors]).toEqual(["023023", ""]);
  });

  test.each([
    ["delete top 8", "a block needs its next"],
    ["edit top 8\nendif", "would not match"],
    ["insert top 1\nbreak", "break is outside a loop"],
    ["insert top 1\nendwhile", "endwhile has no while"],
    ["insert top 1\nfn g()", "typed at the $ prompt"],
    ["insert top 9", "the top level has no line 9: it has 8"],
    ["edit top", "as in edit(top, 2)"],
  ])("%j is refused, and changes nothing", (lines, message) => {
    const rig = loaded(PROGRAM);
    expect([complaints(rig, lines), programOf(rig)]).toEqual([expect.stringContaining(message), PROGRAM]);
  });

  test("a block cannot be stretched over a function", () => {
    expect(complaints(loaded(PROGRAM), "insert top 0\nwhile a\ninsert 10\nendwhile")).toContain("f() would be inside");
  });

  test("the user's own top comes first, where it always has", () => {
    expect(loaded(PROGRAM).ask("fn top()\nendfn\nlist top\nlist TOP 1 1")).toMatch(/of top\(\).*01: a := 1\n$/s);
    const rig = loaded(PROGRAM).type("top := 2\nedit(top)\nreturn 5\ndelete top 1\n");
    expect(programOf(rig)).toBe(F.replace("1", "5") + LOOP);
  });

  test("whatever is done to its lines, the program loads again, and undo leads back to the start", () => {
    const line = fc.constantFrom(..."if a,else,endif,while a,endwhile,for k := 1 to 2,next,break,b := 2,".split(","));
    const edit = fc.tuple(fc.constantFrom("insert", "edit", "delete"), fc.nat(9), line);
    const property = fc.property(fc.array(edit, { minLength: 4, maxLength: 12 }), (edits) => {
      const rig = loaded(PROGRAM, { interactive: true });
      for (const [command, number, text] of edits) {
        rig.type(`${command} top ${number}\n`);
        if (/^>/.test(rig.screen.split("\n").at(-1))) pressBreak(rig.press(Key.ClearLine).type(`${text}\n`));
      }
      const again = loaded(programOf(rig));
      expect([programOf(again), again.errors]).toEqual([programOf(rig), ""]);
      const seen = [programOf(rig), ...rig.undo.entries.map(() => programOf(rig.type("undo\n")))];
      expect(seen).toContain(PROGRAM);
    });
    fc.assert(property, { numRuns: 60 });
  });
});

test("insert and delete need no function's name, and undo takes an insertion out", () => {
  const rig = boot().type(`${F}${COUNT}\ninsert 4\nprintln(0)\ndelete 4\n`);
  expect([rig.ask("count(2)"), rig.ask("undo\ncount(2)"), rig.ask("undo\ncount(2)")]).toEqual(["0\n", "2\n0\n", "2\n"]);
  expect(complaints(rig, "delete count\nfn g()\nendfn\nfn h()\nendfn\ndelete h\ndelete 2")).toContain(
    "say which function",
  );
});

describe("keep", () => {
  const paste = (rig: Rig, text: string) => {
    rig.machine.notePaste(text);
    return rig.type(text);
  };

  test("a pasted script runs once, and can then be kept in its order, without its commands", () => {
    const rig = paste(sitDown(), `# title\n${PROGRAM}list f\n`);
    expect([rig.output, programOf(rig)]).toEqual([expect.stringMatching(/^023/), F]);
    expect(said(rig)).toContain("keep makes them");
    expect(said(rig.type("save p\n"))).toContain("Not in the file: the pasted lines");
    expect([programOf(rig.type("keep\n")), rig.ask("run")]).toEqual([`# title\n${PROGRAM}`, "023"]);
  });

  test("a paste that comes in slow pieces is offered once, and kept whole", () => {
    const rig = paste(sitDown(), "a := 1\nb := 2\n");
    rig.machine.notePaste("a := 1\nb := 2\nc := 3\n");
    expect(said(rig.type("c := 3\n")).match(/keep makes them/g)).toHaveLength(1);
    expect(programOf(rig.type("keep\n"))).toBe("a := 1\nb := 2\nc := 3\n");
    expect(said(paste(rig, "d := 4\ne := 5\n")).match(/keep makes them/g)).toHaveLength(2);
  });

  test("it has the lines that input() read and Break dropped", () => {
    const script = `n := input()\nb := 2\nwhile true\n    wfvbi()\nendwhile\n${F}list := [1]\nlist.append(2)\n`;
    expect(programOf(pressBreak(paste(sitDown(), script)).type("keep\n"))).toBe(script);
  });

  test("it leaves a function that was mended since, and undo brings back the top level that it replaced", () => {
    const rig = paste(loaded("old := 1\n", { interactive: true }), PROGRAM).type("fn f()\nreturn 7\nendfn\nkeep\n");
    expect(programOf(rig)).toBe(PROGRAM.replace("return 1", "return 7"));
    expect(programOf(rig.type("undo\n"))).toMatch(/^old := 1\nfn f/);
  });

  test("it is not offered for functions alone, and names the line of a script that would not load", () => {
    expect(said(paste(sitDown(), `# about\n${F}`))).not.toContain("keep");
    expect(complaints(paste(sitDown(), "dir\na := 1\nb := (\n"), "keep")).toMatch(/the paste.*3/);
  });

  test("a function of that name is the user's, with no warning in a pipe", () => {
    expect(pipe("fn keep(n)\nreturn n\nendfn\nkeep(4)")).toMatchObject({ output: "4\n", errors: "" });
  });
});

describe("edit alone", () => {
  /** Each reply is what the editor makes of the text that it is given. */
  function withEditor(...replies: ((text: string) => string)[]) {
    const rig = loaded(PROGRAM, { interactive: true, canPowerOff: true, ram: 400 });
    const opened: string[] = [];
    rig.machine.board.textEditor = {
      open: (bytes) => void opened.push(new TextDecoder().decode(bytes)),
      result: () => ({ bytes: new TextEncoder().encode(replies[opened.length - 1](opened.at(-1))) }),
    };
    return { rig, opened };
  }
  const unchanged = (text: string) => text;

  test("what comes back is the whole program, the variables stay, and undo brings back the old one", () => {
    const text = "#!/bin/monotron\nfn g()\n    return 2\nendfn\nprint(g() * v)\n";
    const { rig, opened } = withEditor(() => text.replaceAll("\n", "\r\n"));
    expect([rig.ask("v := 21\nedit\nrun"), opened, programOf(rig)]).toEqual(["42", [PROGRAM], text]);
    expect(programOf(rig.type("undo\n"))).toBe(PROGRAM);
  });

  test.each([
    ["b := (\n", /the edited text.*12/],
    [`b := "${"x".repeat(200)}"\nc := "${"y".repeat(200)}"\n`, /out of memory/],
  ])("text that does not load changes nothing, and is opened again: %#", (added, message) => {
    const { rig, opened } = withEditor(
      (text) => text + added,
      (text) => text.replace(added, "b := 2\n"),
    );
    expect([complaints(rig, "edit"), programOf(rig)]).toEqual([expect.stringMatching(message), PROGRAM]);
    expect(said(rig.press(Key.EndOfInput))).toContain("Not saved: the edited text");
    expect([programOf(rig.type("edit\n")), opened[1]]).toEqual([`${PROGRAM}b := 2\n`, PROGRAM + added]);
    expect(programOf(rig.type("undo\n"))).toBe(PROGRAM);
  });

  test("closed unchanged, such text makes way for the program, and undo still opens it", () => {
    const { rig, opened } = withEditor(() => "(", unchanged, unchanged, unchanged);
    expect(said(rig.type("delete f\nedit\nedit\n"))).toContain("undo 2 opens that text again");
    rig.type("undo\nedit\nundo\n");
    expect(opened.slice(1)).toEqual(["(", PROGRAM, "("]);
  });

  test("with no terminal it is refused", () => {
    expect(pipe("edit").errors).toContain("say which line");
  });
});
