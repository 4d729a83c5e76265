import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Machine } from "../../emulator/machine/machine.ts";
import { assess } from "../../emulator/web/editor/model/assessment.ts";
import { changeBetween, lineAcross } from "../../emulator/web/editor/model/differences.ts";
import { Language, nestingOf } from "../../emulator/web/editor/model/language.ts";
import { launch, refusalOf } from "../../emulator/web/editor/model/launch.ts";
import { Shelf } from "../../emulator/web/editor/model/shelf.ts";
import { survey } from "../../emulator/web/editor/model/survey.ts";
import { Preferences } from "../../emulator/web/page/preferences.ts";
import { StoredDisk } from "../../emulator/web/storage/stored-disk.ts";
import { ROM_FILES } from "../../roms/disk.generated.ts";
import { bisectRam, Rig, runFile } from "../support/harness.ts";
import { Desk } from "./desk.ts";

const languageOf = (file: string) => new Language(new Machine().firmware.languageFor(file));
const assessed = (text: string, file?: string) =>
  Object.assign({}, ...assess({ text, file, tokens: "short", files: [] }));
const PROGRAM =
  "# Squares\n\nfn square(number)\n  return number * number # again\nendfn\nsquares := [square(3), square(4)]\n";

describe("spelling", () => {
  const pieces = (file: string, text: string) =>
    [...languageOf(file).markAll(text.split("\n"))]
      .flatMap((marks, row) =>
        marks.map(({ role, start, end }) => `${role[0]}:${text.split("\n")[row].slice(start, end)}`),
      )
      .join(" ");

  test.each([
    ["a.mon", 'FOR c in “é😀” # x\nin := 0x1F <> "a', 'k:FOR w:c k:in s:“é😀” c:# x w:in s::= n:0x1F s:<> s:"a'],
    ["a.fth", ': hi ." a b" ( x\ny ) -2 if \\ z', 'k:: d:hi s:." a b" c:( x c:y ) n:-2 k:if c:\\ z'],
    ["a.ff", "sq: 1e999999999 [dup] /* a\nb */ 'x' ;", "d:sq: n:1e999999999 w:[dup] c:/* a c:b */ s:'x' k:;"],
    ["a.rtn", "#sq@ \"a\n'\"12; ' z", "n:# d:sq k:@ s:\"a s:'\" n:12 k:; c:' z"],
    ["a.scotty", "fun f n = (g -2)", "k:fun d:f w:n s:= s:( w:g n:-2 s:)"],
  ])("%s", (file, text, expected) => {
    expect(pieces(file, text)).toBe(expected);
  });

  test("any line's pieces are in order, and leave out only spaces", () => {
    const line = fc.string({ unit: fc.constantFrom(..." \t\"'#()[]:;./*\\0x1e9ifné😀\u200b\u00a0=") });
    for (const language of ["a.mon", "a.fth", "a.ff", "a.rtn", "a.scotty"].map(languageOf)) {
      fc.assert(
        fc.property(line, (text) => {
          const marked = language.mark(text).marks.map(({ start, end }) => text.slice(start, end));
          expect(marked.join("").replace(/[\s\u200b]/g, "")).toBe(text.replace(/[\s\u200b]/g, ""));
        }),
      );
    }
  });

  test("in every program of the ROM, the blocks that open are closed", () => {
    for (const [file, text] of ROM_FILES) {
      const nestings = [...languageOf(file).markAll(text.split("\n"))].map(nestingOf);
      expect([file, nestings.reduce((level, { indent, outdent }) => level + indent - outdent, 0)]).toEqual([file, 0]);
    }
  });
});

describe("measuring", () => {
  test.each(["short", "plain"] as const)(
    "the lines and the names add up to what RAM holds, with %s tokens",
    (tokens) => {
      for (const [, text] of ROM_FILES.filter(([file]) => file.endsWith(".mon"))) {
        const machine = new Machine({ tokens, ram: 1 << 16 });
        machine.boot({ program: text, draft: "", history: [] });
        const { names, lines } = survey({ text, tokens }).sizes;
        expect([...lines.values()].reduce((sum, bytes) => sum + bytes, names)).toBe(machine.firmware.work.size);
      }
    },
  );

  test("a file's comments take nothing, and nor does a function that is defined again", () => {
    const { sizes } = survey({ text: `fn square(n)\nendfn\n${PROGRAM}`, file: "a.mon", tokens: "short" });
    expect([...sizes.lines.keys()]).toEqual([5, 6, 7, 8]);
  });

  test("the least RAM is that of a run at the prompt, or of the file", () => {
    const atPrompt = bisectRam(1000, (ram) => {
      const rig = new Rig({ ram });
      const fits = rig.machine.boot({ program: PROGRAM, draft: "", history: [] });
      return { exitCode: fits && rig.type("run\n").errors === "" ? 0 : 3 };
    });
    const asFile = bisectRam(1000, (ram) => runFile("a.mon", PROGRAM, { ram }));
    expect(assessed(PROGRAM).cost).toMatchObject({ leastRam: atPrompt, comments: atPrompt - asFile, reach: "end" });
    expect(assessed(PROGRAM, "a.mon").cost).toMatchObject({ leastRam: asFile, comments: 0 });
  });

  test.each([
    ["a.fth", "1 .\n: two\n2 ;\n", [3]],
    ["a.fth", ": old 1 2 3 ; FORGET\nVARIABLE v\n: two 1\n\\ and\n2 ;\n", [3, 5]],
    ["a.rtn", "#1!\n#two@\n#2;\n", [2, 3]],
    ["a.ff", "1 .\ntwo:\n2 ;\n", [2, 3]],
    ["a.scotty", "a = 1\nfun two n = 2\n( two a )\n", [2]],
  ])("%s has bytes on the lines that it keeps", (file, text, lines) => {
    expect([...assessed(text, file).survey.sizes.lines.keys()]).toEqual(lines);
  });

  test("a run that fails gives its line", () => {
    expect(assessed("# one\n\nx := 1 / 0").cost).toMatchObject({ leastRam: null, failure: { line: 3 } });
  });
});

test("a change between two texts makes one of the other", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", "\n") });
  fc.assert(
    fc.property(text, text, (old, wanted) => {
      const { from, to, insert } = changeBetween(old, wanted);
      expect(old.slice(0, from) + insert + old.slice(to)).toBe(wanted);
    }),
  );
});

test("a line is found again among edits", () => {
  const across = [1, 2, 3, 4, 5].map((line) => lineAcross("a\nx\nb\nx\nc", "new\na\n x\nx\nc\nend", line));
  expect(across).toEqual([2, 3, undefined, 4, 5]);
});

describe("the shelf", () => {
  function sit(preferences = new Preferences()) {
    const disk = new StoredDisk();
    const desk = new Desk({ disk });
    const shelf = new Shelf(desk.computer, disk, preferences);
    const fileText = (name: string) => new TextDecoder().decode(disk.read(name));
    return { desk, disk, shelf, preferences, fileText };
  }

  test("a text that was run keeps its spelling, until the prompt changes the program", () => {
    const { desk, shelf } = sit();
    shelf.edited("x=6*7\nPRINTLN(x)");
    launch(desk.computer, shelf, 0);
    expect(desk.pass(0.2).output).toBe("42\n");
    shelf.followRam();
    expect(shelf.current).toMatchObject({ text: "x=6*7\nPRINTLN(x)", isAhead: false });
    desk.enter("fn f()", "endfn");
    shelf.followRam();
    expect(shelf.current.text).toBe("x := 6 * 7\nPRINTLN(x)\nfn f()\nendfn\n");
  });

  test("a change at the prompt while the editor was away is a conflict", () => {
    const { desk, disk, shelf, preferences } = sit();
    shelf.edited("if (");
    desk.enter("fn f()", "endfn");
    expect(new Shelf(desk.computer, disk, preferences).current).toMatchObject({ text: "if (", inConflict: true });
    expect(refusalOf(desk.computer, shelf.current)).toMatchObject({ line: 1 });
  });

  test("a file that changes on both sides becomes two", () => {
    const { disk, shelf, fileText } = sit();
    shelf.create("a.fth");
    shelf.edited("1 . \\ ☃");
    disk.write("a.fth", new TextEncoder().encode("2 ."));
    shelf.followDisk();
    expect([fileText("a.fth"), fileText("a 2.fth"), shelf.current.file]).toEqual(["2 .", "1 . \\ ☃", "a 2.fth"]);
  });

  test("a file that is only looked at keeps its bytes, and a binary one is refused", () => {
    const { disk, shelf, fileText } = sit();
    const problems: string[] = [];
    shelf.events.on("problem", (problem) => problems.push(problem));
    disk.write("a.mon", new TextEncoder().encode("x := 1\r\n"));
    disk.write("b.mon", Uint8Array.of(0, 1, 2));
    shelf.open("a.mon");
    shelf.open("b.mon");
    expect([fileText("a.mon"), shelf.current.file]).toEqual(["x := 1\r\n", "a.mon"]);
    expect(problems).toEqual(["b.mon is a binary file, not text"]);
  });
});

test.each([
  ["a.fth", "1 .\n12. DROP", [[2, expect.stringContaining("not a double")]]],
  ["a.fth", "12. nonsense", [[1, expect.stringContaining("not a double")]]],
  ["a.fth", "\\ →", [[1, expect.stringContaining("code page")]]],
  ["a.ff", "/* → */ '→' drop", []],
])("a guest's warnings are those of its run: %s %j", (file, text, warnings) => {
  const [{ survey }] = assess({ text, file, tokens: "short", files: [] });
  expect(survey.problems.map(({ line, message }) => [line, message])).toEqual(warnings);
});
