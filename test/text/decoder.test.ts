import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { LineSplitter } from "../../emulator/cli/line-splitter.ts";
import { decodeFile, MAX_FILE_BYTES } from "../../firmware/system/text-file.ts";
import { fitText } from "../../firmware/text/decoder.ts";
import { boot, Rig } from "../support/harness.ts";

const utf8 = (text: string) => new TextEncoder().encode(text);
const curly = (text: string) => text.replace(/"(.*?)"/g, "“$1”").replaceAll("'", "’");
const FORMS: Record<string, (text: string) => Uint8Array> = {
  "a byte-order mark": (text) => utf8(`\ufeff${text}`),
  "UTF-16LE": (text) => iconv.encode(text, "utf-16le", { addBOM: true }),
  "UTF-16BE": (text) => iconv.encode(text, "utf-16be", { addBOM: true }),
  "Windows-1252 and curly quotes": (text) => iconv.encode(curly(text), "windows-1252"),
  "separate accents": (text) => utf8(text.normalize("NFD")),
  CRLF: (text) => utf8(text.replaceAll("\n", "\r\n")),
  CR: (text) => utf8(text.replaceAll("\n", "\r")),
  "no last line end": (text) => utf8(text.trimEnd()),
  tabs: (text) => utf8(text.replaceAll(" ", "\t")),
  "no-break spaces": (text) => utf8(text.replaceAll(" ", "\u00a0")),
  "long dashes": (text) => utf8(text.replaceAll("-", "–")),
  "a #! line": (text) => utf8(`#!/usr/bin/env monotron\n${text}`),
};
const PROGRAMS = [
  ["monotronian", "mon", 'x := 50 - 8\nprint("café", x)\n', /^café42$/],
  ["rottent", "rtn", '"café"\n#50 #8 - !\n', /^café42\s*$/],
  ["fflat", "ff", "'é' putc\n50 8 - print\n", /^é42\s*$/],
  ["scotty", "scotty", "x = 8\n- 50 x\n", /^42\n$/],
  ["forth", "fth", ': hi ." café" ;\nhi 50 8 - .\n', /^café42\s*$/],
] as const;

describe.each(PROGRAMS)("a %s program", (language, extension, text, output) => {
  function fromFile(bytes: Uint8Array) {
    const name = `mon café.${extension.toUpperCase()}`;
    const rig = new Rig({ files: { [name]: bytes } });
    rig.machine.bootInto(name);
    return rig.finish();
  }

  function typed(bytes: Uint8Array, interactive: boolean) {
    const lines = new LineSplitter();
    lines.add(bytes);
    const rig = boot({ interactive }).type(language === "monotronian" ? "" : `${language}\n`);
    for (let line = lines.takeLine(); line !== undefined; line = lines.takeLine()) rig.type(line);
    const { output, errors } = rig.finish(lines.takeRest());
    return { output, errors };
  }

  test.each(Object.keys(FORMS))("gives the same result with %s, from a file, a pipe or a paste", (form) => {
    const bytes = FORMS[form](text);
    expect(fromFile(bytes)).toMatchObject({ output: expect.stringMatching(output), errors: "" });
    const plain = { output: typed(utf8(text), false).output, errors: "" };
    expect([typed(bytes, false), typed(bytes, true)]).toEqual([plain, plain]);
  });
});

test("a curly quote is content in a string that a straight quote opened", () => {
  expect(boot().ask('"say “hi”"')).toBe('say "hi"\n');
});

test("a character outside the code page becomes ?, with one warning a line that names it", () => {
  expect(fitText("a\n€€\n😀")).toEqual({
    text: "a\n??\n?",
    warnings: [
      { line: 2, message: expect.stringContaining("€ (U+20AC)") },
      { line: 3, message: expect.stringContaining("(U+1F600)") },
    ],
  });
  expect(fitText("€\n".repeat(1000)).warnings).toHaveLength(20);
});

test("a binary file and one over 4 MiB are refused", () => {
  expect(() => decodeFile("a.png", Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0))).toThrow("a.png is a binary file");
  expect(decodeFile("a", utf8("x".repeat(MAX_FILE_BYTES))).text).toHaveLength(MAX_FILE_BYTES);
  expect(() => decodeFile("a", utf8("x".repeat(MAX_FILE_BYTES + 1)))).toThrow("4 MiB");
});

test("every space is a space, and what has no width is dropped, without a warning", () => {
  const spaces = [...Array(0x3001).keys()]
    .map((code) => String.fromCharCode(code))
    .filter((each) => /\p{Zs}/u.test(each));
  expect(fitText(spaces.join(""))).toEqual({ text: expect.stringMatching(/^[ \u00a0]{17}$/), warnings: [] });
  expect(fitText("a\u200b\u200c\u200d\u2060\ufeff\u200e\u202a\u2066\ufe0fe\u200b\u0301\u2212")).toEqual({
    text: "aé-",
    warnings: [],
  });
});
