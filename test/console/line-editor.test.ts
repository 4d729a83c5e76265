import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Key } from "../../firmware/devices/keys.ts";
import { lastRow, pressBreak, sitDown } from "../shell/support.ts";

const { Left, Right, Home, End, Backspace, Delete, ClearLine, Up, Down, Tab, Enter, EndOfInput } = Key;
const { WordLeft, WordRight, BackspaceWord, DeleteWord } = Key;

test("any run of editing keys leaves the line, the screen and the cursor in step", () => {
  const keys = fc.constantFrom(Left, Right, Home, End, Backspace, Delete, ClearLine);
  const strokes = fc.array(fc.oneof(keys, fc.constantFrom("a", "é", "b".repeat(23))), { maxLength: 20, size: "max" });
  fc.assert(
    fc.property(strokes, fc.constantFrom(0, 35), (sequence, row) => {
      const rig = sitDown().type(`cursor_move(${row}, 0)\n`);
      let [before, after] = ["", ""];
      for (const stroke of sequence) {
        if (typeof stroke !== "string") rig.press(stroke);
        else if (before.length + after.length < 200) before += rig.type(stroke) && stroke;
        if (stroke === Left) [before, after] = [before.slice(0, -1), before.slice(-1) + after];
        if (stroke === Right) [before, after] = [before + after.slice(0, 1), after.slice(1)];
        if (stroke === Home) [before, after] = ["", before + after];
        if (stroke === End) [before, after] = [before + after, ""];
        if (stroke === Backspace) before = before.slice(0, -1);
        if (stroke === Delete) after = after.slice(1);
        if (stroke === ClearLine) [before, after] = ["", ""];
      }
      const { screen } = rig.machine;
      const cells = screen
        .rows()
        .map((text) => text.padEnd(48))
        .join("");
      const prompt = cells.lastIndexOf("$ ");
      expect(cells.slice(prompt + 2).trimEnd()).toBe(before + after);
      expect(screen.cursor.row * 48 + screen.cursor.column).toBe(prompt + 2 + before.length);
    }),
  );
});

test.each([
  [[WordLeft], 'f(café_2,  "x") + |10'],
  [[WordLeft, WordLeft, WordLeft], 'f(|café_2,  "x") + 10'],
  [[Home, WordLeft, BackspaceWord, WordRight, WordRight], 'f(café_2|,  "x") + 10'],
  [[WordRight, DeleteWord, BackspaceWord, BackspaceWord], 'f(café_2,  "|'],
  [[Home, Right, DeleteWord], 'f|,  "x") + 10'],
  [[Home, Right, Right, Right, Right, BackspaceWord, DeleteWord], 'f(|,  "x") + 10'],
])("the keys %j move and delete by word, to %s", (keys, line) => {
  const rig = sitDown().type('f(café_2,  "x") + 10');
  expect(lastRow(rig.press(...keys).type("|"))).toBe(`$ ${line}`);
});

test("Enter takes the whole of a wrapped line, wherever the cursor is", () => {
  const text = "x".repeat(100);
  expect(sitDown().type(`len("${text}")`).press(Home, Enter).screen).toMatch(/^\$ len\("x+\nx+\nx+"\)\n100\n\$$/);
});

test("a line of 255 characters is taken, and a longer one is refused whole", () => {
  const line = (length: number) => `len("${"x".repeat(length - 7)}")`;
  expect(sitDown().ask(line(255))).toBe("248\n");
  expect(sitDown().type(`${line(255)}  \n`)).toMatchObject({ output: "", errors: expect.stringContaining("255") });
});

test("no key is lost when far more are typed than the ring holds", () => {
  expect(sitDown().ask(`n := 0\n${"n := n + 1\n".repeat(500)}n`)).toBe("500\n");
});

test("Ctrl-D deletes within a line, and on an empty one leaves a guest, then switches off", () => {
  const rig = sitDown({ canPowerOff: true }).type("12").press(Home, EndOfInput, Enter).type("forth\n");
  expect([rig.output, lastRow(rig.press(EndOfInput))]).toEqual(["2\n", "$"]);
  expect(rig.press(EndOfInput).settle()).toBe("ended");
  expect(sitDown().press(EndOfInput).settle()).toBe("key");
  expect(sitDown({ canPowerOff: true }).type("fn f()\n").press(EndOfInput).settle()).toBe("key");
});

test("input() edits too, but has no history or completion, and adds nothing to the history", () => {
  const rig = sitDown().type('input("? ")\npri').press(Up, Tab, Left).type("\t\n");
  expect([rig.output, lastRow(rig.press(Up))]).toEqual(["? pr\ti\n", '$ input("? ")']);
});

describe("history", () => {
  test("skips repeats and empty lines, and gives back the line that was being typed", () => {
    const rig = sitDown().type("1\n2\n2\n\nhalf");
    const rows = [Up, Up, Up, Up, Down, Down, Down, Down].map((key) => lastRow(rig.press(key)));
    expect(rows).toEqual(["2", "1", "cls()", "cls()", "1", "2", "half", "half"].map((line) => `$ ${line}`));
  });

  test("keeps a line that was refused or dropped", () => {
    const rig = pressBreak(sitDown().type("1 +\ndropped"));
    expect([lastRow(rig.press(Up)), lastRow(rig.press(Up))]).toEqual(["$ dropped", "$ 1 +"]);
  });

  test("lets only the oldest lines go, and those whole", () => {
    const lines = Array.from({ length: 300 }, (_, index) => `# line ${index}`);
    const { history } = sitDown()
      .type(`${lines.join("\n")}\n`)
      .machine.firmware.work.export();
    expect(history.length).toBeGreaterThan(50);
    expect(history).toEqual(lines.toReversed().slice(0, history.length));
  });
});

describe("Tab", () => {
  test.each([
    ["endwh", "endwhile"],
    ["x := cursor_m", "x := cursor_move"],
    ["PRINTL", "println"],
    ["myv", "myValue"],
    ["myF", "myFunction"],
    ["strin", "string"],
    ['load("gue', 'load("guess.mon")'],
    ['type "my n', 'type "my notes.txt"'],
    ["run gue", "run guess.mon"],
    ['println("whi', 'println("whi'],
    ["# whi", "# whi"],
    ["zzz", "zzz"],
  ])("makes %s into %s", (typed, completed) => {
    const rig = sitDown({ files: { "my notes.txt": "" } }).type("myValue := 1\nfn myFunction()\nendfn\n");
    expect(lastRow(rig.type(typed).press(Tab))).toBe(`$ ${completed}`);
  });

  test("lists the choices, and goes on with the line below them", () => {
    const rig = sitDown().type("print(1)").press(Left, Left, Left, Tab);
    expect(rig.screen).toBe("$ print(1)\nprint  println\n$ print(1)");
    expect(rig.ask("ln")).toBe("1\n");
  });

  test("knows a guest's words", () => {
    expect(lastRow(sitDown().type("forth\n: triple 3 * ;\n2 trip").press(Tab))).toMatch(/^forth> 2 triple$/i);
  });
});

test("blocks are indented as they are typed, whatever indentation is pasted", () => {
  const rig = sitDown().type("fn f()\n\tif true\n  x := 1\nELSE\nelsewhere := 2\n         endif\nendfn\n");
  expect(rig.screen).toBe(`$ fn f()
>     if true
>         x := 1
>     ELSE
>         elsewhere := 2
>     endif
> endfn
$`);
});
