import { expect, test } from "vitest";
import { Picture } from "../../emulator/display/picture.ts";
import { boot, pipe, runFile } from "../support/harness.ts";
import { bytesOf, cellBits, romGlyph } from "./support.ts";

const RAMP = Array.from({ length: 16 }, (_, line) => line * 17);
const OWN_FONT = `f := array_int(4096)
for i := 0 to 15
  f[65 * 16 + i] := i * 17
next
font(f)`;
const rows = (top: number, middle: number, bottom: number) =>
  [Array(5).fill(top), Array(6).fill(middle), Array(5).fill(bottom)].flat();

test("the Teletext font has letters below, and blocks of 2 by 3 above", () => {
  const { machine } = runFile("a.mon", 'print("A\\x80\\x99\\xA6\\xBF\\xC1\\x95\\xBE")\nfont(1)');
  expect([0, 1, 2, 3, 4].map((column) => cellBits(machine, 0, column))).toEqual([
    romGlyph(machine, "A"),
    rows(0, 0, 0),
    rows(0xf0, 0x0f, 0xf0),
    rows(0x0f, 0xf0, 0x0f),
    rows(0xff, 0xff, 0xff),
  ]);
  expect(cellBits(machine, 0, 5)).toEqual([0, 0xe0, 0xe0, 0xe0, ...Array(12).fill(0)]);
  expect(machine.screen.rowText(0)).toBe("A \u{1fb17}\u{1fb24}█\u{1fb00}▌\u{1fb3b}");
});

test.each([{}, { stressCollector: true }, { fuel: 2, moveWhen: () => true }])(
  "a font in RAM outlives its variable, and follows its heap: %o",
  (options) => {
    const program = `junk := array_int(99)\n${OWN_FONT}\nf := nil\njunk := nil\nfree()\nb := array_int(5000)\nprint("A")`;
    const { machine } = runFile("a.mon", program, options);
    expect(cellBits(machine, 0, 0)).toEqual(RAMP);
    expect(bytesOf(machine, "font")).toBe(4096 + 11);
  },
);

test("it is the array itself, whatever becomes of that, until font(0) lets it go", () => {
  const rig = boot().type(`${OWN_FONT}\ncls()\npoke(0x20000000, 65)\n`);
  const picture = new Picture();
  const glyph = () => cellBits(rig.machine, 0, 0, picture);
  expect(glyph()).toEqual(RAMP);
  for (const change of ["f[65 * 16] := 129", "f[0] := 1000", 'f[0] := "text"']) {
    expect([rig.type(`${change}\n`).errors, glyph()]).toEqual(["", RAMP.with(0, 129)]);
  }
  rig.type("while len(f) > 65 * 16 + 1\npop(f)\nendwhile\n");
  expect(glyph()).toEqual([129, ...Array(15).fill(0)]);
  expect(Number(rig.ask("f := nil\nfont(0)\nfree()"))).toBeGreaterThan(24_500);
  expect(glyph()).toEqual(romGlyph(rig.machine, "A"));
});

test.each([
  ["font(3)", "from 0 to 2, not 3"],
  ['font("a")', "takes 0, 1, 2 or an array, not a string"],
  ["font([1])", "an array of 4,096 bytes, not one of 1 item"],
  ["f := array_int(4096)\nf[9] := -1\nfont(f)", "item 9 is not from 0 to 255"],
])("%j is refused", (lines, message) => expect(pipe(lines).errors).toContain(message));
