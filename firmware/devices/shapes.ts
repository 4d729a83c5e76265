// Rectangles, circles and sprites on the bitmap. Only the part on the screen costs time.
import { BITMAP_WIDTH, type Bitmap } from "./bitmap.ts";

const SPRITE_WIDTH = 8;
const LEFTMOST = 0x80;

function span(bitmap: Bitmap, left: number, right: number, y: number): void {
  for (let x = Math.max(left, 0); x <= Math.min(right, BITMAP_WIDTH - 1); x++) bitmap.plot(x, y, true);
}

/** `x` and `y` are its top left pixel. */
export function drawRect(bitmap: Bitmap, x: number, y: number, width: number, height: number, filled: boolean): void {
  if (width <= 0) return;
  const [right, bottom] = [x + width - 1, y + height - 1];
  for (let line = Math.max(y, 0); line <= Math.min(bottom, bitmap.lines - 1); line++) {
    if (filled || line === y || line === bottom) span(bitmap, x, right, line);
    bitmap.plot(x, line, true);
    bitmap.plot(right, line, true);
  }
}

/** The pixels within half a pixel more than the radius; unless it is filled, only those at its edge. */
export function drawCircle(bitmap: Bitmap, x: number, y: number, radius: number, filled: boolean): void {
  const halfWidth = (rise: number): number =>
    rise > radius ? -1 : Math.floor(Math.sqrt((radius - rise) * (radius + rise) + radius));
  for (let line = Math.max(y - radius, 0); line <= Math.min(y + radius, bitmap.lines - 1); line++) {
    const outer = halfWidth(Math.abs(line - y));
    const inner = filled ? 0 : Math.min(halfWidth(Math.abs(line - y) + 1) + 1, outer);
    span(bitmap, x - outer, x - inner, line);
    span(bitmap, x + inner, x + outer, line);
  }
}

/** Flips the pixels that one row of a sprite has. True if it cleared any. */
export function flipRow(bitmap: Bitmap, x: number, y: number, row: number): boolean {
  let hasCleared = false;
  for (let column = 0; column < SPRITE_WIDTH; column++) {
    if ((row & (LEFTMOST >> column)) === 0) continue;
    const wasSet = bitmap.point(x + column, y);
    bitmap.plot(x + column, y, !wasSet);
    hasCleared ||= wasSet;
  }
  return hasCleared;
}
