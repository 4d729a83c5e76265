import { expect, test } from "vitest";
import { output } from "./support.ts";

test.each([
  ["fib.ff", "6765\n"],
  ["primes.ff", "168\n"],
  ["poly.ff", "1709\n"],
])("%s", (name, expected) => expect(output(`.load ${name}`)).toBe(expected));

test("pi.ff agrees with another series", () => {
  // pi = 2 + 2/3 + 4/15 + …, each term the last times k / (2k + 1).
  let sum = 0n;
  for (let k = 1n, term = 2n * 10n ** 1010n; term > 0n; term = (term * k) / (2n * k + 1n), k++) sum += term;
  const printed = output(".load pi.ff");
  expect(printed.replace(/\s/g, "")).toBe(`3.${String(sum).slice(1, 1001)}`);
  expect(printed).toMatch(/^(.{45}\n){25}$/);
});

test("mersenne.ff", () => {
  const exponents = [3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607];
  expect(output(".load mersenne.ff")).toBe(exponents.map((p) => `2^${p} - 1 = ${2n ** BigInt(p) - 1n}\n`).join(""));
});
