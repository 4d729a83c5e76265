import { type Bitmap, LINES_PER_ROW } from "../../../firmware/devices/bitmap.ts";

const BLANK_BRAILLE = 0x2800;
/** Unicode's value for the left and the right dot, from the top. */
const DOTS = [
  [0x01, 0x08],
  [0x02, 0x10],
  [0x04, 0x20],
  [0x40, 0x80],
];
const HALVES = [0xf0, 0x0f];

/** The bitmap over a cell, as 2 by 4 dots. A dot is there if any of its pixels is set; with none, it is a space. */
export function brailleAt(bitmap: Bitmap, row: number, column: number): string {
  const top = row * LINES_PER_ROW;
  let dots = 0;
  for (let line = 0; line < Math.min(LINES_PER_ROW, bitmap.lines - top); line++) {
    const pixels = bitmap.byteAt(top + line, column);
    for (const [side, half] of HALVES.entries()) if (pixels & half) dots |= DOTS[line >> 1][side];
  }
  return dots === 0 ? " " : String.fromCharCode(BLANK_BRAILLE + dots);
}
