import { expect, test } from "vitest";
import { Picture } from "../../emulator/display/picture.ts";
import { renderPng } from "../../emulator/display/screenshot.ts";
import { Machine } from "../../emulator/machine/machine.ts";
import { decodePng, kit, wrongCells } from "./pixels.ts";

function showing(text: string, cursor = false) {
  const machine = new Machine();
  const { console } = machine.firmware.system;
  console.reset();
  console.show(text);
  console.showCursor(cursor);
  return machine;
}

test("every glyph and attribute is drawn in its cell, inside a black border", () => {
  const machine = showing("");
  const cells = Array.from({ length: 48 * 36 }, (_, at) => {
    const cell = { row: Math.floor(at / 48), column: at % 48, glyph: at % 256, attribute: (at * 7 + (at >> 8)) % 64 };
    machine.ram.bytes.set([cell.glyph, cell.attribute], at * 2);
    return cell;
  });
  const image = decodePng(renderPng(kit, machine));
  expect([image.width, image.height]).toEqual([800, 600]);
  expect(wrongCells(image, cells)).toEqual([]);
  for (let y = 0; y < 600; y++) expect([image.colourAt(15, y), image.colourAt(784, y)]).toEqual(["000000", "000000"]);
  for (let x = 0; x < 800; x++) expect([image.colourAt(x, 11), image.colourAt(x, 588)]).toEqual(["000000", "000000"]);
});

test("double height stretches each half of a glyph over a row", () => {
  const image = decodePng(renderPng(kit, showing("\x1b^R\n\x1bvR")));
  const cell = { column: 0, glyph: 0x52, attribute: 56 };
  expect(
    wrongCells(image, [
      { ...cell, row: 0, half: "top" },
      { ...cell, row: 1, half: "bottom" },
    ]),
  ).toEqual([]);
  expect(wrongCells(image, [{ ...cell, row: 0 }])).toHaveLength(1);
});

test("the cursor is an underscore", () => {
  const image = decodePng(renderPng(kit, showing("ab", true)));
  expect(wrongCells(image, [{ row: 0, column: 2, glyph: 0x5f, attribute: 56 }])).toEqual([]);
});

test("a picture that is kept up to date equals a fresh one, and says when nothing changed", () => {
  const machine = showing("one", true);
  const picture = new Picture();
  picture.update(machine);
  expect(picture.update(machine)).toBe(false);
  for (const text of ["\n", "\x1b^", "\x1bRtwo", "\b", "\n".repeat(40), "\x1bb\x1bZ"]) {
    machine.firmware.system.console.show(text);
    expect(picture.update(machine)).toBe(true);
    const fresh = new Picture();
    fresh.update(machine);
    expect(Buffer.compare(picture.rgba, fresh.rgba)).toBe(0);
  }
});
