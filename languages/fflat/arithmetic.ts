// Exact arithmetic. Whatever stays within 53 bits is done without `bigint`.
import { ProgramError, type Random } from "../../firmware/guest.ts";
import { narrow, type Value } from "./numbers.ts";

const SAFE_BITS = 53;
const RANDOM_BITS = 32;

export function add(a: Value, b: Value): Value {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  return narrow(BigInt(a) + BigInt(b));
}

export function subtract(a: Value, b: Value): Value {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a - b)) return a - b;
  return narrow(BigInt(a) - BigInt(b));
}

export function multiply(a: Value, b: Value): Value {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a * b)) return a * b;
  return narrow(BigInt(a) * BigInt(b));
}

export function divide(a: Value, b: Value): Value {
  if (b === 0) throw new ProgramError("division by zero in /");
  // A quotient of safe integers is never rounded as far as the next whole number.
  if (typeof a === "number" && typeof b === "number") return Math.trunc(a / b);
  return narrow(BigInt(a) / BigInt(b));
}

export function remainder(a: Value, b: Value): Value {
  if (b === 0) throw new ProgramError("division by zero in %");
  if (typeof a === "number" && typeof b === "number") return a - Math.trunc(a / b) * b;
  return narrow(BigInt(a) % BigInt(b));
}

/** Splits safe integers at bit 32, because the host's bitwise operators stop there. */
function bitwise(a: number, b: number, combine: (a: number, b: number) => number): Value {
  const high = combine(Math.floor(a / 2 ** 32), Math.floor(b / 2 ** 32));
  return add(multiply(high, 2 ** 32), combine(a, b) >>> 0);
}

const andBits = (a: number, b: number): number => a & b;
const orBits = (a: number, b: number): number => a | b;

export function and(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" ? bitwise(a, b, andBits) : narrow(BigInt(a) & BigInt(b));
}

export function or(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" ? bitwise(a, b, orBits) : narrow(BigInt(a) | BigInt(b));
}

/** Left for a positive count, right for a negative one. */
export function shift(a: Value, count: Value): Value {
  if (a === 0) return 0;
  if (typeof a === "bigint") return narrow(a << BigInt(count));
  if (count < 0) return Math.floor(a / 2 ** Math.min(-Number(count), SAFE_BITS));
  return count < SAFE_BITS ? multiply(a, 2 ** Number(count)) : BigInt(a) << BigInt(count);
}

export function power(base: Value, exponent: Value): Value {
  if (exponent < 0) throw new ProgramError("^ needs an exponent of 0 or more");
  if (exponent === 0) return 1;
  if (base === 0 || base === 1) return base;
  if (base === -1) return remainder(exponent, 2) === 0 ? 1 : -1;
  if (typeof base === "bigint" || exponent > SAFE_BITS) return BigInt(base) ** BigInt(exponent);
  let result: Value = base;
  for (let factors = 1; factors < exponent; factors++) result = multiply(result, base);
  return result;
}

/** No more than the bits in a power, and at most two fewer. `bits` are those of the base. */
export function leastPowerBits(base: Value, bits: number, exponent: Value): number {
  if (bits <= 1) return 0;
  const dropped = Math.max(bits - SAFE_BITS, 0);
  return Math.floor((Math.log2(Math.abs(Number(shift(base, -dropped)))) + dropped) * Number(exponent));
}

/** 0 to `limit` - 1, evenly. `bits` are those of the limit. */
export function randomBelow(random: Random, limit: Value, bits: number): Value {
  if (limit <= 0) throw new ProgramError("rand needs a limit of 1 or more");
  if (bits <= RANDOM_BITS) return random.below(Number(limit));
  for (;;) {
    const limbs = Array.from({ length: Math.ceil(bits / RANDOM_BITS) }, () =>
      random.next().toString(16).padStart(8, "0"),
    );
    const drawn = BigInt.asUintN(bits, BigInt(`0x${limbs.join("")}`));
    if (drawn < limit) return narrow(drawn);
  }
}
