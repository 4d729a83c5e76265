import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MemoryDisk } from "../../emulator/machine/disks.ts";
import { MOST_KEPT, MOST_KEPT_BYTES, UndoHistory } from "../../emulator/machine/undo-history.ts";
import type { WriteState } from "../../firmware/board/board.ts";
import { Key } from "../../firmware/devices/keys.ts";
import { Colour, foregroundOf } from "../../firmware/devices/screen.ts";
import { boot, pipe, type Rig } from "../support/harness.ts";
import { COUNT, complaints, fileText, pressBreak, sitDown } from "./support.ts";

const fn = (name: string, value: number) => `fn ${name}()\n    return ${value}\nendfn\n`;
const programOf = (rig: Rig) => rig.machine.firmware.work.text;
/** The screen's words, however they were wrapped. */
const said = (rig: Rig) => rig.screen.replace(/\s+/g, " ");

describe("undo", () => {
  const PROGRAM = `#!/usr/bin/env monotron\n# first\n${fn("f", 1)}struct P(x, y)\nif true\n    n := 2\nendif\n${fn("g", 2)}`;
  const files = { "p.mon": PROGRAM, "q.mon": `${fn("g", 9)}n := 3\n` };

  test.each([
    "new",
    "delete(f)",
    "delete(P)",
    "delete(g, 2)",
    "edit(f, 2)\n + 5",
    "struct P(z)",
    "fn f()\nendfn",
    'load("q")',
  ])("after %j it gives the program just as it was, and the screen offers it", (slip) => {
    const rig = sitDown({ files }).type(`load("p")\ncls()\n${slip}\n`);
    expect([programOf(rig) === PROGRAM, said(rig)]).toEqual([false, expect.stringContaining("undo brings")]);
    expect([programOf(rig.type("undo\n")), said(rig)]).toEqual([PROGRAM, expect.stringContaining("Brought back")]);
  });

  test("again goes further back, and comes last to what it replaced itself", () => {
    const rig = boot().type(fn("f", 1) + fn("f", 2) + fn("f", 3));
    expect(rig.ask("undo\nf()\nundo\nf()\nundo\nf()")).toBe("2\n1\n3\n");
  });

  test("it leaves alone what was typed since", () => {
    expect(pipe(`${fn("f", 1)}new\n${fn("g", 2)}undo\nf() + g()`).output).toBe("3\n");
  });

  test("undo list numbers the record, and a number picks from it", () => {
    const rig = boot({ files }).type(`erase("q")\n${fn("f", 1)}delete(f)\n`);
    expect(rig.ask("undo list")).toBe("1   f(), from before delete\n2   q.mon, from before erase\n");
    expect([fileText(rig.type("undo(2)\n"), "q.mon"), programOf(rig)]).toEqual([files["q.mon"], ""]);
    expect(complaints(rig, "undo 2")).toContain("there is no number 2");
    expect(complaints(rig, "undo\nundo")).toContain("nothing to undo");
  });

  test("a paste with a refused line says so, and the good version comes back", () => {
    const rig = sitDown().type(`${fn("f", 1)}fn f()\nreturn (2\nendfn\n`);
    expect(said(rig)).toContain("Replaced f(), without 1 refused line: undo");
    expect(rig.ask("undo\nf()")).toBe("1\n");
  });

  test("an open block that Break dropped is opened again", () => {
    const rig = pressBreak(sitDown().type("fn f()\nreturn 7\n"));
    expect(rig.ask("undo\nendfn\nf()")).toBe("7\n");
  });

  test("what fits only alone takes the program's place, and what cannot fit stays in the record", () => {
    const long = (name: string) => `fn ${name}()\n    return "${name.repeat(100)}"\nendfn\n`;
    const rig = boot({ ram: 200 }).type(`${long("f")}new\n${long("g")}undo\n`);
    expect([programOf(rig), programOf(rig.type("undo\n"))]).toEqual([long("f"), long("g")]);
    expect(complaints(rig, "new\na := array_int(150)\nundo")).toContain("out of memory");
    expect(programOf(rig.type("a := nil\nundo\n"))).toBe(long("g"));
  });

  test("a program's data files push nothing out, and what one first held is kept last", () => {
    const many = Object.fromEntries(Array.from({ length: 150 }, (_, at) => [`d${at}.dat`, `old ${at}`]));
    const rig = boot({ files: many }).type(`${fn("f", 1)}delete(f)\n`);
    rig.type('for i := 0 to 449\nwrite_file("d" + string(i % 150), string(i))\nnext\n');
    expect([rig.ask("undo\nf()"), rig.undo.entries.length]).toEqual(["1\n", MOST_KEPT - 1]);
    expect(rig.ask(`undo ${MOST_KEPT - 1}\nread_file("d149")`)).toBe("old 149\n");
  });

  test("the record keeps the newest, up to its two caps", () => {
    const record = new UndoHistory();
    const keep = (name: number, size: number) =>
      record.keep({ kind: "file", name: `${name}`, cause: "erase", bytes: new Uint8Array(size) });
    for (let name = 0; name <= MOST_KEPT; name++) keep(name, 1);
    expect([record.entries.length, record.entries.at(-1)?.name]).toEqual([MOST_KEPT, "1"]);
    for (const name of [-1, -2, -3]) keep(name, MOST_KEPT_BYTES / 2);
    expect(record.entries.map(({ name }) => name)).toEqual(["-3", "-2"]);
  });

  test("whatever is typed, every function, top level, guest's word and file that there was is still there or comes back", () => {
    const name = fc.constantFrom("f", "g", "h");
    const file = fc.constantFrom("a", "b", "A");
    const value = fc.nat(999);
    const act = (lines: fc.Arbitrary<string>) => lines.map((text) => (rig: Rig) => void rig.type(`${text}\n`));
    const acts = fc.oneof(
      act(fc.tuple(name, value).map(([n, v]) => fn(n, v).trim())),
      act(fc.tuple(name, value).map(([n, v]) => `fn ${n}()\nx := (\nx := ${v}\nendfn`)),
      act(fc.tuple(name, value).map(([n, v]) => `struct ${n}(x${v})`)),
      act(fc.tuple(name, value).map(([n, v]) => `edit(${n}, 2)\nreturn ${v}`)),
      act(name.chain((n) => fc.constantFrom(`delete(${n})`, `delete(${n}, 2)`, `fn ${n}()`))),
      act(file.chain((f) => fc.constantFrom(`save ${f}`, `save ${f}\ny`, `load ${f}`, `erase ${f}`))),
      act(fc.constantFrom("new", "undo", "undo 2", "endfn")),
      act(fc.tuple(file, value).map(([f, v]) => `forth\n: word ${v} ;\nsave ${f}\ny\nbye`)),
      act(value.chain((v) => fc.constantFrom(`insert top 0\nt := ${v}`, "delete top 1", "delete top", "keep"))),
      value.map((v) => (rig: Rig) => rig.machine.notePaste(`t := ${v}\n${fn("f", v)}`)),
      act(value.map((v) => `forth\n: word ${v} ;`)),
      act(fc.constant("bye")),
      fc.constant((rig: Rig) => void pressBreak(rig)),
    );
    const property = fc.property(fc.boolean(), fc.array(acts, { minLength: 5, maxLength: 25 }), (interactive, list) => {
      const rig = boot({ interactive, files: { "a.mon": fn("f", -1), "b.mon": fn("g", -2) + fn("h", -3) } });
      const present = () => [
        ...(programOf(rig).match(/^fn [\s\S]*?^endfn|^struct .*/gm) ?? []),
        ...(programOf(rig).match(/^t := .*/gm) ?? []),
        ...(rig.machine.board.notes.transcript.defined.match(/^: word .*/gm) ?? []),
        ...rig.disk.list().map((entry) => `${entry.name}: ${fileText(rig, entry.name)}`),
      ];
      const toPrompt = () =>
        pressBreak(pressBreak(pressBreak(rig))).type(rig.machine.firmware.hasProgram ? "bye\n" : "");
      const ever = new Set(present());
      for (const action of list) {
        action(rig);
        for (const text of present()) ever.add(text);
      }
      toPrompt();
      for (const text of present()) ever.delete(text);
      for (let turns = rig.undo.entries.length; turns > 0; turns--) {
        rig.type("undo\n");
        for (const text of present()) ever.delete(text);
        // Leaving a guest or a block again puts it back at the front.
        const rest = rig.undo.entries;
        toPrompt();
        for (const entry of rig.undo.entries) if (!rest.includes(entry)) rig.undo.remove(entry);
      }
      expect([...ever]).toEqual([]);
    });
    fc.assert(property, { numRuns: 200 });
  });
});

describe("save", () => {
  const files = { "game.mon": fn("theirs", 1) };

  test.each([
    ["y", fn("mine", 2)],
    ["n", files["game.mon"]],
    ["", files["game.mon"]],
  ])("on a screen it asks before it replaces a file that was not loaded: %j", (answer, text) => {
    const rig = sitDown({ files }).type(`${fn("mine", 2)}save game\n`);
    expect(said(rig)).toMatch(/game.mon exists, and was not loaded. Replace it\? \(y\/n\)$/);
    expect(fileText(rig.type(`${answer}\n`), "game.mon")).toBe(text);
  });

  test("a pasted line that is no answer is a no, and is then run", () => {
    const rig = sitDown({ files });
    expect([rig.ask(`${fn("mine", 2)}save game\nmine()`), fileText(rig, "game.mon")]).toEqual([
      "2\n",
      files["game.mon"],
    ]);
  });

  test("it does not ask about the work's own file, until that changes outside or the work is new", () => {
    const rig = sitDown({ files }).type(`LOAD GAME\n${fn("a", 1)}SAVE GAME\n${fn("b", 1)}save game\n`);
    expect([said(rig).includes("Replace it?"), rig.disk.list().length]).toEqual([false, 1]);
    rig.disk.write("game.mon", new TextEncoder().encode("# edited"));
    expect(said(rig.type("save game\n"))).toContain("game.mon has changed since");
    expect(said(rig.type(`y\nnew\n${fn("c", 1)}cls()\nsave game\n`))).toContain("was not loaded");
  });

  test("in a pipe it never asks, and undo brings the file back", () => {
    const rig = boot({ files }).type(`${fn("mine", 2)}save game\n`);
    expect([fileText(rig, "game.mon"), fileText(rig.type("undo\n"), "game.mon")]).toEqual([
      fn("mine", 2),
      files["game.mon"],
    ]);
  });

  test("it names the variables that the program needs from the prompt", () => {
    const body = "global score, best\nbest := 0\nscore += 1\nown := speed + arg\nreturn own + best + table[0]";
    const rig = sitDown().type("score := 0\nbest := 1\nspeed := 2\nown := 3\narg := 4\nspare := 5\ntable := [6]\n");
    expect(said(rig.type(`fn f(arg)\n${body}\nendfn\nsave p\n`))).toContain(
      "Not in the file: score, speed, table, set",
    );
  });

  test.each([
    ["stored", /Saved p.mon/],
    ["failed", /Error: p.mon could not be stored/],
  ] as const)("it waits for a disk that stores later, and tells the truth: %s", (outcome, news) => {
    let state: WriteState = "storing";
    const disk = Object.assign(new MemoryDisk(), { stateOf: () => state });
    const rig = sitDown({ disk }).type(`${fn("f", 1)}save p\n`);
    expect(rig.screen).toMatch(/save p$/);
    state = outcome;
    expect(said(rig.type(""))).toMatch(news);
    expect(rig.screen.includes("Saved")).toBe(outcome === "stored");
  });

  test("a #! line is saved again, and costs no RAM", () => {
    const free = (text: string) => pipe('load("t")\nsave("copy")\nfree()', { files: { "t.mon": text } });
    const rig = free("#!/bin/monotron\nx := 1\n");
    expect([fileText(rig, "copy.mon"), rig.output]).toEqual(["#!/bin/monotron\nx := 1\n", free("x := 1\n").output]);
  });
});

test.each([
  ["", true],
  [COUNT, false],
  [`${COUNT}\nsave p`, true],
  [`${COUNT}\nsave p\nerase p`, false],
  [`${COUNT}\nsave p\ndelete(count, 4)`, false],
  ["load guess", true],
  [`${COUNT}\nload guess`, false],
  ["forth\n: one 1 ;\nbye", false],
  ["forth\n: one 1 ;\nsave a\nbye", true],
])("after %j, whether the first Ctrl-D switches off is %s, and the second always does", (lines, atOnce) => {
  const rig = sitDown({ canPowerOff: true }).type(`${lines}\n`).press(Key.EndOfInput);
  expect([rig.machine.firmware.isOff, rig.screen.includes("Not saved")]).toEqual([atOnce, !atOnce]);
  expect(rig.press(Key.EndOfInput).machine.firmware.isOff).toBe(true);
});

describe("a file's name", () => {
  const say = (text: string) => `println("${text}")`;
  const files = { "hi.mon": say("lower"), "Hi.mon": say("title"), "one.mon": say("one"), "ONE.fth": "1 ." };

  test("is matched exactly first, then in any letter case, and two such are both named", () => {
    expect(pipe("run hi\nrun Hi\nrun One\nrun ONE", { files }).output).toMatch(/^lower\ntitle\none\n1\s*$/);
    expect(pipe("run HI", { files }).errors).toContain("HI.mon could be Hi.mon or hi.mon");
  });

  test.each([
    ["v1.2", "v1.2.mon"],
    ["my.game", "my.game"],
  ])("with a dot, %s is saved as %s, and runs, loads, shows and is erased", (name, file) => {
    const rig = boot().type(`fn main()\n${say("ran")}\nendfn\nsave("${name}")\nnew\n`);
    expect(rig.disk.list().map((entry) => entry.name)).toEqual([file]);
    expect(rig.ask(`run("${name}")\nload("${name}")\nrun\ntype("${name}")\nerase("${name}")`)).toMatch(
      /^ran\nran\nfn main/,
    );
    expect([rig.disk.list(), rig.errors]).toEqual([[], ""]);
  });
});

test("on a screen, a listing colours keywords, text, numbers and comments", () => {
  const rig = sitDown().type('fn f(in)\nfor c in "a#" + 0x1 # if\nnext\nendfn\ncls()\nlist(f, 2, 2)\n');
  const { screen } = rig.machine;
  const row = screen.rows().findIndex((text) => text.startsWith("02:"));
  const inks = [...screen.rowText(row).trimEnd()].map((character, column) =>
    character === " " ? " " : Colour[foregroundOf(screen.attribute(row, column))][0],
  );
  expect([screen.rowText(row).trimEnd(), inks.join("")]).toEqual([
    '02: for c in "a#" + 0x1 # if',
    "CCC YYY W YY GGGG W MMM C CC",
  ]);
});
