const NUMBER = /^-?(?:\d+|\d*\.\d+)$/;

/** Undefined unless the word is a number. One that is too large comes out infinite. */
export function parseNumber(word: string): number | undefined {
  return NUMBER.test(word) ? Number(word) : undefined;
}

/** The shortest decimal that reads back as the same number, written out in full. */
export function formatNumber(value: number): string {
  if (value < 0) return `-${formatNumber(-value)}`;
  const [mantissa, power] = String(value).split("e");
  if (power === undefined) return mantissa;
  const digits = mantissa.replace(".", "");
  const exponent = Number(power);
  return exponent > 0 ? digits.padEnd(exponent + 1, "0") : `0.${"0".repeat(-exponent - 1)}${digits}`;
}
