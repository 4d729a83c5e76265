import { decimal } from "./wording.ts";

const MAX_DIGITS = 9;
/** A decimal of up to this many digits is what its float rounds back to, but for the very smallest floats. */
const SAFE_DIGITS = 6;
const LEAST_NORMAL = 2 ** -126;

/** The shortest decimal that reads back as the same 32-bit float, laid out as Python does. */
export function formatFloat32(value: number): string {
  if (Number.isNaN(value)) return "nan";
  if (value < 0 || Object.is(value, -0)) return `-${formatFloat32(-value)}`;
  if (value === Number.POSITIVE_INFINITY) return "inf";
  const shortest = shortestDecimal(value);
  const [mantissa, power] = shortest.toExponential().split("e");
  const exponent = Number(power);
  if (exponent < -4 || exponent >= 16) return `${mantissa}e${power[0]}${power.slice(1).padStart(2, "0")}`;
  return decimal(shortest) + (Number.isInteger(shortest) ? ".0" : "");
}

function shortestDecimal(value: number): number {
  for (let digits = value < LEAST_NORMAL ? 1 : SAFE_DIGITS; digits < MAX_DIGITS; digits++) {
    const nearest = Number(value.toPrecision(digits));
    if (Math.fround(nearest) === value) return nearest;
    if (2 ** Math.round(Math.log2(value)) !== value) continue;
    // Above a power of two the gap between floats doubles, so the next decimal up may fit when the nearest does not.
    const [mantissa, power] = value.toExponential(digits - 1).split("e");
    const above = Number(`${decimal(Number(mantissa.replace(".", "")) + 1)}e${Number(power) - digits + 1}`);
    if (Math.fround(above) === value) return above;
  }
  return Number(value.toPrecision(MAX_DIGITS));
}
