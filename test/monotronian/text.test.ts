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

  test("a large dict tells apart keys of every length that differ in one place", () => {
    const body = [
      "d := {}",
      "found := 0",
      "for pass := 1 to 2\nfor length := 1 to 14\nfor at := 0 to length - 1",
      'k := "a" * at + "b" + "a" * (length - at - 1)',
      "if pass == 1 then d[k] := length * 20 + at",
      'if pass == 2 and d[k] == length * 20 + at and not contains(d, "a" * length) then found += 1',
      "next\nnext\nnext",
      `println("$ $ $", len(d), found, d['b'])`,
    ];
    expect(output(body.join("\n"))).toBe("105 105 20");
  });
});
