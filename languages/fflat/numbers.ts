// Integers in RAM.
//
//   cell    n × 2            a small integer, -2^30 to 2^30 - 1
//           offset + 1       a large one in the heap, whose offsets are multiples of 4
//   large   | limbs × 2 + sign: 4 | lowest limb: 4 | … | highest limb, never 0: 4 |
import { MachineFault, type Ram } from "../../firmware/guest.ts";

/** An integer on the host, within one operation. It is a `bigint` only when a `number` would not be exact. */
export type Value = number | bigint;

export const CELL_SIZE = 4;
export const MAX_BITS = 2 ** 26;
const SMALL_LIMIT = 2 ** 30;
const HEADER_SIZE = 4;
const LIMB_SIZE = 4;
export const LIMB_BITS = 32;
export const LIMB_RANGE = 2 ** LIMB_BITS;
const LIMB_DIGITS = 8;
/** Two limbs are a safe integer while the higher is below this. */
const SAFE_HIGH_LIMB = 2 ** 21;
/** Up to here, shifting a `bigint` limb by limb is quicker than going through hexadecimal text. */
const FEW_LIMBS = 12;
const BLOCK_COPY_LIMBS = 48;
const HEX_DIGITS = new TextEncoder().encode("0123456789abcdef");
const ascii = new TextDecoder();

export function isLargeCell(cell: number): boolean {
  return (cell & 1) !== 0;
}

export function largeCell(offset: number): number {
  return offset + 1;
}

export function offsetOf(cell: number): number {
  return cell - 1;
}

export function isSmall(value: Value): boolean {
  return typeof value === "number" && value >= -SMALL_LIMIT && value < SMALL_LIMIT;
}

export function narrow(value: bigint): Value {
  return value >= Number.MIN_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;
}

export function sizeForLimbs(limbs: number): number {
  return HEADER_SIZE + limbs * LIMB_SIZE;
}

export function sizeForBits(bits: number): number {
  return sizeForLimbs(Math.ceil(bits / LIMB_BITS));
}

export function limbsInSize(size: number): number {
  return (size - HEADER_SIZE) >> 2;
}

export function isNegativeHeader(header: number): boolean {
  return (header & 1) !== 0;
}

/** Where the limbs of the number at `at` in the heap start, among the RAM's 32-bit words. */
export function firstLimbIndex(at: number): number {
  return (at + HEADER_SIZE) >> 2;
}

export function writeLimbs(words: Uint32Array, at: number, limbs: Uint32Array, count: number, negative: boolean): void {
  const first = firstLimbIndex(at);
  words[at >> 2] = count * 2 + Number(negative);
  if (count > BLOCK_COPY_LIMBS) words.set(limbs.subarray(0, count), first);
  else for (let index = 0; index < count; index++) words[first + index] = limbs[index];
}

/** The size of the large integer at `at`, which must end by `end`. */
export function largeSize({ view }: Ram, at: number, end: number): number {
  const size = sizeForLimbs(view.getUint32(at, true) >>> 1);
  if (size === HEADER_SIZE || size > end - at) throw new MachineFault("a number is damaged");
  return size;
}

export function largeBits({ view }: Ram, at: number, size: number): number {
  return limbsInSize(size) * LIMB_BITS - Math.clz32(view.getUint32(at + size - LIMB_SIZE, true));
}

export function readLarge(ram: Ram, at: number, size: number): Value {
  const { view } = ram;
  const negative = isNegativeHeader(view.getUint32(at, true));
  const limbs = limbsInSize(size);
  const first = at + HEADER_SIZE;
  const high = limbs === 1 ? 0 : view.getUint32(first + LIMB_SIZE, true);
  if (limbs <= 2 && high < SAFE_HIGH_LIMB) {
    const magnitude = high * LIMB_RANGE + view.getUint32(first, true);
    return negative ? -magnitude : magnitude;
  }
  const magnitude = limbs <= FEW_LIMBS ? readFewLimbs(view, first, limbs) : readManyLimbs(ram.bytes, first, at + size);
  return negative ? -magnitude : magnitude;
}

function readFewLimbs(view: DataView, first: number, limbs: number): bigint {
  let magnitude = limbs % 2 === 0 ? 0n : BigInt(view.getUint32(first + (limbs - 1) * LIMB_SIZE, true));
  for (let limb = (limbs & ~1) - 2; limb >= 0; limb -= 2) {
    magnitude = (magnitude << 64n) | view.getBigUint64(first + limb * LIMB_SIZE, true);
  }
  return magnitude;
}

function readManyLimbs(bytes: Uint8Array, first: number, end: number): bigint {
  const digits = new Uint8Array((end - first) * 2);
  for (let from = end - 1, to = 0; from >= first; from--) {
    digits[to++] = HEX_DIGITS[bytes[from] >> 4];
    digits[to++] = HEX_DIGITS[bytes[from] & 0xf];
  }
  return BigInt(`0x${ascii.decode(digits)}`);
}

/** Writes a value that is not small into the room that `allocate` gives, and returns where that is. */
export function writeLarge({ view }: Ram, value: Value, allocate: (bits: number) => number): number {
  const sign = value < 0 ? 1 : 0;
  if (typeof value === "number") {
    const magnitude = Math.abs(value);
    const high = Math.floor(magnitude / LIMB_RANGE);
    const limbs = high === 0 ? 1 : 2;
    const at = allocate(limbs * LIMB_BITS);
    view.setUint32(at, limbs * 2 + sign, true);
    view.setUint32(at + HEADER_SIZE, magnitude >>> 0, true);
    if (high !== 0) view.setUint32(at + HEADER_SIZE + LIMB_SIZE, high, true);
    return at;
  }
  const digits = (sign ? -value : value).toString(16);
  const limbs = Math.ceil(digits.length / LIMB_DIGITS);
  const at = allocate(limbs * LIMB_BITS);
  view.setUint32(at, limbs * 2 + sign, true);
  for (let end = digits.length, to = at + HEADER_SIZE; end > 0; end -= LIMB_DIGITS, to += LIMB_SIZE) {
    let limb = 0;
    for (let index = Math.max(end - LIMB_DIGITS, 0); index < end; index++) {
      const digit = digits.charCodeAt(index);
      // Letters have bit 6 set, and their low bits count from 1.
      limb = (limb << 4) | ((digit & 0xf) + 9 * (digit >> 6));
    }
    view.setInt32(to, limb, true);
  }
  return at;
}
