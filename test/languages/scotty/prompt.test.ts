import { expect, test } from "vitest";
import { scotty } from "../../../languages/scotty/index.ts";
import { boot, pipe, type RigOptions } from "../../support/harness.ts";

const atPrompt = (options: RigOptions = {}) => boot(options).type("scotty\n");

test.each([...scotty.help, { name: "the language", example: scotty.example }])("help for $name runs", ({ example }) => {
  const { output, errors } = pipe(`scotty\n${example}`);
  expect([errors, output]).toEqual(["", expect.stringMatching(/\d\n$/)]);
});

test("every expression prints, and definitions last from line to line, in any machine", () => {
  const rig = atPrompt({ fuel: 1, moveWhen: () => true });
  expect(rig.ask("x = 2\n\nx\nfun f y = * y 3\n( f x )\nfun f y = - y 3\n( f x )")).toBe("2\n6\n-1\n");
});

test("a definition that fails leaves the old one", () => {
  const rig = atPrompt();
  expect(rig.ask("x = 2\nfun f y = y\nx = / 1 0\nfun f y = + y\n( f x )")).toBe("2\n");
  expect(rig.diagnostics).toHaveLength(2);
});

test("an error in a function shows the function", () => {
  const rig = atPrompt();
  rig.ask("fun f y = + .5 / 1 y\n(f 0)");
  expect(rig.diagnostics).toMatchObject([{ within: "function f", source: "fun f y = + 0.5 / 1 y", column: 16 }]);
});

test("there is room to go on after a recursion, and bye gives it all back", () => {
  const rig = boot();
  const before = rig.ask("x := 5\nfree()");
  expect(rig.ask("scotty\nfun f x = ( f x )\n( f 1 )\n+ 1 2\nbye")).toBe("3\n");
  expect(rig.diagnostics).toMatchObject([{ kind: "memory" }]);
  expect(rig.ask("free()\nx")).toBe(`${before}5\n`);
});
