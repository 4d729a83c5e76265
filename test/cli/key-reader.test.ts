import fc from "fast-check";
import { expect, test } from "vitest";
import { KeyReader } from "../../emulator/cli/terminal/key-reader.ts";
import { Key } from "../../firmware/devices/keys.ts";

const BREAK = { request: "break" };
const ESCAPE = { request: "escape" };
const SENT = [
  ["\x1b[A", { key: Key.Up }],
  ["\x1bOB", { key: Key.Down }],
  ["\x1b[1;2C", { key: Key.Right }],
  ["\x1b[1;5C", { key: Key.WordRight }],
  ["\x1b[1;3D", { key: Key.WordLeft }],
  ["\x1b[1;5A", { key: Key.Up }],
  ["\x1b[3;5~", { key: Key.DeleteWord }],
  ["\x1bb", { key: Key.WordLeft }],
  ["\x1bf", { key: Key.WordRight }],
  ["\x1bd", { key: Key.DeleteWord }],
  ["\x1b\x7f", { key: Key.BackspaceWord }],
  ["\x17", { key: Key.BackspaceWord }],
  ["\x1b[H", { key: Key.Home }],
  ["\x1b[1~", { key: Key.Home }],
  ["\x1b[4~", { key: Key.End }],
  ["\x1b[3~", { key: Key.Delete }],
  ["\x7f", { key: Key.Backspace }],
  ["\t", { key: Key.Tab }],
  ["\x04", { key: Key.EndOfInput }],
  ["\r\n", { key: Key.Enter }],
  ["\x03", BREAK],
  ["é", { text: "é" }],
  ["\x1b[200~a\tb\r\x03\x1b[A\x1b[201~", { text: "a\tb\r\x03\x1b[A" }],
] as const;

test("keys mean the same wherever the reads cut them", () => {
  const all = SENT.map(([sent]) => sent).join("");
  fc.assert(
    fc.property(fc.array(fc.nat(all.length)), (places) => {
      const cuts = [0, ...places.sort((a, b) => a - b)];
      const reader = new KeyReader();
      const strokes = cuts.flatMap((cut, index) => reader.read(all.slice(cut, cuts[index + 1])));
      expect(strokes).toEqual(SENT.map(([, stroke]) => stroke));
    }),
  );
});

test("keys that the machine lacks type nothing", () => {
  expect(new KeyReader().read("\x1b[15~\x1bOP\x1b[[A\x1b[5~\x1b[Z\x00")).toEqual([]);
});

test("Esc is Break once nothing has followed it, and Alt with a character is nothing", () => {
  const reader = new KeyReader();
  expect([reader.read("\x1b"), reader.awaiting, reader.giveUp()]).toEqual([[], "sequence", [ESCAPE]]);
  expect([reader.read("\x1bx\x1bé1"), reader.read("\x1b\x1b[A")]).toEqual([[{ text: "1" }], [ESCAPE, { key: Key.Up }]]);
});

test("a Tab in a paste that has no marks is text", () => {
  const [reader, tab, enter] = [new KeyReader(), { text: "\t" }, { key: Key.Enter }];
  expect(reader.read("a\t\t# b\r\t")).toEqual([{ text: "a" }, tab, tab, { text: "# b" }, enter, tab]);
  expect(reader.read("pri\t")).toEqual([{ text: "pri" }, { key: Key.Tab }]);
  expect(reader.read("\x1b[200~a\x1b[201~\tb")).toEqual([{ text: "a" }, { key: Key.Tab }, { text: "b" }]);
});

test("a paste that loses its end mark is still typed", () => {
  const reader = new KeyReader();
  expect([reader.read("\x1b[200~abc"), reader.giveUp(), reader.read("\x03")]).toEqual([[], [{ text: "abc" }], [BREAK]]);
});
