import { FIRST_BLOCK_GLYPH, SEPARATED } from "../firmware/devices/teletext.ts";

/** For each line of a glyph, the row of blocks that it crosses. */
const BLOCK_ROWS = [0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2];
const PAIRS = [0x00, 0xf0, 0x0f, 0xff];
const WITHOUT_GAPS = 0xee;

/** The code page's lower half, and block graphics above it. */
export function teletextFont(codePage: Uint8Array, order = (glyph: number): number => glyph): Uint8Array {
  return codePage.map((bits, at) => {
    const glyph = order(Math.floor(at / BLOCK_ROWS.length));
    if (glyph < FIRST_BLOCK_GLYPH) return bits;
    const line = at % BLOCK_ROWS.length;
    const row = BLOCK_ROWS[line];
    const pair = PAIRS[(glyph >> (2 * row)) & 3];
    if ((glyph & SEPARATED) === 0) return pair;
    return BLOCK_ROWS[line + 1] === row && BLOCK_ROWS[line - 1] === row ? pair & WITHOUT_GAPS : 0;
  });
}
