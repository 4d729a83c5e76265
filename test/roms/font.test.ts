import { expect, test } from "vitest";
import { byteOf } from "../../firmware/text/cp850.ts";
import { burnRom } from "../../roms/rom.ts";

const { rom } = burnRom([]);
const ASCII = Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index));

function linesOf(character: string) {
  const start = byteOf(character.charCodeAt(0)) * 16;
  return [...rom.subarray(start, start + 16)];
}

test("upright strokes are two pixels wide, and a letter stands clear of the next", () => {
  const isThin = (line: number) => (line & ~(line << 1) & ~(line >> 1)) !== 0;
  const middle = 10;
  expect([..."BDEFHILOPTUbdhlnopqu17|"].filter((character) => isThin(linesOf(character)[middle]))).toEqual([]);
  expect(ASCII.filter((character) => linesOf(character).some((line) => line & 1))).toEqual(["_"]);
});

test("no two characters look the same", () => {
  expect(new Set(ASCII.map((character) => linesOf(character).join())).size).toBe(ASCII.length);
});

test("lines and blocks are exact", () => {
  expect(linesOf("│")).toEqual(Array(16).fill(0x08));
  expect(linesOf("║")).toEqual(Array(16).fill(0x14));
  expect(linesOf("▀")).toEqual([...Array(8).fill(0xff), ...Array(8).fill(0)]);
  expect(new Set(linesOf("▒"))).toEqual(new Set([0x55, 0xaa]));
});
