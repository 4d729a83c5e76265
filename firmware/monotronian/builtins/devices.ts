// The bitmap, fonts, the synth and the joystick.

import { FONT_SIZE } from "../../board/memory-map.ts";
import { BITMAP_WIDTH, type Bitmap, MAX_BITMAP_LINES } from "../../devices/bitmap.ts";
import { RomFont } from "../../devices/font.ts";
import { drawCircle, drawRect, flipRow } from "../../devices/shapes.ts";
import { CHANNELS, MAX_HERTZ, MAX_VOLUME, Waveform } from "../../devices/synth.ts";
import { Tag } from "../../memory/cells.ts";
import { formatFloat32 } from "../../text/float32.ts";
import { plural, withCommas } from "../../text/wording.ts";
import { declare, MAX_BYTE } from "./builtin.ts";
import type { Call } from "./call.ts";

function bitmapOf(call: Call): Bitmap {
  const { bitmap } = call.system.devices;
  if (bitmap.lines === 0) throw call.error(`needs the bitmap: switch it on with bitmap(${MAX_BITMAP_LINES})`);
  return bitmap;
}

function bitmap(call: Call): void {
  const lines = call.integerIn(0, "a number of lines", 0, MAX_BITMAP_LINES);
  call.system.devices.bitmap.switchOn(call.space.heap, lines);
  call.system.console.markAsSeen();
  call.space.fuel.work(lines);
}

function plot(call: Call): void {
  bitmapOf(call).plot(call.integer(0), call.integer(1), call.count < 3 || call.isTrue(2));
  call.system.console.markAsSeen();
}

function line(call: Call): void {
  const on = call.count < 5 || call.isTrue(4);
  bitmapOf(call).line(call.integer(0), call.integer(1), call.integer(2), call.integer(3), on);
  drew(call, BITMAP_WIDTH);
}

function rect(call: Call): void {
  const bitmap = bitmapOf(call);
  const [width, height] = [call.integerIn(2, "a width", 0), call.integerIn(3, "a height", 0)];
  drawRect(bitmap, call.integer(0), call.integer(1), width, height, call.count > 4 && call.isTrue(4));
  drew(call, Math.min(width, BITMAP_WIDTH) * Math.min(height, bitmap.lines));
}

function circle(call: Call): void {
  const bitmap = bitmapOf(call);
  const radius = call.integerIn(2, "a radius", 0);
  drawCircle(bitmap, call.integer(0), call.integer(1), radius, call.count > 3 && call.isTrue(3));
  drew(call, Math.min(radius * 2, BITMAP_WIDTH) * Math.min(radius * 2, bitmap.lines));
}

function sprite(call: Call): void {
  const { arrays } = call.space;
  const bitmap = bitmapOf(call);
  const [x, y, rows] = [call.integer(0), call.integer(1), call.typed(2, Tag.Array)];
  const length = checkedBytes(call, rows, "takes an array of bytes");
  let hasCleared = false;
  for (let row = Math.max(-y, 0); row < Math.min(length, bitmap.lines - y); row++) {
    if (flipRow(bitmap, x, y + row, arrays.payloadAt(rows, row))) hasCleared = true;
  }
  drew(call, length * 8);
  call.giveBoolean(hasCleared);
}

function drew({ system, space }: Call, pixels: number): void {
  system.console.markAsSeen();
  space.fuel.work(pixels);
}

/** Gives the array's length. `wanted` starts the error. */
function checkedBytes(call: Call, array: number, wanted: string): number {
  const { arrays, fuel } = call.space;
  const length = arrays.checkedLength(array);
  for (let index = 0; index < length; index++) {
    const tag = arrays.tagAt(array, index);
    const isByte = (tag === Tag.Integer || tag === Tag.Char) && arrays.payloadAt(array, index) >>> 0 <= MAX_BYTE;
    if (!isByte) throw call.error(`${wanted}, and item ${index} is not from 0 to ${MAX_BYTE}`);
  }
  fuel.work(length);
  return length;
}

function fontArray(call: Call): number {
  const array = call.payload(0);
  const length = call.space.arrays.length(array);
  const wanted = `takes an array of ${withCommas(FONT_SIZE)} bytes`;
  if (length !== FONT_SIZE) throw call.error(`${wanted}, not one of ${plural(length, "item")}`);
  checkedBytes(call, array, wanted);
  return array;
}

function font(call: Call): void {
  const { font } = call.system.devices;
  if (call.tag(0) === Tag.Array) font.useArray(fontArray(call));
  else if (call.tag(0) === Tag.Integer)
    font.useRom(call.integerIn(0, "a font", RomFont.CodePage, RomFont.RealTeletext));
  else throw call.wrongType(0, "0, 1, 2 or an array");
}

function play(call: Call): void {
  const channel = call.integerIn(0, "a channel", 0, CHANNELS - 1);
  const hertz = call.number(1);
  if (!(hertz >= 0 && hertz <= MAX_HERTZ)) {
    const given = call.tag(1) === Tag.Float ? formatFloat32(hertz) : hertz;
    throw call.error(`takes a pitch from 0 to ${MAX_HERTZ} hertz, not ${given}`);
  }
  const waveform = call.integerIn(2, "a waveform", Waveform.Square, Waveform.Noise);
  call.system.devices.synth.play(channel, { hertz, waveform, volume: call.integerIn(3, "a volume", 0, MAX_VOLUME) });
}

export const DEVICES = declare("Graphics, sound and joystick", [
  {
    usage: "bitmap(lines)",
    summary:
      "Covers the text with a blank bitmap, 384 wide and up to 288 high, in the colours of the cells under it. " +
      "A line takes 48 bytes of program RAM; bitmap(0) gives them back.",
    example: "bitmap(100)\nfree()\nbitmap(0)",
    body: bitmap,
  },
  {
    usage: "plot(x, y[, on])",
    summary: "Sets a pixel of the bitmap, or clears it if on is false. 0, 0 is the top left.",
    example: "bitmap(100)\nplot(192, 50)",
    body: plot,
  },
  {
    usage: "point(x, y)",
    summary: "Whether a pixel of the bitmap is set.",
    example: "bitmap(100)\npoint(192, 50)",
    body: (call) => call.giveBoolean(bitmapOf(call).point(call.integer(0), call.integer(1))),
  },
  {
    usage: "line(x0, y0, x1, y1[, on])",
    summary: "Draws a line on the bitmap, both ends included, or erases it if on is false.",
    example: "bitmap(100)\nline(0, 0, 383, 99)",
    body: line,
  },
  {
    usage: "rect(x, y, width, height[, filled])",
    summary: "Draws a rectangle on the bitmap, from its top left pixel.",
    example: "bitmap(100)\nrect(20, 10, 100, 60, true)",
    body: rect,
  },
  {
    usage: "circle(x, y, radius[, filled])",
    summary: "Draws a circle on the bitmap, around its centre.",
    example: "bitmap(100)\ncircle(192, 50, 40)",
    body: circle,
  },
  {
    usage: "sprite(x, y, rows)",
    summary:
      "Flips the pixels of an array of bytes, each a row of 8 with its highest bit on the left, so a second call erases it. " +
      "True if it cleared any.",
    example: "bitmap(100)\nsprite(50, 50, [0x18, 0x7E, 0xFF, 0x24])",
    body: sprite,
  },
  {
    usage: "font(f)",
    summary:
      "Draws all text in font 0, the code page; font 1 or 2, whose upper halves are Teletext blocks; " +
      "or an array of 4,096 bytes, 16 for each glyph.",
    example: "font(1)\nprintln(char(153), char(166))\nfont(0)",
    body: font,
  },
  {
    usage: "play(channel, hertz, waveform, volume)",
    summary:
      "Sounds a note on channel 0, 1 or 2 until the next. Waveforms 0 to 3 are square, sine, sawtooth and noise. " +
      "Volume is 0, for silence, to 255.",
    example: "play(0, 440, 1, 200)\nwait(30)\nplay(0, 0, 0, 0)",
    body: play,
  },
  {
    usage: "joystick()",
    summary: "The sum of what is pressed: fire 1, right 2, left 4, down 8, up 16. The arrow keys and space work it.",
    example: "joystick() & 1",
    body: (call) => call.giveInteger(call.system.input.joystick.read()),
  },
]);
