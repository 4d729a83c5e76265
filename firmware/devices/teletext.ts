// The upper half of the Teletext font: blocks on a grid of 2 by 3. A glyph is 128 plus the value of each lit block.
//
//    1   2
//    4   8      and 64 more leaves a gap around each
//   16  32
export const FIRST_BLOCK_GLYPH = 128;
export const SEPARATED = 64;

const LEFT_HALF = 21;
const RIGHT_HALF = 42;
const FIRST_SEXTANT = 0x1fb00;
/** Unicode's sextants leave out the four shapes that it had already. */
const OLDER_SHAPES: Record<number, string> = { 0: " ", [LEFT_HALF]: "▌", [RIGHT_HALF]: "▐", 63: "█" };

/** The Unicode for a block glyph. */
export function sextantOf(glyph: number): string {
  const blocks = glyph % SEPARATED;
  const skipped = 1 + Number(blocks > LEFT_HALF) + Number(blocks > RIGHT_HALF);
  return OLDER_SHAPES[blocks] ?? String.fromCodePoint(FIRST_SEXTANT + blocks - skipped);
}

/** Font 2 has the real machine's order, in which 32 leaves the gaps and 64 lights the last block. */
export function inOtherOrder(glyph: number): number {
  return (glyph & ~(32 | 64)) | ((glyph & 32) << 1) | ((glyph & 64) >> 1);
}
