import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { output, run, stack, start } from "./support.ts";

const EDGES = [0, 15, 16, 21, 29, 30, 31, 32, 52, 53, 63, 64, 96, 384, 512, 544];
const nearEdge = fc
  .tuple(fc.constantFrom(...EDGES), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
  .map(([bits, offset, sign]) => sign * ((1n << BigInt(bits)) + offset));
const integer = fc.oneof(
  nearEdge,
  fc.constantFrom(8, 30, 33, 54, 130, 2000).chain((bits) => fc.bigInt(-(1n << BigInt(bits)), 1n << BigInt(bits))),
);
const nonZero = integer.filter((value) => value !== 0n);
const count = fc.oneof(fc.bigInt(-70n, 70n), fc.bigInt(-1100n, 1100n));

const OPERATIONS: [string, (a: bigint, b: bigint) => bigint | boolean, fc.Arbitrary<bigint>][] = [
  ["+", (a, b) => a + b, integer],
  ["-", (a, b) => a - b, integer],
  ["*", (a, b) => a * b, integer],
  ["/", (a, b) => a / b, nonZero],
  ["%", (a, b) => a % b, nonZero],
  ["&", (a, b) => a & b, integer],
  ["|", (a, b) => a | b, integer],
  ["<", (a, b) => a < b, integer],
  ["=", (a, b) => a === b, integer],
  [">", (a, b) => a > b, integer],
  ["<<", (a, b) => a << b, count],
  [">>", (a, b) => a >> b, count],
  ["^", (a, b) => a ** b, fc.bigInt(0n, 6n)],
  ["drop ~", (a) => ~a, integer],
  ["drop dup 1 + 1 - =", () => true, integer],
];

// Comparing with the literal shows that each number has just one form.
test.each(OPERATIONS)("%s agrees with BigInt, in a word and outside one", (word, model, second) => {
  fc.assert(
    fc.property(fc.array(fc.tuple(integer, second), { minLength: 40, maxLength: 40 }), (pairs) => {
      const results = pairs.map(([a, b]) => BigInt(model(a, b)));
      const lines = pairs.map(
        ([a, b], at) => `${a} ${b} ${word} [ ${a} ${b} ${word} dup ${results[at]} = ] eval . clr`,
      );
      expect(output(lines.join("\n"), { ram: 1 << 17 })).toBe(results.map((n) => `[ ${n} ${n} 1 ]\n`).join(""));
    }),
    { numRuns: 20 },
  );
});

test.each([
  ["0 1e30 ^ 1 1e30 ^ -1 1e30 ^ -1 1e30 1 + ^ 0 0 ^", "0 1 1 -1 1"],
  ["0 1e30 << 5 1e30 >> -5 1e30 >> -1e40 1e30 >> 5 -1e30 <<", "0 0 -1 -1 0"],
  ["2 53 ^ 2 54 ^ -3 35 ^", `${2n ** 53n} ${2n ** 54n} ${(-3n) ** 35n}`],
])("%s", (text, expected) => expect(stack(text)).toBe(expected));

test.each([
  "2 67108864 ^",
  "1 67108864 <<",
  "9 1e30 ^",
  "1e30 1e400 ^",
  "1e99999999",
  "1 67108863 << dup +",
  "1 4e7 << dup *",
])("%s is over the limit in any RAM", (text) => {
  const rig = run(text, { ram: 1 << 24 });
  expect(rig.errors).toContain("out of memory for a number: the limit is 67,108,864 bits");
  expect(rig.exitCode).toBe(3);
});

test("a number of exactly the limit is allowed", () => {
  expect(stack("2 67108863 ^ 67108860 >>", { ram: 1 << 24 })).toBe("8");
});

test("a number that is too large for the host is an error, not a fault", () => {
  vi.stubGlobal("BigInt", () => {
    throw new RangeError("BigInt is too large to allocate");
  });
  try {
    expect(run("3 999 ^").errors).toContain("this browser cannot work with a number so large");
  } finally {
    vi.unstubAllGlobals();
  }
});

test("long numbers print in full", () => {
  expect(output("5 262144 ^ print", { ram: 1 << 20 })).toBe(String(5n ** 262144n));
  const values = [10n ** 16384n, 10n ** 16384n - 1n, -(10n ** 20000n) - 7n, 10n ** 8192n];
  expect(stack("1e16384 dup 1 - -1e20000 7 - 1e8192", { ram: 1 << 16 })).toBe(values.join(" "));
});

test("small integers, and results that are refused, never touch BigInt", () => {
  const rig = start("f: dup [ dup 7 * -3 / -5 % 2 ^ 3 << 1 >> -9 & 2 | ~ print 1 - f ] ? ; 50 f . 3 2000000 ^");
  const spy = vi.spyOn(globalThis, "BigInt");
  rig.finish();
  const calls = spy.mock.calls.length;
  spy.mockRestore();
  expect([calls, rig.exitCode, rig.output.slice(-6)]).toEqual([0, 3, "[ 0 ]\n"]);
});
