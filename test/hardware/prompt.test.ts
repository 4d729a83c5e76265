// Whatever a program leaves behind, the prompt can be read and the picture seen.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Picture } from "../../emulator/display/picture.ts";
import { JOYSTICK_REGISTERS, VIDEO_REGISTERS } from "../../firmware/board/memory-map.ts";
import { boot, type Rig } from "../support/harness.ts";
import { bytesOf, cellBits, isSilent, romGlyph } from "./support.ts";

const MESS = "cls()\nbitmap(288)\nline(0, 287, 383, 287)\nfont(array_int(4096))\nplay(0, 440, 0, 99)\n";
const files = { "mess.mon": MESS, "oops.mon": `${MESS}oops`, "spin.mon": `${MESS}wait(999)`, "none.fth": "" };
const sitDown = () => boot({ interactive: true, files });

function state({ machine }: Rig) {
  const { bitmap, font } = machine.screen;
  const showsPicture = cellBits(machine, 35, 47)[15] === 0xff;
  expect(cellBits(machine, machine.screen.cursor.row, 0)).toEqual(romGlyph(machine, "$"));
  expect(showsPicture).toBe(bitmap.lines > 0);
  return [showsPicture && "picture", font.isInRam && "font", !isSilent(machine) && "sound"].filter(Boolean).join(" ");
}

function broken(rig: Rig) {
  rig.machine.break();
  rig.settle();
  return rig;
}

test.each<[string, (rig: Rig) => Rig, string]>([
  ["lines at the prompt", (rig) => rig.type(MESS), "picture font sound"],
  ["an error", (rig) => rig.type(`${MESS}oops\n`), "picture"],
  ["Break", (rig) => broken(rig.type(`${MESS}wait(999)\n`)), "picture"],
  ["Break at an empty prompt", (rig) => broken(rig.type(MESS)), ""],
  ["new", (rig) => rig.type(`${MESS}new\n`), ""],
  ["the end of run", (rig) => rig.type(`fn main()\n${MESS}endfn\nrun\n`), "picture font"],
  ["the end of a file", (rig) => rig.type('run("mess")\n'), "picture font"],
  ["an error in a file", (rig) => rig.type('run("oops")\n'), "picture"],
  ["Break in a file", (rig) => broken(rig.type('run("spin")\n')), "picture"],
  ["the line after a file", (rig) => rig.type('run("mess")\n\n'), ""],
  ["a guest's file", (rig) => rig.type(`${MESS}run("none")\n`), ""],
  ["a guest's prompt", (rig) => rig.type(`${MESS}forth\nbye\n`), ""],
  ["a file that is not there", (rig) => rig.type(`${MESS}run("nothing")\n`), "picture"],
])("after %s", (_, act, left) => {
  const rig = act(sitDown());
  expect(state(rig)).toBe(left);
  rig.move();
  expect(state(rig)).toBe(left);
});

test("a file gets the shell's bitmap's bytes, and gives back its own", () => {
  const rig = sitDown().type(`${MESS}run("mess")\n`);
  expect([rig.errors, bytesOf(rig.machine, "bitmap")]).toEqual(["", 13_824]);
  expect(rig.ask("free()")).toBe("24576\n");
  expect(rig.type('b := run("mess")\n').machine.screen.bitmap.lines).toBe(0);
});

test("only text since the last drawing shows through, and only while typing is awaited", () => {
  const rig = sitDown().type('cls()\nbitmap(288)\n"A"\nline(0, 287, 383, 287)\n"B"\n');
  const letterIn = (text: string) => cellBits(rig.machine, rig.machine.screen.rows().indexOf(text), 0);
  expect([letterIn("A"), letterIn("B")]).toEqual([Array(16).fill(0), romGlyph(rig.machine, "B")]);
  rig.type("wait(9)\n");
  expect(letterIn("B")).toEqual(Array(16).fill(0));
});

test("a long report can be read over the bitmap, as it scrolls and waits", () => {
  const { machine } = sitDown().type("bitmap(288)\ndump(0, 800)\n");
  expect(machine.screen.rowText(35)).toContain("more");
  expect(cellBits(machine, 2, 0)).toEqual(romGlyph(machine, "0"));
});

test("no poke in the devices' registers upsets the host", () => {
  const register = fc.integer({ min: VIDEO_REGISTERS.start, max: JOYSTICK_REGISTERS.end - 1 });
  const property = fc.property(register, fc.nat(255), (offset, byte) => {
    const rig = boot({ interactive: true, allowFaults: true });
    rig.type(`${MESS}poke(0x20000000 + ${offset}, ${byte})\n`);
    new Picture().update(rig.machine);
    for (const { hertz } of rig.machine.voices) expect(hertz >= 0 && hertz <= 20_000).toBe(true);
    expect(rig.ask("line(0, 0, 9, 9)\nmem\nnew\nfree()")).toMatch(/24576\n$/);
  });
  fc.assert(property, { numRuns: 60 });
});
