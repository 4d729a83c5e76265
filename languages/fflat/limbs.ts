// Long arithmetic on magnitudes, a 32-bit limb at a time. It allocates nothing once its scratch has grown.
import { LIMB_BITS, LIMB_RANGE } from "./numbers.ts";

/** Half a limb. An enum, so that the build writes the numbers into the loops. */
const enum Half {
  Bits = 16,
  Range = 1 << Bits,
  Mask = Range - 1,
}

/** A remainder below this, with a whole limb after it, is still a safe integer. */
const SHORT_DIVISOR = 2 ** 21;

/** An operand, where it lies. Its lowest limb is `limbs[first]`, and its highest is not 0. */
export class Operand {
  first = 0;
  length = 0;
  negative = false;

  constructor(public limbs: Uint32Array) {}

  limb(index: number): number {
    return index < this.length ? this.limbs[this.first + index] : 0;
  }
}

/** Negative, 0 or positive, as the magnitude of `a` is below, equal to or above that of `b`. */
export function compareMagnitudes(a: Operand, b: Operand): number {
  if (a.length !== b.length) return a.length - b.length;
  for (let index = a.length - 1; index >= 0; index--) {
    if (a.limb(index) !== b.limb(index)) return a.limb(index) < b.limb(index) ? -1 : 1;
  }
  return 0;
}

/** A result. Each method replaces its magnitude, and leaves the sign to the caller. */
export class Accumulator {
  limbs = new Uint32Array(16);
  length = 0;
  negative = false;

  setLimb(limb: number): void {
    this.begin(1)[0] = limb;
    this.trim();
  }

  /** Adds or, with a `direction` of -1, subtracts `b`, which is no larger than `a`. */
  add(a: Operand, b: Operand, direction: 1 | -1): void {
    const out = this.begin(a.length + 1);
    const { limbs, first, length } = a;
    const { limbs: bLimbs, first: bFirst, length: bLength } = b;
    // Subtracting is adding the complement and 1, and dropping the last carry.
    const flip = direction >> 1;
    let carry = flip & 1;
    for (let index = 0; index < length; index++) {
      const x = limbs[first + index] | 0;
      const y = (index < bLength ? bLimbs[bFirst + index] | 0 : 0) ^ flip;
      const sum = (x + y + carry) | 0;
      out[index] = sum;
      carry = ((x & y) | ((x | y) & ~sum)) >>> (2 * Half.Bits - 1);
    }
    out[length] = carry & ~flip;
    this.trim();
  }

  /** Quickest when `b` is the shorter. */
  multiply(a: Operand, b: Operand): void {
    if (b.length <= 1 && b.limb(0) < Half.Range) {
      this.scale(a, b.limb(0) | 0);
      return;
    }
    const { limbs, first, length } = a;
    const out = this.begin(length + b.length);
    for (let row = 0; row < b.length; row++) {
      const factorLow = b.limb(row) & Half.Mask;
      const factorHigh = b.limb(row) >>> Half.Bits;
      let carry = 0;
      // By halves, as a product of two halves with two more added just fits 32 bits.
      for (let index = 0; index < length; index++) {
        const low = limbs[first + index] & Half.Mask;
        const high = limbs[first + index] >>> Half.Bits;
        const before = row === 0 ? 0 : out[row + index] | 0;
        const bottom = (Math.imul(low, factorLow) + (before & Half.Mask) + (carry & Half.Mask)) | 0;
        const cross = (Math.imul(high, factorLow) + (before >>> Half.Bits) + (carry >>> Half.Bits)) | 0;
        const middle = (Math.imul(low, factorHigh) + (cross & Half.Mask) + (bottom >>> Half.Bits)) | 0;
        out[row + index] = (middle << Half.Bits) | (bottom & Half.Mask);
        carry = (Math.imul(high, factorHigh) + (cross >>> Half.Bits) + (middle >>> Half.Bits)) | 0;
      }
      out[row + length] = carry;
    }
    this.trim();
  }

  /** `multiply`, for a factor of up to half a limb. */
  private scale({ limbs, first, length }: Operand, factor: number): void {
    const out = this.begin(length + 1);
    let carry = 0;
    for (let index = 0; index < length; index++) {
      const limb = limbs[first + index] | 0;
      const bottom = (Math.imul(limb & Half.Mask, factor) + carry) | 0;
      const top = (Math.imul(limb >>> Half.Bits, factor) + (bottom >>> Half.Bits)) | 0;
      out[index] = (top << Half.Bits) | (bottom & Half.Mask);
      carry = top >>> Half.Bits;
    }
    out[length] = carry;
    this.trim();
  }

  /** Divides by one limb, and gives the remainder. */
  divide({ limbs, first, length }: Operand, divisor: number): number {
    const out = this.begin(length);
    let rest = 0;
    for (let index = length - 1; index >= 0; index--) {
      const limb = limbs[first + index];
      let high = 0;
      if (rest < SHORT_DIVISOR) rest = rest * LIMB_RANGE + limb;
      else {
        rest = rest * Half.Range + (limb >>> Half.Bits);
        high = Math.floor(rest / divisor);
        rest = (rest - high * divisor) * Half.Range + (limb & Half.Mask);
      }
      const low = Math.floor(rest / divisor);
      rest -= low * divisor;
      out[index] = high * Half.Range + low;
    }
    this.trim();
    return rest;
  }

  and(a: Operand, b: Operand): void {
    const out = this.begin(Math.min(a.length, b.length));
    for (let index = 0; index < this.length; index++) out[index] = a.limb(index) & b.limb(index);
    this.trim();
  }

  or(a: Operand, b: Operand): void {
    const out = this.begin(Math.max(a.length, b.length));
    for (let index = 0; index < this.length; index++) out[index] = a.limb(index) | b.limb(index);
  }

  /** Left for a positive count, right for a negative one. */
  shift(a: Operand, count: number): void {
    const whole = Math.floor(count / LIMB_BITS);
    const bits = count - whole * LIMB_BITS;
    const out = this.begin(Math.max(a.length + whole + 1, 0));
    for (let index = 0; index < this.length; index++) {
      const from = index - whole;
      const below = from > 0 && bits > 0 ? a.limb(from - 1) >>> (LIMB_BITS - bits) : 0;
      out[index] = from < 0 ? 0 : (a.limb(from) << bits) | below;
    }
    this.trim();
  }

  private begin(length: number): Uint32Array {
    if (length > this.limbs.length) this.limbs = new Uint32Array(length * 2);
    this.length = length;
    return this.limbs;
  }

  private trim(): void {
    while (this.length > 0 && this.limbs[this.length - 1] === 0) this.length--;
  }
}
