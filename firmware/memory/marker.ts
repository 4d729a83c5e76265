// The collector's scratch: which bytes of the heap are live, and where the pointers to them are.
// Liveness is a bit for each byte, so objects need no header for the collector's sake.
import { MachineFault } from "../board/errors.ts";
import type { Ram } from "../board/ram.ts";
import { doubled } from "./doubled.ts";

const WORD_BITS = 32;
/** Up to these sizes, a loop is quicker than a call of `fill` or `copyWithin`. */
const FEW_WORDS = 64;
const SHORT_MOVE = 96;

export class Marker {
  /** The tracer should give up spare capacity in this collection. */
  trimming = false;
  /** Spare capacity that the tracer kept, which trimming would free. */
  spare = 0;
  private start = 0;
  private end = 0;
  private bits = new Int32Array(0);
  /** For each word of `bits`, the live bytes before it. */
  private liveBefore = new Int32Array(0);
  private pointers: Int32Array = new Int32Array(256);
  private pointerCount = 0;
  private newStart = 0;
  private gapAt = 0;
  private gapSize = 0;

  constructor(private readonly ram: Ram) {}

  begin(start: number, end: number, trimming: boolean): void {
    if (start < 0 || end < start || end > this.ram.end) throw new MachineFault("the heap's bounds are damaged");
    this.start = start;
    this.end = end;
    this.trimming = trimming;
    this.spare = 0;
    this.pointerCount = 0;
    const words = this.wordCount;
    if (this.bits.length <= words) {
      this.bits = new Int32Array(words * 2);
      this.liveBefore = new Int32Array(words * 2);
    } else if (words > FEW_WORDS) this.bits.fill(0, 0, words);
    else for (let word = 0; word < words; word++) this.bits[word] = 0;
  }

  contains(offset: number): boolean {
    return offset >= this.start && offset < this.end;
  }

  isKept(offset: number): boolean {
    const index = offset - this.start;
    return (this.bits[index >> 5] & (1 << index)) !== 0;
  }

  /** Keeps `size` bytes alive. */
  keep(offset: number, size: number): void {
    const first = offset - this.start;
    if (size <= WORD_BITS && size > 0 && first >= 0 && offset + size <= this.end) {
      // Both words, since the host could not foresee which objects reach into a second.
      const mask = -1 >>> -size;
      this.bits[first >> 5] |= mask << first;
      this.bits[(first >> 5) + 1] |= (mask >>> 1) >>> ~first;
    } else this.keepLong(offset, size);
  }

  private keepLong(offset: number, size: number): void {
    if (size === 0) return;
    if (offset < this.start || size < 0 || offset + size > this.end) throw new MachineFault("a heap object is damaged");
    const first = offset - this.start;
    const last = first + size - 1;
    const { bits } = this;
    bits[first >> 5] |= -1 << first;
    for (let word = (first >> 5) + 1; word < last >> 5; word++) bits[word] = -1;
    bits[last >> 5] |= -1 >>> ~last;
  }

  /** Notes, once, that the 32 bits at `slot` hold an offset in the heap, to be corrected when its object moves. */
  pointer(slot: number): void {
    if (this.pointerCount === this.pointers.length) this.growPointers();
    this.pointers[this.pointerCount++] = slot;
  }

  private growPointers(): void {
    if (this.pointerCount > this.ram.end) throw new MachineFault("the heap is damaged");
    this.pointers = doubled(this.pointers);
  }

  /** Ends the marking, and gives the number of live bytes. */
  countLive(): number {
    const { bits, liveBefore, wordCount } = this;
    let live = 0;
    for (let word = 0; word < wordCount; word++) {
      liveBefore[word] = live;
      if (bits[word] === -1) live += WORD_BITS;
      else if (bits[word] !== 0) live += countBits(bits[word]);
    }
    return live;
  }

  /** Where the byte at `offset` is after `compact`. */
  forward(offset: number): number {
    const index = offset - this.start;
    const rank = this.liveBefore[index >> 5] + countBits(this.bits[index >> 5] & ~(-1 << index));
    return this.newStart + rank + (offset >= this.gapAt ? this.gapSize : 0);
  }

  /** Slides the live bytes together from `newStart`, leaving `gapSize` bytes before the one that was at `gapAt`. */
  compact(newStart: number, gapAt: number, gapSize: number): void {
    const { bytes } = this.ram;
    this.newStart = newStart;
    this.gapAt = gapAt;
    this.gapSize = gapSize;
    // Old objects lie together at the start, and stay there.
    const settled = newStart === this.start ? Math.min(this.start + this.findBit(0, -1), gapAt) : 0;
    this.correctPointers(settled);
    // Down first, then up as whole blocks, so that nothing is overwritten before it has moved.
    const packedStart = Math.min(newStart, this.start);
    const packedEnd = this.slideDown(packedStart);
    const split = packedStart + (this.forward(gapAt) - gapSize - newStart);
    const rise = newStart - packedStart;
    if (rise + gapSize > 0) bytes.copyWithin(split + rise + gapSize, split, packedEnd);
    if (rise > 0) bytes.copyWithin(newStart, packedStart, split);
  }

  /** The cost of the last collection, in the units of `Fuel.work`. */
  get work(): number {
    return this.wordCount + this.pointerCount * 4;
  }

  private get wordCount(): number {
    return ((this.end - this.start) >> 5) + 1;
  }

  /** Apart from `compact`: the host would optimise this loop before it had seen what follows, and discard it each time. */
  private correctPointers(settled: number): void {
    const { pointers, pointerCount } = this;
    const { view } = this.ram;
    for (let index = 0; index < pointerCount; index++) {
      const slot = pointers[index];
      const target = view.getInt32(slot, true);
      if (target >= settled) view.setInt32(slot, this.forward(target), true);
    }
  }

  private slideDown(destination: number): number {
    const size = this.end - this.start;
    let to = destination;
    for (let from = this.findBit(0, 0); from < size; ) {
      const until = this.findBit(from, -1);
      const source = this.start + from;
      const length = until - from;
      if (to !== source) this.moveDown(to, source, length);
      to += length;
      from = this.findBit(until, 0);
    }
    return to;
  }

  private moveDown(to: number, from: number, length: number): void {
    const { bytes, view } = this.ram;
    if (length > SHORT_MOVE) {
      bytes.copyWithin(to, from, from + length);
      return;
    }
    let index = 0;
    for (; index + 4 <= length; index += 4) view.setInt32(to + index, view.getInt32(from + index, true), true);
    for (; index < length; index++) bytes[to + index] = bytes[from + index];
  }

  /** The first live byte from `index` on; with `invert` of -1, the first dead one. */
  private findBit(index: number, invert: number): number {
    const { bits, wordCount } = this;
    let word = index >> 5;
    let found = (bits[word] ^ invert) & (-1 << index);
    while (found === 0) {
      if (++word === wordCount) return this.end - this.start;
      found = bits[word] ^ invert;
    }
    return word * WORD_BITS + 31 - Math.clz32(found & -found);
  }
}

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
