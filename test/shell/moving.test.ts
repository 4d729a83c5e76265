import { expect, test } from "vitest";
import { Key } from "../../firmware/devices/keys.ts";
import type { RigOptions } from "../support/harness.ts";
import { COUNT, sitDown } from "./support.ts";

function session(options: RigOptions) {
  const rig = sitDown(options);
  for (const character of `${COUNT}\nedit(4)\n +\n`) rig.type(character);
  rig.press(Key.Backspace, Key.Enter).type("cou").press(Key.Tab).type("(3)\n").press(Key.Up, Key.Enter);
  rig.type("dump(0, 800)\n").type(" ").press(Key.Enter).type("q");
  rig.type("array_int(900)\n").type(" ").type('g := load("guess")\nforth\n: two\n').type("2 . ;\ntwo\nbye\ng\n");
  return rig;
}

test("a session goes the same when the machine is copied into a new one before every slice", () => {
  const { screen, output, errors } = session({});
  expect(output).toMatch(/^2\n3\n2\n3\n00000000.*0, 0\]\n2\s.*<fn main>\n$/s);
  expect(session({ moveWhen: () => true })).toMatchObject({ screen, output, errors });
});
