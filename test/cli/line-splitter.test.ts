import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { LineSplitter } from "../../emulator/cli/line-splitter.ts";

const LINES = ["“café” — 5€", "", "", "last ñ"];
const ENCODINGS = ["utf-8", "utf-8 marked", "utf-16le marked", "utf-16be marked", "windows-1252"];

function takeLines(splitter: LineSplitter) {
  let text = "";
  for (let line = splitter.takeLine(); line !== undefined; line = splitter.takeLine()) text += line;
  return text;
}

test("every encoding and line end reads the same, wherever the chunks are cut", () => {
  const forms = [fc.constantFrom(...ENCODINGS), fc.constantFrom("\n", "\r\n", "\r")] as const;
  fc.assert(
    fc.property(...forms, fc.array(fc.nat(50), { size: "large" }), (form, lineEnd, places) => {
      const [encoding, marked] = form.split(" ");
      const bytes = iconv.encode(LINES.join(lineEnd), encoding, { addBOM: Boolean(marked) });
      const cuts = [0, ...places.sort((a, b) => a - b)];
      const splitter = new LineSplitter();
      const pieces = cuts.map((cut, index) => {
        splitter.add(bytes.subarray(cut, cuts[index + 1]));
        return takeLines(splitter);
      });
      expect(pieces.join("") + splitter.takeRest()).toBe(LINES.join("\n"));
    }),
    { numRuns: 300 },
  );
});

test("a line that ends in CR is given at once", () => {
  const splitter = new LineSplitter();
  splitter.add(Buffer.from("a\r"));
  expect(splitter.takeLine()).toBe("a\n");
});

test("part of a line stops short of half a character", () => {
  const splitter = new LineSplitter();
  const bytes = Buffer.from("a€");
  splitter.add(bytes.subarray(0, 3));
  expect(splitter.takePart(false)).toBe("a");
  splitter.add(bytes.subarray(3));
  expect(splitter.takePart(false)).toBe("€");
});

test("in the midst of a flow, a letter waits for its accent", () => {
  const splitter = new LineSplitter();
  splitter.add(Buffer.from("cafe"));
  expect(splitter.takePart(true)).toBe("caf");
  splitter.add(Buffer.from("\u0301\n"));
  expect(splitter.takeLine()).toBe("e\u0301\n");
});
