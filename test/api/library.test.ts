import { expect, test } from "vitest";
import { findBudget, Machine } from "../../emulator/index.ts";

const files = { "words/x.ff": "x: 'ab' ;", "p.ff": ".import <x>\nx ." };

test.each([
  [undefined, "[ 97 98 ]\n"],
  ["2022", "[ 98 97 ]\n"],
] as const)("lib, with the dialect %s", (dialect, expected) => {
  const options = { files, file: "p.ff", lib: ["words/"], dialect };
  const machine = new Machine(options);
  let printed = "";
  machine.on("output", (text) => {
    printed += text;
  });
  machine.run();
  expect(printed).toBe(expected);
  expect(findBudget(options).outcome).toBe("finished");
});

test("wrong values are refused", () => {
  expect(() => new Machine({ dialect: 2022 as never })).toThrow('the string "2022"');
  expect(() => new Machine({ lib: "words" as never })).toThrow("an array");
});
