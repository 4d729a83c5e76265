// The FPU's arithmetic, on the bits of single-precision numbers: every rounding mode, flush-to-zero, default NaN, and
// the cumulative exceptions. A result is worked out in double precision and then rounded once. `mode` is the FPSCR.

enum Raised {
  Invalid = 1,
  DivisionByZero = 2,
  Overflow = 4,
  Underflow = 8,
  Inexact = 16,
  Denormal = 128,
}

enum Rounding {
  Nearest,
  Up,
  Down,
  TowardsZero,
}

const ROUNDING_SHIFT = 22;
export const TOWARDS_ZERO = Rounding.TowardsZero << ROUNDING_SHIFT;
const FLUSH_TO_ZERO = 1 << 24;
const USE_DEFAULT_NAN = 1 << 25;
/** Half precision has no infinity or NaN, and one more exponent. */
const ALTERNATIVE_HALF = 1 << 26;
export const FPSCR_BITS = 0xf7c0009f | 0;

export const SIGN = 1 << 31;
const INFINITY = 0x7f800000;
const QUIET = 0x00400000;
const DEFAULT_NAN = INFINITY | QUIET;
const LEAST_NORMAL = 2 ** -126;
const HALF = { sign: 0x8000, infinity: 0x7c00, fraction: 0x3ff, largest: 0x7fff, lacks: 13 };

interface Format {
  readonly fractionBits: number;
  readonly leastExponent: number;
}

const SINGLE_FORMAT: Format = { fractionBits: 23, leastExponent: -126 };
const HALF_FORMAT: Format = { fractionBits: 10, leastExponent: -14 };

const single = new Float32Array(1);
const singleBits = new Int32Array(single.buffer);
const double = new DataView(new ArrayBuffer(8));
/** Scratch: the exceptions of the instruction in hand. */
let raised = 0;

/** Every instruction that calculates ends with this. */
export function withExceptions(fpscr: number): number {
  const updated = fpscr | raised;
  raised = 0;
  return updated;
}

export function numberOf(bits: number): number {
  singleBits[0] = bits;
  return single[0];
}

function bitsOf(value: number): number {
  single[0] = value;
  return singleBits[0];
}

const isNan = (bits: number): boolean => (bits & ~SIGN) > INFINITY;
const isSignalling = (bits: number): boolean => isNan(bits) && (bits & QUIET) === 0;
const roundingOf = (mode: number): Rounding => (mode >> ROUNDING_SHIFT) & 3;

function unpack(bits: number, mode: number): number {
  if ((mode & FLUSH_TO_ZERO) === 0 || (bits & INFINITY) !== 0 || (bits & ~SIGN) === 0) return numberOf(bits);
  raised |= Raised.Denormal;
  return numberOf(bits & SIGN);
}

function invalid(): number {
  raised |= Raised.Invalid;
  return DEFAULT_NAN;
}

/** For a result that is not a number: the first signalling operand, else the first quiet one. */
function nanFrom(mode: number, ...operands: number[]): number {
  const chosen = operands.find(isSignalling) ?? operands.find(isNan);
  if (chosen === undefined) return invalid();
  if (isSignalling(chosen)) raised |= Raised.Invalid;
  return mode & USE_DEFAULT_NAN ? DEFAULT_NAN : chosen | QUIET;
}

function roundsAway(isNegative: boolean, mode: number): boolean {
  return roundingOf(mode) === (isNegative ? Rounding.Down : Rounding.Up);
}

function wholeSize(size: number, isNegative: boolean, mode: number): number {
  const whole = Math.floor(size);
  const rest = size - whole;
  if (roundingOf(mode) !== Rounding.Nearest) return rest > 0 && roundsAway(isNegative, mode) ? whole + 1 : whole;
  return rest > 0.5 || (rest === 0.5 && whole % 2 === 1) ? whole + 1 : whole;
}

/** The exponent and fraction of a finite number that is not zero, as one integer. It may be too large for the format. */
function encodeSize(value: number, { fractionBits, leastExponent }: Format, mode: number): number {
  double.setFloat64(0, Math.abs(value));
  const exactExponent = (double.getInt32(0) >> 20) - 1023;
  const exponent = Math.max(exactExponent, leastExponent);
  const scaled = Math.abs(value) / 2 ** (exponent - fractionBits);
  if (!Number.isInteger(scaled)) raised |= Raised.Inexact | (exactExponent < leastExponent ? Raised.Underflow : 0);
  return (exponent - leastExponent) * 2 ** fractionBits + wholeSize(scaled, value < 0, mode);
}

function limited(size: number, infinity: number, isNegative: boolean, mode: number): number {
  if (size < infinity) return size;
  raised |= Raised.Overflow | Raised.Inexact;
  return roundingOf(mode) === Rounding.Nearest || roundsAway(isNegative, mode) ? infinity : infinity - 1;
}

function round(value: number, mode: number): number {
  const nearest = Math.fround(value);
  const isTiny = Math.abs(value) < LEAST_NORMAL && value !== 0;
  if (!isTiny && nearest === value) return bitsOf(value);
  if (!isTiny && roundingOf(mode) === Rounding.Nearest && Number.isFinite(nearest)) {
    raised |= Raised.Inexact;
    return bitsOf(value);
  }
  const sign = value < 0 ? SIGN : 0;
  if (isTiny && mode & FLUSH_TO_ZERO) {
    raised |= Raised.Underflow;
    return sign;
  }
  return sign | limited(encodeSize(value, SINGLE_FORMAT, mode), INFINITY, value < 0, mode);
}

/** A sum that a double cannot hold is given an odd last bit, which makes rounding it again give the right answer. */
function stickySum(x: number, y: number, mode: number): number {
  const sum = x + y;
  if (sum === 0) return roundingOf(mode) === Rounding.Down ? -(-x - y) : sum;
  const partOfY = sum - x;
  const error = x - (sum - partOfY) + (y - partOfY);
  if (error === 0 || !Number.isFinite(sum)) return sum;
  double.setFloat64(0, sum);
  const low = double.getInt32(4);
  if (low & 1) return sum;
  const isTooSmall = error > 0 === sum > 0;
  if (!isTooSmall && low === 0) double.setInt32(0, double.getInt32(0) - 1);
  double.setInt32(4, isTooSmall ? low + 1 : low - 1);
  return double.getFloat64(0);
}

function resultOf(value: number, mode: number, a: number, b: number): number {
  return Number.isNaN(value) ? nanFrom(mode, a, b) : round(value, mode);
}

/** With only Inexact among these, the host's own rounding will do for a result that is far from both limits. */
const USUAL_MODE = TOWARDS_ZERO | FLUSH_TO_ZERO | Raised.Inexact;

function isOrdinary(value: number, mode: number): boolean {
  const size = Math.abs(value);
  return (mode & USUAL_MODE) === Raised.Inexact && size >= LEAST_NORMAL && size < 2 ** 127;
}

/** For translated code: `add` and its like, with that case in line. Only `$2` may be such a calculation itself. */
export function inlineArithmetic(sign: "+" | "-" | "*" | "/"): string {
  const calculate = `bits[1]=$2,bits[0]=$1,floats[2]=floats[0]${sign}floats[1]`;
  const hasMiddlingExponent = "(bits[2]>>>23&255)-2>>>0<252";
  return `${calculate},($0&${USUAL_MODE})===${Raised.Inexact}&&${hasMiddlingExponent}?bits[2]:$run($0,bits[0],bits[1])`;
}

export function add(mode: number, a: number, b: number): number {
  const quick = numberOf(a) + numberOf(b);
  if (isOrdinary(quick, mode)) return bitsOf(quick);
  return resultOf(stickySum(unpack(a, mode), unpack(b, mode), mode), mode, a, b);
}

export function subtract(mode: number, a: number, b: number): number {
  const quick = numberOf(a) - numberOf(b);
  if (isOrdinary(quick, mode)) return bitsOf(quick);
  return resultOf(stickySum(unpack(a, mode), -unpack(b, mode), mode), mode, a, b);
}

export function multiply(mode: number, a: number, b: number): number {
  const quick = numberOf(a) * numberOf(b);
  if (isOrdinary(quick, mode)) return bitsOf(quick);
  return resultOf(unpack(a, mode) * unpack(b, mode), mode, a, b);
}

export function divide(mode: number, a: number, b: number): number {
  const x = unpack(a, mode);
  const y = unpack(b, mode);
  if (y === 0 && x !== 0 && Number.isFinite(x)) raised |= Raised.DivisionByZero;
  return resultOf(x / y, mode, a, b);
}

export function squareRoot(mode: number, a: number): number {
  return resultOf(Math.sqrt(unpack(a, mode)), mode, a, a);
}

export function fusedMultiplyAdd(mode: number, addend: number, a: number, b: number): number {
  const product = unpack(a, mode) * unpack(b, mode);
  const sum = stickySum(unpack(addend, mode), product, mode);
  if (isOrdinary(sum, mode)) return bitsOf(sum);
  if (!Number.isNaN(sum)) return round(sum, mode);
  const isZeroTimesInfinity = Number.isNaN(product) && !isNan(a) && !isNan(b);
  return isZeroTimesInfinity && !isSignalling(addend) ? invalid() : nanFrom(mode, addend, a, b);
}

/** The FPSCR with its N, Z, C and V set. With `mindsNan`, even a quiet one is an invalid operation. */
export function compare(mode: number, a: number, b: number, mindsNan: number): number {
  const x = unpack(a, mode);
  const y = unpack(b, mode);
  const flags = x === y ? 0b0110 : x < y ? 0b1000 : x > y ? 0b0010 : 0b0011;
  if (mindsNan ? isNan(a) || isNan(b) : isSignalling(a) || isSignalling(b)) raised |= Raised.Invalid;
  return (mode & 0x0fffffff) | (flags << 28);
}

/** `range` is the size of the integer type, and negative if that is signed. */
export function toFixed(mode: number, a: number, scale: number, range: number): number {
  const value = unpack(a, mode) * scale;
  const least = range < 0 ? range / 2 : 0;
  const most = least + Math.abs(range) - 1;
  const whole = Math.sign(value) * wholeSize(Math.abs(value), value < 0, mode);
  if (!(whole >= least && whole <= most)) raised |= Raised.Invalid;
  else if (whole !== value) raised |= Raised.Inexact;
  return Math.min(Math.max(whole, least), most) | 0;
}

export function fromFixed(mode: number, a: number, scale: number, isUnsigned: number): number {
  return round((isUnsigned ? a >>> 0 : a) / scale, mode);
}

export function fromHalf(mode: number, half: number): number {
  const sign = half & HALF.sign ? SIGN : 0;
  const exponent = (half & HALF.infinity) >> HALF_FORMAT.fractionBits;
  const fraction = half & HALF.fraction;
  if ((half & HALF.infinity) === HALF.infinity && (mode & ALTERNATIVE_HALF) === 0) {
    return fraction === 0 ? sign | INFINITY : nanFrom(mode, sign | INFINITY | (fraction << HALF.lacks));
  }
  const size = exponent === 0 ? fraction * 2 ** -24 : (fraction + HALF.fraction + 1) * 2 ** (exponent - 25);
  return sign | bitsOf(size);
}

export function toHalf(mode: number, a: number): number {
  const value = unpack(a, mode);
  const sign = a < 0 ? HALF.sign : 0;
  if (value === 0) return sign;
  if (mode & ALTERNATIVE_HALF) return sign | alternativeHalfSize(value, mode);
  if (isNan(a)) {
    const nan = nanFrom(mode, a);
    return (nan < 0 ? HALF.sign : 0) | HALF.infinity | ((nan >> HALF.lacks) & HALF.fraction);
  }
  if (!Number.isFinite(value)) return sign | HALF.infinity;
  return sign | limited(encodeSize(value, HALF_FORMAT, mode), HALF.infinity, value < 0, mode);
}

function alternativeHalfSize(value: number, mode: number): number {
  const before = raised;
  const size = Number.isFinite(value) ? encodeSize(value, HALF_FORMAT, mode) : Number.POSITIVE_INFINITY;
  if (size <= HALF.largest) return size;
  raised = before | Raised.Invalid;
  return Number.isNaN(value) ? 0 : HALF.largest;
}
