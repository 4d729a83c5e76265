import { expect, test } from "vitest";
import { forth } from "../../../languages/forth/index.ts";
import { atPrompt } from "./support.ts";

test("every example in the help runs at a fresh prompt", () => {
  for (const { example } of [forth, ...forth.help]) {
    const rig = atPrompt();
    rig.ask(example);
    expect(rig.errors, example).toBe("");
    expect(rig.screen, example).toMatch(/Ok\nforth>$/);
  }
});

test("Ok is on the screen but not in the output", () => {
  const rig = atPrompt();
  expect(rig.ask("6 7 * .")).toBe("42 ");
  expect(rig.screen).toContain("42\nOk\n");
});

test("definitions, comments and stepped loops go on over lines, in a machine that keeps moving", () => {
  const rig = atPrompt({ fuel: 1, moveWhen: () => true });
  const lines = [": w ( a", "comment ) 3 1 DO", "I 2 = IF 70000 .", "ENDIF LOOP ;", "9 8 (DO) w", "I . (LOOP)", "I ."];
  expect(lines.map((line) => rig.ask(line)).join("")).toBe("70000 8 9 ");
  expect(rig.errors).toBe("");
});

test("an error clears both stacks", () => {
  const rig = atPrompt();
  rig.ask("1 2 3 >R 2 1 (DO) oops");
  expect(rig.ask(".S")).toBe("<0> ");
  rig.ask("R>");
  expect(rig.diagnostics[1].message).toContain("the return stack is empty");
});

test.each([": one 80000 oops ;", ": one IF\n80000 ;", `: one ${"80000 ".repeat(40)};`])(
  "a failed definition leaves the dictionary as it was: %s",
  (definition) => {
    const rig = atPrompt({ ram: 200 });
    rig.ask(": one 70000 ; CREATE odd 1 ALLOT");
    const before = rig.ask("one . HERE . LITBASE .");
    rig.ask(definition);
    expect(rig.diagnostics).toHaveLength(1);
    expect(rig.ask("one . HERE . LITBASE .")).toBe(before);
  },
);

test("Break stops a loop and keeps the words", () => {
  const rig = atPrompt({ interactive: true });
  rig.machine.type(": five 5 ; : spin BEGIN AGAIN ; spin\n");
  expect(rig.settle(20)).toBe("fuel");
  rig.machine.break();
  rig.settle();
  expect(rig.ask("five .")).toBe("5 ");
});

test("Monotronian's variables survive the Forth running out of memory", () => {
  const rig = atPrompt();
  rig.ask('1 DROP BYE\nkept := "safe"\nforth\n: deep deep ; deep\nbye');
  expect(rig.errors).toContain("out of memory for the return stack");
  expect(rig.ask("println(kept)")).toBe("safe\n");
});
