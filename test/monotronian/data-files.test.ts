// A program's own files, and its own end.
import { expect, test } from "vitest";
import { MemoryDisk } from "../../emulator/machine/disks.ts";
import { ProgramError } from "../../firmware/board/errors.ts";
import { pipe } from "../support/harness.ts";
import { run } from "./support.ts";

test("every character comes back", () => {
  const text =
    's := ""\nfor i := 0 to 255\ns += char(i)\nnext\nwrite_file("all", s + "\\r\\n")\nprint(read_file("all.dat") == s + "\\r\\n")';
  expect(run(text).output).toBe("true");
});

test("a level saved on Windows reads as it was typed", () => {
  const files = { "level.dat": Buffer.from("\ufeff#é#\r\n“x”\r\n", "utf16le") };
  expect(run('print(read_file("level").split("\\n"), read_file("none"))', { files }).output).toBe(
    '["#é#", "\\"x\\"", ""]nil',
  );
});

test.each([
  ['write_file("p.mon", "")', "works only on .dat files"],
  ['read_file("p.mon")', "works only on .dat files"],
  ['read_file("../best")', "outside the disk"],
  ['read_file("")', "needs a file's name"],
  ['write_file("best", 12)', "takes a string"],
  ['read_file("big")', "out of memory for the file big.dat"],
  ['read_file("binary")', "binary.dat is a binary file"],
])("%s is refused", (line, message) => {
  const { errors } = run(`\n${line}`, { files: { "big.dat": "x".repeat(30_000), "binary.dat": "\0" } });
  expect(errors).toMatch(/^p\.mon:2: error: /);
  expect(errors).toContain(message);
});

test("a full disk is an error at that line", () => {
  const disk = new MemoryDisk({ "p.mon": '\nwrite_file("best", "1")' });
  disk.write = () => {
    throw new ProgramError("the disk is full");
  };
  expect(run("", { disk }).errors).toMatch(/^p\.mon:2: error: the disk is full/);
});

test.each([{ engine: "interpreter" as const }, { hotThreshold: 1, mustTranslate: true }])(
  "exit ends a file, under %o",
  (options) => {
    const text =
      "fn f(n)\nif n == 5 then exit(n)\nprint(n)\nendfn\nfor i := 1 to 9\nf(i)\nnext\nfn main()\nprint(0)\nendfn";
    expect(run(text, options)).toMatchObject({ output: "1234", errors: "", exitCode: 5 });
  },
);

test("at the prompt, exit ends only the program", () => {
  const lines = (code: number) => `fn main()\nexit(${code})\nprint(1)\nendfn\nrun\nprintln(2)`;
  expect([0, 3].map((code) => pipe(lines(code))).map(({ output, exitCode }) => [output, exitCode])).toEqual([
    ["2\n", 0],
    ["2\n", 1],
  ]);
});
