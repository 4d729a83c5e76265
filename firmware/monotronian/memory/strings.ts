// Strings, and the names that function values hold.
//
//   length:u8  characters…            up to 254, which is also how a literal lies in the program
//   255  length:u24  characters…
//
// So a literal in a frame just points into the program. It is copied to the heap when something that outlasts the
// run, a global or a collection, comes to hold it.
import { MachineFault } from "../../board/errors.ts";
import { Cell, pointsToString, Tag } from "../../memory/cells.ts";
import { byteOf, toText } from "../../text/cp850.ts";
import type { Area } from "./area.ts";

export enum Header {
  Short = 1,
  Long = 4,
  LongMark = 255,
}

export type WithStrings = Area & { readonly strings: Strings };

/** Below this, a loop is quicker than a call of `copyWithin`. */
const BULK_COPY = 256;
const FEW_BYTES = 48;
const WORD = 4;
const DOUBLE_WORD = 8;
const BYTES_PER_WORK = 32;
const MINUS = 0x2d;
const ZERO = 0x30;

/** How far `copyOverrunning` may read and write past the end. */
export const OVERRUN = DOUBLE_WORD;

/** Enough for `ownedInFreeRoom`. */
export const ROOM_FOR_LITERAL = Header.LongMark + OVERRUN;

/** For a copy into the top of the heap, with free room after it. Most short strings then take the same path. */
export function copyOverrunning(view: DataView, to: number, from: number, length: number): void {
  let at = 0;
  do {
    view.setInt32(to + at, view.getInt32(from + at, true), true);
    view.setInt32(to + at + WORD, view.getInt32(from + at + WORD, true), true);
    at += DOUBLE_WORD;
  } while (at < length);
}

/** With its header. */
export function stringSize(length: number): number {
  return (length < Header.LongMark ? Header.Short : Header.Long) + length;
}

export function decimalLength(value: number): number {
  const magnitude = Math.abs(value);
  let length = value < 0 ? 2 : 1;
  for (let limit = 10; limit <= magnitude; limit *= 10) length++;
  return length;
}

/** Fills `size` bytes from `start` with copies of the first `length` of them. */
export function repeatBytes(bytes: Uint8Array, start: number, length: number, size: number): void {
  let filled = length;
  for (; filled < size && filled + length <= FEW_BYTES; filled += length) {
    for (let at = start; at < start + length; at++) bytes[at + filled] = bytes[at];
  }
  for (; filled < size; filled *= 2) {
    bytes.copyWithin(start + filled, start, start + Math.min(filled, size - filled));
  }
}

export class Strings {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;

  constructor(private readonly space: Area) {
    this.bytes = space.bytes;
    this.view = space.view;
  }

  length(string: number): number {
    const first = this.bytes[string];
    return first < Header.LongMark ? first : this.longLength(string);
  }

  /** Where the characters are. */
  start(string: number): number {
    return string + (this.bytes[string] < Header.LongMark ? Header.Short : Header.Long);
  }

  size(string: number): number {
    return this.start(string) - string + this.length(string);
  }

  text(string: number): string {
    const start = this.start(string);
    return toText(this.bytes, start, start + this.length(string));
  }

  spells(string: number, text: string): boolean {
    if (this.length(string) !== text.length) return false;
    const start = this.start(string);
    for (let index = 0; index < text.length; index++) {
      if (this.bytes[start + index] !== byteOf(text.charCodeAt(index))) return false;
    }
    return true;
  }

  /** Of a cell that holds a string or a char. */
  lengthIn(cell: number): number {
    return this.bytes[cell] === Tag.Char ? 1 : this.length(this.space.payload(cell));
  }

  startIn(cell: number): number {
    return this.bytes[cell] === Tag.Char ? cell + Cell.Payload : this.start(this.space.payload(cell));
  }

  /** A new string, with its characters yet to be written. Any object may move. */
  allocate(length: number): number {
    const string = this.space.heap.allocate(stringSize(length), "a string");
    this.format(string, length);
    return string;
  }

  /** Writes a header, and gives where the characters go. */
  format(string: number, length: number): number {
    if (length < Header.LongMark) {
      this.bytes[string] = length;
      return string + Header.Short;
    }
    this.view.setInt32(string, (length << 8) | Header.LongMark, true);
    this.space.fuel.work(length / BYTES_PER_WORK);
    return string + Header.Long;
  }

  fromText(text: string): number {
    const string = this.allocate(text.length);
    this.writeText(this.start(string), text);
    return string;
  }

  writeText(to: number, text: string): void {
    for (let index = 0; index < text.length; index++) this.bytes[to + index] = byteOf(text.charCodeAt(index));
    this.space.fuel.work(text.length >> 2);
  }

  fromChar(code: number): number {
    const string = this.allocate(1);
    this.bytes[string + Header.Short] = code;
    return string;
  }

  fromInteger(value: number): number {
    const string = this.allocate(decimalLength(value));
    this.writeDecimal(string + Header.Short, value);
    return string;
  }

  /** Gives where the digits end. */
  writeDecimal(to: number, value: number): number {
    const { bytes } = this;
    const end = to + decimalLength(value);
    bytes[to] = MINUS;
    let at = end;
    let rest = Math.abs(value) >>> 0;
    do {
      const tens = (rest / 10) >>> 0;
      bytes[--at] = ZERO + rest - tens * 10;
      rest = tens;
    } while (rest > 0);
    return end;
  }

  /** Part of the text in a cell. */
  slice(cell: number, from: number, length: number): number {
    const string = this.allocate(length);
    this.copy(this.start(string), this.startIn(cell) + from, length);
    return string;
  }

  /** The text in a cell, so many times over. */
  repeat(cell: number, times: number): number {
    const length = this.lengthIn(cell);
    const string = this.allocate(length * times);
    if (length * times > 0) {
      this.copy(this.start(string), this.startIn(cell), length);
      repeatBytes(this.bytes, this.start(string), length, length * times);
    }
    return string;
  }

  /** `leftIsSpent`: nothing else refers to the left string, as in `a + b + c`. */
  join(leftCell: number, rightCell: number, leftIsSpent: boolean): number {
    const { view } = this;
    const { heap } = this.space;
    const left = view.getInt32(leftCell + Cell.Payload, true);
    const right = view.getInt32(rightCell + Cell.Payload, true);
    const rightIsChar = view.getUint8(rightCell) === Tag.Char;
    const leftLength = view.getUint8(leftCell) === Tag.Char ? Header.LongMark : view.getUint8(left);
    const rightLength = rightIsChar ? 1 : view.getUint8(right);
    const length = leftLength + rightLength;
    if (length >= Header.LongMark || !heap.hasFree(Header.Short + length + OVERRUN))
      return this.joinAny(leftCell, rightCell, leftIsSpent);
    const leftSize = Header.Short + leftLength;
    const growsInPlace = leftIsSpent && left + leftSize === heap.top;
    const taken = heap.take(growsInPlace ? rightLength : leftSize + rightLength);
    const string = growsInPlace ? left : taken;
    if (!growsInPlace) copyOverrunning(view, string, left, leftSize);
    if (rightIsChar) view.setUint8(string + leftSize, right);
    else copyOverrunning(view, string + leftSize, right + Header.Short, rightLength);
    view.setUint8(string, length);
    return string;
  }

  private joinAny(leftCell: number, rightCell: number, leftIsSpent: boolean): number {
    const leftLength = this.lengthIn(leftCell);
    const rightLength = this.lengthIn(rightCell);
    if (leftIsSpent && this.canExtend(leftCell, leftLength, rightLength)) {
      const string = this.space.payload(leftCell);
      this.copy(this.space.heap.allocate(rightLength, "a string"), this.startIn(rightCell), rightLength);
      this.bytes[string] = leftLength + rightLength;
      return string;
    }
    const string = this.allocate(leftLength + rightLength);
    const start = this.start(string);
    this.copy(start, this.startIn(leftCell), leftLength);
    this.copy(start + leftLength, this.startIn(rightCell), rightLength);
    return string;
  }

  /** The string for text in the program that has a length byte. Only the longest needs a copy. */
  literal(at: number): number {
    if (this.bytes[at] < Header.LongMark) return at;
    const string = this.allocate(Header.LongMark);
    this.copy(string + Header.Long, at + 1, Header.LongMark);
    return string;
  }

  isLiteral(cell: number): boolean {
    return pointsToString(this.bytes[cell]) && this.space.payload(cell) < this.space.heap.start;
  }

  /** Moves a literal that a cell points to into the heap. Any object may move. */
  own(cell: number): void {
    if (!this.isLiteral(cell)) return;
    this.moveTo(this.space.heap.allocate(this.size(this.space.payload(cell)), "a string"), cell);
  }

  /** Copies the string that a cell points to, and points it to the copy. Gives where that ends. */
  moveTo(to: number, cell: number): number {
    const string = this.space.payload(cell);
    const size = this.size(string);
    this.copy(to, string, size);
    this.view.setInt32(cell + Cell.Payload, to, true);
    return to + size;
  }

  /** The string itself, or its copy if it is a literal. The heap has `ROOM_FOR_LITERAL`. */
  ownedInFreeRoom(string: number): number {
    const { heap } = this.space;
    if (string >= heap.start) return string;
    const size = Header.Short + this.bytes[string];
    const copy = heap.take(size);
    copyOverrunning(this.view, copy, string, size);
    return copy;
  }

  /** The first index of a character, or -1. */
  findChar(string: number, code: number): number {
    const { bytes } = this;
    const start = this.start(string);
    const length = this.length(string);
    let index = 0;
    while (index < length && bytes[start + index] !== code) index++;
    if (index > BYTES_PER_WORK) this.space.fuel.work(index >> 3);
    return index < length ? index : -1;
  }

  /** As `compare`, of two strings. */
  order(left: number, right: number): number {
    return this.compare(this.start(left), this.length(left), this.start(right), this.length(right));
  }

  /** Orders two runs of characters: negative, zero or positive. */
  compare(left: number, leftLength: number, right: number, rightLength: number): number {
    const { bytes } = this;
    const shared = left === right ? 0 : Math.min(leftLength, rightLength);
    if (shared > BYTES_PER_WORK) this.space.fuel.work(shared >> 3);
    for (let index = 0; index < shared; index++) {
      const difference = bytes[left + index] - bytes[right + index];
      if (difference !== 0) return difference;
    }
    return leftLength - rightLength;
  }

  /** Only where a copy would fit too, so that the least RAM does not depend on where the string lies. */
  private canExtend(cell: number, length: number, added: number): boolean {
    const { heap } = this.space;
    const isLast = this.space.payload(cell) + Header.Short + length === heap.top;
    return isLast && length + added < Header.LongMark && heap.free > length + added && !heap.stressed;
  }

  private longLength(string: number): number {
    const length = this.view.getInt32(string, true) >>> 8;
    if (string + length > this.bytes.length) throw new MachineFault("a string is damaged");
    return length;
  }

  /** The two runs do not overlap. */
  copy(to: number, from: number, length: number): void {
    const { view } = this;
    if (length >= BULK_COPY) this.bytes.copyWithin(to, from, from + length);
    else if (length >= DOUBLE_WORD) {
      const last = length - DOUBLE_WORD;
      for (let index = 0; index < last; index += DOUBLE_WORD) this.copyDoubleWord(to + index, from + index);
      this.copyDoubleWord(to + last, from + last);
    } else if (length >= WORD) {
      view.setInt32(to, view.getInt32(from, true), true);
      view.setInt32(to + length - WORD, view.getInt32(from + length - WORD, true), true);
    } else for (let index = 0; index < length; index++) view.setUint8(to + index, view.getUint8(from + index));
  }

  /** As a float, unless the bytes spell a NaN, which the host may change. */
  private copyDoubleWord(to: number, from: number): void {
    const bits = this.view.getFloat64(from, true);
    if (Number.isNaN(bits)) this.bytes.copyWithin(to, from, from + DOUBLE_WORD);
    else this.view.setFloat64(to, bits, true);
  }
}
