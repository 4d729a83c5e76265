import { expect, test } from "vitest";
import { pipe } from "../support/harness.ts";

const SHOW = 'for y := 0 to 6\nfor x := 0 to 8\nprint(".#"[int(point(x, y))])\nnext\nprint(" ")\nnext';
const drawn = (lines: string) => pipe(`bitmap(7)\n${lines}\n${SHOW}`).output.trim();

test.each([
  ["rect(1, 1, 4, 3)\nrect(7, 0, 0, 5)", "......... .####.... .#..#.... .####.... ......... ......... ........."],
  ["rect(-5, 5, 8, 2147483647, true)", "......... ......... ......... ......... ......... ###...... ###......"],
  ["circle(3, 3, 3)\ncircle(8, 0, 0)", "..###...# .#...#... #.....#.. #.....#.. #.....#.. .#...#... ..###...."],
  ["circle(0, 0, 2, true)", "###...... ###...... ##....... ......... ......... ......... ........."],
  ["circle(4, 2000000005, 2000000000)", "......... ......... ......... ......... ......... ######### ........."],
])("%s", (lines, picture) => {
  expect(drawn(lines)).toBe(picture);
});

test("a sprite flips pixels, is clipped, and tells when it clears one", () => {
  const twice = "sprite(-1, -1, [0xFF, 0xC1, 0x60])\nsprite(0, 0, [0x40])\nsprite(6, 0, [0xC0])";
  expect(drawn(twice)).toBe(
    "false\nfalse\ntrue\n##.....#. ##....... ......... ......... ......... ......... .........",
  );
});

test.each([
  ["sprite(0, 0, [1])", "needs the bitmap"],
  ["bitmap(1)\nsprite(0, 0, [1, 256])", "item 1 is not from 0 to 255"],
  ["bitmap(1)\ncircle(0, 0, -1)", "a radius of 0 or more"],
])("%s is refused", (lines, message) => {
  expect(pipe(lines).errors).toContain(message);
});
