import fc from "fast-check";
import { expect, test } from "vitest";
import { glyphOf, printable, toBytes, toText } from "../../firmware/text/cp850.ts";
import { formatFloat32 } from "../../firmware/text/float32.ts";
import { withCommas, wrap } from "../../firmware/text/wording.ts";

const ALL_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);

test("every byte has a character of its own, and a glyph that is no control code", () => {
  expect(toBytes(toText(ALL_BYTES))).toEqual(ALL_BYTES);
  expect(Array.from(ALL_BYTES, glyphOf).join("")).toMatch(/^\P{Cc}{256}$/u);
  expect([...toBytes("é█€")]).toEqual([0x82, 0xdb, 0x3f]);
  expect(printable("a\x1b\t\n\x9b")).toBe("a← ◙?");
});

test.each([
  [0.3, "0.3"],
  [2, "2.0"],
  [-0, "-0.0"],
  [1e-4, "0.0001"],
  [1e-5, "1e-05"],
  [1e16, "1e+16"],
  [16777216, "16777216.0"],
  [3.4028235e38, "3.4028235e+38"],
  [1e-45, "1e-45"],
  [-1 / 0, "-inf"],
  [0 / 0, "nan"],
])("the float %d prints as %s", (value, text) => {
  expect(formatFloat32(Math.fround(value))).toBe(text);
});

test("every float reads back as itself", () => {
  const finite = fc.float({ noNaN: true, noDefaultInfinity: true });
  fc.assert(fc.property(finite, (value) => Object.is(Math.fround(Number(formatFloat32(value))), value)));
});

test("wrapping keeps every word, within the width", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[a-c ]{0,200}$/), fc.integer({ min: 4, max: 48 }), (text, width) => {
      const rows = wrap(text, width, "  ");
      expect(rows.filter(({ length }) => length > width)).toEqual([]);
      expect(rows.join("").replaceAll(" ", "")).toBe(text.replaceAll(" ", ""));
    }),
  );
});

test("figures get commas", () => {
  expect([0, 999, 1000, -16777216].map(withCommas)).toEqual(["0", "999", "1,000", "-16,777,216"]);
});
