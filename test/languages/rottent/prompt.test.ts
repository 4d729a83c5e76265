import { expect, test } from "vitest";
import { Key } from "../../../firmware/devices/keys.ts";
import { rottent } from "../../../languages/rottent/index.ts";
import { boot, pipe, type RigOptions } from "../../support/harness.ts";

const atPrompt = (options: RigOptions = {}) => boot(options).type("rottent\n");

test.each([...rottent.help, { name: "the language", example: rottent.example }])(
  "help for $name runs",
  ({ example }) => {
    expect(pipe(`rottent\n${example}`).errors).toBe("");
  },
);

test("help covers every symbol", () => {
  const names = rottent.help.map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining([..."'#_=,.:@;$%+-*/[|]><(^)\"{}?!"]));
  expect(atPrompt().ask("help ^")).toContain("Leaves the loop");
});

test("the stack, definitions and open constructs last from line to line, in any machine", () => {
  const rig = atPrompt({ moveWhen: () => true });
  expect(rig.ask('#1\n2#n_\n#m@ #n=.[\n"a\nbye\n" \' ]\n]\n;\n#m$ #n=.!')).toBe("a\nbye\n12");
  expect(rig.errors).toBe("");
});

test("lines that define no macro cost nothing afterwards", () => {
  const rig = atPrompt({ ram: 200 });
  expect(rig.ask("#1[#2#3+!]\n".repeat(100))).toBe("5".repeat(100));
});

test("an error empties the stack, drops the open construct and keeps definitions", () => {
  const rig = atPrompt();
  expect(rig.ask('#7#x_ #m@ #9#x_ #1#0/ ;\n#5 #m$ "no"\n#n@ (\n]\n#x=.!\n!')).toBe("7");
  expect(rig.diagnostics).toMatchObject([
    { message: "division by zero in /", within: "macro m", source: "#m@#9#x_#1#0/;#5#m$", column: 12 },
    { message: "found ] where ( needs its )", source: "]", column: 0 },
    { message: "too few numbers on the stack for !" },
  ]);
});

test.each(["(#1,)", "(#1)", "#f@#x_#f$; #f$", "#99(%%:#1+)"])("there is room to go on after %s", (runaway) => {
  const rig = atPrompt();
  expect(rig.ask(`#7#kept_\n${runaway}\n#2000(%^#1,#1-)#0: #kept=.!`)).toBe("7");
  expect(rig.diagnostics).toMatchObject([{ kind: "memory" }]);
});

test("Break stops a loop and keeps the prompt", () => {
  const rig = atPrompt({ interactive: true });
  rig.machine.type("#4#x_ ()\n");
  expect(rig.settle(5)).toBe("fuel");
  rig.machine.break();
  expect(rig.ask("#x=.!")).toBe("4");
});

test("input that is half typed survives a move", () => {
  const rig = atPrompt({ interactive: true, moveWhen: () => true });
  rig.type("??*!\n6 ").type("8").press(Key.Backspace);
  expect(rig.ask("7")).toBe("42");
});

test("Tab completes a name", () => {
  const rig = atPrompt({ interactive: true });
  rig.type('#greeting@ "hello" ;\n#gr').press(Key.Tab);
  expect(rig.ask("$")).toBe("hello");
});

test("bye gives back all the RAM, and Monotronian's variables", () => {
  const rig = boot();
  const before = rig.ask("x := 5\nfree()");
  rig.ask("rottent\n#m@; (#1,)\nbye");
  expect(rig.ask("free()\nx")).toBe(`${before}5\n`);
});
