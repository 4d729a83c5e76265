import { expect, test } from "vitest";
import { decodePaste } from "../../emulator/web/computer/paste.ts";

test.each([
  ["part of a line", "1 + 2", "1 + 2"],
  ["a last line without its end", "a\r\nb", "a\nb\n"],
  ["a mark and a #! line", "\ufeff#!/bin/monotron\ra\r", "a\n"],
  ["a listing", "$ list(f)\nListing 3 lines of f()\n01: fn f()\n02:\n03: endfn\n$", "fn f()\n\nendfn\n"],
  ["part of a listing", "25: else\n26:     x\n", "else\n    x\n"],
  ["two listings", "01: a\n02: b\n\n01: c\n", "a\nb\nc\n"],
  ["a top level round a function", "01: a\n02: b\n01: struct c\n03: d\n", "a\nb\nstruct c\nd\n"],
  ["one line of a listing", "03: a", "a"],
  [
    "a wrapped listing",
    `01: ${"a".repeat(44)}\nb\n02: ${"c".repeat(43)}\nd`,
    `${"a".repeat(44)}b\n${"c".repeat(43)} d\n`,
  ],
  ["a time of day", "12: 30", "12: 30"],
  ["numbers out of order", "10: a\n20: b\n", "10: a\n20: b\n"],
  ["numbers among other lines", "x\n01: a\n02: b\n", "x\n01: a\n02: b\n"],
])("%s", (_, pasted, typed) => {
  expect(decodePaste(pasted).text).toBe(typed);
});

test("what a file could not hold is refused", () => {
  expect(() => decodePaste("a\0b")).toThrow("binary");
  expect(() => decodePaste("a".repeat(4 * 2 ** 20 + 1))).toThrow("4 MiB");
});
