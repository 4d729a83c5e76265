// Text is handled a word at a time, so every length must give what the host's own strings do.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ENGINES, run } from "./support.ts";

const text = (maxLength: number) => fc.string({ unit: fc.constantFrom("a", "b", " "), maxLength, size: "max" });
const shown = (parts: string[]) => `[${parts.map((part) => `"${part}"`).join(", ")}]`;

describe.each(ENGINES)("%s", (_, options) => {
  const output = (body: string) => run(`for turn := 1 to 3\n${body}\nnext\n`, options).output.split("\n").at(-2);

  test("split, replace, pad and +", () => {
    const property = fc.property(text(20), text(2), text(9), fc.integer(), (whole, old, other, number) => {
      const [a, b, c] = [whole, old, other].map((each) => `"${each}"`);
      const calls = `split(${a}), split(${a}, ${b} + "a"), replace(${a}, ${b}, ${c}), pad(${number}, 6), pad(${number}, -6)`;
      expect(output(`println("$|$|$|$|$|$", ${calls}, ${a} + ${b} + '.' + ${c})`)).toBe(
        [
          shown(whole.split(" ").filter(Boolean)),
          shown(whole.split(`${old}a`)),
          whole.replaceAll(old, other),
          String(number).padStart(6),
          String(number).padEnd(6),
          `${whole}${old}.${other}`,
        ].join("|"),
      );
    });
    fc.assert(property, { numRuns: 25 });
  });
});
