import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeVlq, encodeVlq } from "../../../languages/fflat/bytecode.ts";
import { narrow } from "../../../languages/fflat/numbers.ts";
import { CORE, compile, output, run } from "./support.ts";

test("VLQs are those of source maps", () => {
  expect([0, 1, -1, 15, 16, -16, 123, 2 ** 31].map(encodeVlq)).toEqual([
    "A",
    "C",
    "D",
    "e",
    "gB",
    "hB",
    "2H",
    "ggggggE",
  ]);
});

test("VLQs of any size read back", () => {
  const integer = fc.nat(300).chain((bits) => fc.bigInt(-(1n << BigInt(bits)), 1n << BigInt(bits)));
  fc.assert(
    fc.property(integer.map(narrow), (value) => {
      const text = encodeVlq(value);
      expect(decodeVlq(new TextEncoder().encode(`${text}A`), 0, () => {})).toEqual({ value, end: text.length });
    }),
    { numRuns: 500 },
  );
});

test.each([
  ["", ""],
  ["nop /* nothing */ .inline", ""],
  ["1 -1 dup", "EFmE"],
  ["f: g ; [g]", "FqHHuHJ"],
  ["[ 'ab' ]", "uLoMkM2L"],
  [".m two: 2 ;\n.m two 1\nf", "IED"],
])("%j compiles", (text, expected) => expect(compile(text).bytecode).toBe(`FbAbbCb${expected}`));

test("compiled programs run as their source does", () => {
  const text = `${CORE}1 9 range [!] map!\n.m 2 200 ^\n-1e40 . 0 'fin' println`;
  const { bytecode = "" } = compile(text);
  expect(output(text)).toMatch(/^\[ 1 2 6 .*\nfin\n$/);
  expect(run(bytecode, {}, "p.FFB").output).toBe(output(text));
  expect(run(bytecode.replace(/.{60}/g, "$&\r\n"), {}, "p.ffb").output).toBe(output(text));
  expect(compile(bytecode).bytecode).toBe(bytecode);
});

test("a stored sample runs", () => {
  expect(run("FbAbbCbFqHmEqFuHcD6F", {}, "p.ffb").output).toBe("[ 49 ]\n");
});

test.each([
  ["1 2 +", "p.ffb:1: error: this is not f-flat-minor bytecode"],
  ["FbAbbCbEg", "ends in the middle of an instruction"],
  ["FbAbbCbE*", "* is not a digit of the bytecode"],
  ["FbAbbCbD", "word -1 is not defined"],
])("%s is refused", (text, message) => expect(run(text, {}, "p.ffb").errors).toContain(message));

test.each([
  ["\n.m 1 0 /", "p.ff:2: error: division by zero", 1],
  [".m f: f ; f", "step limit", 4],
  [".m getc", "cannot call getc", 1],
  [".m 0 exit", "called exit", 1],
])("compiling %j fails", (text, message, exitCode) => {
  const { bytecode, rig } = compile(text, { maxSteps: 1000 });
  expect(rig.errors).toContain(message);
  expect([bytecode, rig.exitCode]).toEqual([undefined, exitCode]);
});
