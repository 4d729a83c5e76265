import fc from "fast-check";
import { expect, test } from "vitest";
import { boot, pipe } from "../support/harness.ts";
import { leastRam, run } from "./support.ts";

const SHUFFLED = (count: number) =>
  `a := array_int(${count})\nfor i := 0 to ${count - 1}\na[i] := i * 7919 % ${count}\nnext\n`;
const DISORDER = "wrong := 0\nfor i := 0 to len(a) - 1\nif a[i] != i then wrong += 1\nnext\nprintln(wrong)\n";

const KEYS: Record<string, fc.Arbitrary<[literal: string, key: number | string]>> = {
  integers: fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer()).map((value) => [`(${value})`, value]),
  floats: fc
    .constantFrom(-2.5, -0, 0, 0.5, 1e9)
    .map((value) => [`(${Object.is(value, -0) ? "-" : ""}${value.toFixed(1)})`, value]),
  text: fc.oneof(
    fc.string({ unit: fc.constantFrom("a", "b"), maxLength: 3 }).map((text) => [`"${text}"`, text]),
    fc.constantFrom("a", "b").map((text) => [`'${text}'`, text]),
  ),
  booleans: fc.boolean().map((value) => [String(value), Number(value)]),
};

test.each(Object.keys(KEYS))("records are sorted stably by %s, as a field, a key or an index", (type) => {
  const shapes = fc.constantFrom(
    ["R(K, N)", '"key"', "r.n"],
    ['{"n": N, 7: K}', "7", 'r["n"]'],
    ["[N, K]", "1", "r[0]"],
  );
  const property = fc.property(
    fc.array(KEYS[type], { maxLength: 40, size: "max" }),
    shapes,
    (keys, [record, by, number]) => {
      const lines = keys.map(
        ([literal], index) => `append(a, ${record.replace("N", String(index)).replace("K", literal)})`,
      );
      const text = `struct R(key, n)\na := []\n${lines.join("\n")}\nsort(a, ${by})\nfor r in a\nprint(${number}, " ")\nnext`;
      const order = [...keys.keys()].sort((a, b) => Number(keys[a][1] > keys[b][1]) - Number(keys[a][1] < keys[b][1]));
      expect(run(text).output).toBe(order.map((index) => `${index} `).join(""));
    },
  );
  fc.assert(property, { numRuns: 40 });
});

test("it needs no RAM beyond its array", () => {
  expect(leastRam(`${SHUFFLED(3001)}sort(a)\n`)).toBeLessThanOrEqual(leastRam(`${SHUFFLED(3001)}pop(a)\n`) + 1);
});

test("a long sort goes on in a new machine at every pause", () => {
  const options = { ram: 1 << 19, moveWhen: () => true };
  expect(run(`${SHUFFLED(100_003)}sort(a)\n${DISORDER}`, options).output).toBe("0\n");
});

test("Break stops it, with every item still there", () => {
  const rig = boot({ ram: 1 << 21 }).type(SHUFFLED(200_003));
  rig.machine.type("sort(a)\n");
  expect(rig.settle(3)).toBe("fuel");
  rig.machine.break();
  expect(rig.ask(DISORDER)).not.toBe("0\n");
  expect(rig.ask(`sort(a)\n${DISORDER}`)).toBe("0\n");
});

test.each([
  's := replace(s, "a", "aaaa")',
  'a := split(s, " ")',
  "a *= 500",
  "s *= 2147483647",
  "a += a + a + a",
  "s := join(a, s)",
])("%s, out of memory, loses nothing", (line) => {
  const rig = pipe(`s := "a " * 150\na := [1000] * 100\n${line}\ns == "a " * 150\nsum(a)`, { ram: 900 });
  expect(rig.errors).toMatch(/^error: out of memory/);
  expect(rig.output).toBe("true\n100000\n");
});
