import { expect, test } from "vitest";
import { attributeOf, Colour } from "../../firmware/devices/screen.ts";
import { sitDown } from "../shell/support.ts";

const { White, Red, Black, Blue } = Colour;

test.each([Black, Blue])("on background %i, an error is white, after a label of white on red", (background) => {
  const { screen } = sitDown().type(`colour(2, ${background})\ncls()\n1 / 0\n`).machine;
  const row = screen.rows().indexOf("Error: division by zero");
  const attributes = Array.from({ length: 23 }, (_, column) => screen.attribute(row, column));
  expect(attributes).toEqual([
    ...Array(6).fill(attributeOf(White, Red)),
    ...Array(17).fill(attributeOf(White, background)),
  ]);
});
