import { expect, test } from "vitest";
import { Colour, RowMode } from "../../firmware/devices/screen.ts";
import { runFile } from "../support/harness.ts";

const printed = (literal: string) => runFile("p.mon", `print("${literal}")\n`);
const FULL_ROW = "x".repeat(48);

test.each([
  ["a\\nb", "a\nb"],
  ["abc\\rX", "Xbc"],
  ["a\\tb\\t\\tc", `a${" ".repeat(7)}b${" ".repeat(15)}c`],
  ["ab\\bX\\b\\b\\bY", "YX"],
  [`${FULL_ROW}y`, `${FULL_ROW}\ny`],
  [`${FULL_ROW}\\ny`, `${FULL_ROW}\ny`],
  ["old\\n\\eZnew", "new"],
  ["\\e?é\\x01", "?é☺"],
])("%s shows as %j", (literal, screen) => {
  expect(printed(literal).screen).toBe(screen);
});

test("the output has no wrapping, no escapes and no control code that could drive a terminal", () => {
  expect(printed(`${FULL_ROW}\\eRy\\e[2J\\x07\\x7f\\t\\n`).output).toBe(`${FULL_ROW}y[2J•⌂\t\n`);
});

test("ESC and a letter set a colour: the attribute is foreground × 8 + background", () => {
  const letters = [..."KBGCRMYW"];
  const { screen } = printed(letters.map((letter, index) => `\\e${letter}\\e${"wymrcgbk"[index]}x`).join("")).machine;
  expect(letters.map((_, column) => screen.attribute(0, column))).toEqual(letters.map((_, fg) => fg * 8 + 7 - fg));
});

test("clearing fills the screen with the background", () => {
  expect(printed("\\eb\\eZ").machine.screen.attribute(35, 47) & 7).toBe(Colour.Blue);
});

test("rows scroll away with their heights", () => {
  const rig = printed(`gone\\n\\e^big\\n\\evbig\\n\\e^\\e-small${"\\n".repeat(33)}last`);
  const { screen } = rig.machine;
  expect([0, 1, 2, 35].map((row) => [screen.rowText(row), screen.rowMode(row)])).toEqual([
    ["big", RowMode.TopHalf],
    ["big", RowMode.BottomHalf],
    ["small", RowMode.Normal],
    ["last", RowMode.Normal],
  ]);
});

test("the text buffer is RAM: printing shows to peek, and a poke shows on the screen", () => {
  const rig = runFile(
    "p.mon",
    'print("\\eGA")\npoke(0x20000000 + 96 + 2, 66)\nprint(peek(0x20000000), peek(0x20000001))',
  );
  expect(rig.screen).toBe("A6516\n B");
});
