import { expect, test } from "vitest";
import { Key } from "../../firmware/devices/keys.ts";
import { boot } from "../support/harness.ts";
import { pass } from "./support.ts";

function watching(frames = 1000) {
  const rig = boot({ interactive: true }).type(`for i := 1 to ${frames}\nwait(1)\nprint(joystick(), " ")\nnext\n`);
  const read = (count: number) => {
    rig.output = "";
    return pass(rig, count).output.trim();
  };
  return { rig, read };
}

test("the arrows and space close their switches for a moment", () => {
  const { rig, read } = watching();
  expect([Key.Right, Key.Left, Key.Down, Key.Up].map((key) => rig.press(key) && read(1))).toEqual([
    "2",
    "4",
    "8",
    "16",
  ]);
  rig.type(" ");
  expect(read(7)).toBe("1 1 1 1 1 0 0");
});

test("held switches last until they are let go, move with the machine, and ignore a key's repeats", () => {
  const { rig, read } = watching();
  rig.machine.joystick.hold(17);
  rig.move();
  expect(read(8)).toBe("17 17 17 17 17 17 17 17");
  rig.press(Key.Up).machine.joystick.hold(0);
  expect(read(1)).toBe("0");
});

test("steering neither piles up nor reaches the prompt, but text typed ahead does", () => {
  const { rig } = watching(5);
  rig.press(...Array(500).fill(Key.Up));
  expect(pass(rig, 1).machine.board.keyboard.heldCount).toBe(0);
  rig.type("6 * 7\n");
  expect(pass(rig, 4).output).toMatch(/ 42\n$/);
  expect(rig.errors).toBe("");
});

test("key() still gets the arrows", () => {
  const rig = boot({ interactive: true }).type("if true\nwait(1)\nprintln(joystick(), [key()])\nendif\n");
  expect(pass(rig.press(Key.Left), 1).output).toBe("4[19]\n");
});
