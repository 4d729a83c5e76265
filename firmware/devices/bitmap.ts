// The bitmap: an object in the heap of whoever switched it on, with no header. The video registers point to it.
//
//   48 bytes a line, from the top; the leftmost pixel is a byte's highest bit
import { COLUMNS, type Span } from "../board/memory-map.ts";
import type { Ram } from "../board/ram.ts";
import type { Heap } from "../memory/heap.ts";
import type { Marker } from "../memory/marker.ts";
import { VIDEO } from "./video-registers.ts";

export const BITMAP_WIDTH = COLUMNS * 8;
export const MAX_BITMAP_LINES = 288;
export const BYTES_PER_LINE = COLUMNS;
/** Each line is shown twice, so this many cover a row of text. */
export const LINES_PER_ROW = 8;
const LEFTMOST = 0x80;
const WHAT = "the bitmap";

export class Bitmap implements Span {
  private readonly bytes: Uint8Array;
  private readonly words: Int32Array;

  constructor(ram: Ram) {
    this.bytes = ram.bytes;
    this.words = ram.words;
  }

  /** 0 while it is off. */
  get lines(): number {
    return Math.min(this.words[VIDEO.bitmapLines] >>> 0, MAX_BITMAP_LINES);
  }

  get start(): number {
    return this.words[VIDEO.bitmapStart];
  }

  get end(): number {
    return this.start + this.lines * BYTES_PER_LINE;
  }

  isIn(start: number, end: number): boolean {
    return this.lines > 0 && this.start >= start && this.end <= end;
  }

  /** A blank one takes the old one's place, and its bytes. If there is no room, the old one stays. */
  switchOn(heap: Heap, lines: number): void {
    const size = lines * BYTES_PER_LINE;
    if (lines > this.lines) heap.reserve(size - (this.end - this.start), WHAT);
    this.switchOff();
    if (lines === 0) return;
    const start = heap.allocate(size, WHAT);
    this.bytes.fill(0, start, start + size);
    this.words[VIDEO.bitmapStart] = start;
    this.words[VIDEO.bitmapLines] = lines;
  }

  switchOff(): void {
    this.words[VIDEO.bitmapStart] = this.words[VIDEO.bitmapLines] = 0;
  }

  trace(marker: Marker): void {
    if (this.lines === 0 || !marker.contains(this.start)) return;
    marker.keep(this.start, this.end - this.start);
    marker.pointer(VIDEO.bitmapStart * Int32Array.BYTES_PER_ELEMENT);
  }

  /** The eight pixels of a line that lie over a column of text. */
  byteAt(line: number, column: number): number {
    return this.bytes[this.start + line * BYTES_PER_LINE + column];
  }

  point(x: number, y: number): boolean {
    return this.holds(x, y) && (this.byteAt(y, x >> 3) & (LEFTMOST >> (x & 7))) !== 0;
  }

  plot(x: number, y: number, on: boolean): void {
    if (!this.holds(x, y)) return;
    const at = this.start + y * BYTES_PER_LINE + (x >> 3);
    if (on) this.bytes[at] |= LEFTMOST >> (x & 7);
    else this.bytes[at] &= ~(LEFTMOST >> (x & 7));
  }

  /** Both ends are included, and their order makes no difference. Only the part on the screen costs time. */
  line(x0: number, y0: number, x1: number, y1: number, on: boolean): void {
    if (Math.abs(x1 - x0) >= Math.abs(y1 - y0)) walk(x0, y0, x1, y1, BITMAP_WIDTH, (x, y) => this.plot(x, y, on));
    else walk(y0, x0, y1, x1, this.lines, (y, x) => this.plot(x, y, on));
  }

  private holds(x: number, y: number): boolean {
    return x >= 0 && x < BITMAP_WIDTH && y >= 0 && y < this.lines;
  }
}

/** Visits the nearest pixel at each place along a line's longer axis, from 0 up to `limit`. */
function walk(
  along0: number,
  across0: number,
  along1: number,
  across1: number,
  limit: number,
  visit: (along: number, across: number) => void,
): void {
  const run = along1 - along0 || 1;
  const last = Math.min(Math.max(along0, along1), limit - 1);
  for (let along = Math.max(Math.min(along0, along1), 0); along <= last; along++) {
    visit(along, across0 + Math.round(((along - along0) * (across1 - across0)) / run));
  }
}
