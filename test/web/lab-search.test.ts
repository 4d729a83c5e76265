import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { COMPARISON_DOC, withFreshTables } from "../../emulator/build/comparison.ts";
import { Machine } from "../../emulator/machine/machine.ts";
import { exhibitsOf, measureExhibit } from "../../emulator/web/gallery/catalogue.ts";
import { read } from "../../emulator/web/lab/model/reading.ts";
import { runJob } from "../../emulator/web/lab/search/job.ts";
import { withCommas } from "../../firmware/text/wording.ts";
import { ROM_SOURCES } from "../../roms/sources.ts";
import { runFile } from "../support/harness.ts";
import { Desk } from "./desk.ts";

const filesWith = (text: string) => [{ name: "p.mon", bytes: Buffer.from(text) }];
const search = (text: string, options = {}) => runJob({ file: "p.mon", files: filesWith(text), ...options });
const languageFor = (file: string) => new Machine().firmware.languageFor(file);

test("the comparison is up to date: if not, `npm run comparison` rewrites it", () => {
  const doc = readFileSync(COMPARISON_DOC, "utf8");
  expect(doc).toBe(withFreshTables(doc));
  expect(doc.match(/Each prints .*/g)).toEqual(["Each prints 6765.", "Each prints 168.", "Each prints 1709."]);
});

test("the experiment in the lab's doc has the figures of real runs", () => {
  const doc = readFileSync("docs/lab.md", "utf8");
  const [, first] = /```monotronian\n(.*?)```/s.exec(doc);
  const second = first.replace(":= true", ":= 1");
  expect(doc).toContain(runFile("p.mon", first).diagnostics[0].message);
  expect(doc).toContain(`prints ${runFile("p.mon", second).output.trim()}`);
  const [before, after] = [first, second].map((text) => search(text));
  const held = ({ peak }, name) => peak.usage.find((share) => share.name === name).bytes;
  const row = (name, ...figures) => `| ${[name, ...figures.map(withCommas)].join(" | ")} |`;
  for (const name of ["program", "call stack"]) expect(doc).toContain(row(name, held(before, name), held(after, name)));
  expect(doc).toContain(row("arrays", held(before, "arrays"), 0));
  expect(doc).toContain(row("wanted for an array", before.peak.wanted.bytes, after.peak.wanted.bytes));
  expect(doc).toContain(row("Least RAM", before.minRam, after.minRam));
});

test("a profile covers the run, and keeps the moment of the refusal", () => {
  const text =
    'a := []\nfor i := 1 to 500\nappend(a, string(i))\nnext\na := nil\nfor i := 1 to 500\nnext\nprintln("ok")';
  const { minRam, steps, collections, peak, profile } = search(text, { withProfile: true });
  expect([minRam - 1, minRam].map((ram) => runFile("p.mon", text, { ram }).exitCode)).toEqual([3, 0]);
  expect(profile.output).toBe("ok\n");
  expect(profile.samples.length).toBeGreaterThan(200);
  expect(profile.samples.at(-1).steps).toBe(steps);
  expect(profile.samples.reduce((sum, sample) => sum + sample.collections, 0)).toBe(collections);
  expect(profile.refusal.steps).toBe(runFile("p.mon", text, { ram: minRam - 1 }).machine.steps);
  const machine = new Machine({ ram: minRam - 1 });
  machine.restore(profile.refusal);
  expect(read(machine).live + peak.wanted.bytes).toBe(minRam);
});

test("a program that never ends gets the least RAM for as far as it was run", () => {
  const text = "a := []\nwhile true\nappend(a, 1)\nendwhile";
  const { minRam, ending } = search(text, { maxSteps: 1000 });
  expect(ending).toBe("step limit");
  expect([minRam - 1, minRam].map((ram) => runFile("p.mon", text, { ram, maxSteps: 1000 }).exitCode)).toEqual([3, 4]);
});

test("running out of input is told from finishing and from failing", () => {
  const text = "a := array_int(100 / int(input()))";
  expect(["", "1\n", "0\n"].map((input) => search(text, { input }))).toMatchObject([
    { ending: "end of input" },
    { ending: "finished" },
    { ending: undefined, minRam: null, problem: { line: 1 } },
  ]);
});

test("the gallery has every program in ROM with a description of its own, and no library", () => {
  const exhibits = exhibitsOf(ROM_SOURCES, languageFor);
  expect(exhibits.map(({ file }) => file)).toEqual(
    ROM_SOURCES.map(([file]) => file).filter((file) => file !== "core.ff"),
  );
  const later = [
    ["a.ff", "/* One. */\n"],
    ["b.scotty", "1\n"],
    ["c.rtn", "#1 !\n"],
    ["notes.txt", ""],
  ];
  expect(exhibitsOf(later, languageFor).map(({ description }) => description)).toEqual([
    "One.",
    "A program in Scotty.",
    "A program in Rottent.",
  ]);
  expect(exhibits.filter(({ description }) => description.startsWith("A program in"))).toEqual([]);
});

test.each([
  ["println(1)", ""],
  ['while input() != "3"\nendwhile', "when typed 1, 2, 3…"],
  ["while true\ninput()\nendwhile", "when typed 1, 2, 3…, until the numbers run out"],
  ["key()", "with no key pressed"],
  ["joystick()", "with no key pressed"],
  ["while true\nendwhile", "for its first 2,000,000 steps"],
])("the gallery says what its figure for %j holds for", async (text, proviso) => {
  const run = async (job) => runJob({ ...job, files: filesWith(text) });
  expect(await measureExhibit({ file: "p.mon", source: text }, run)).toMatchObject({ proviso });
});

test.each(["fib.mon", "fib.rtn", "fib.ff", "fib.fth", "poly.scotty"])(
  "%s needs as much in the page's machine",
  (file) => {
    const { minRam } = runJob({ file });
    const screens = [minRam - 1, minRam].map((ram) => {
      const desk = new Desk({ ram });
      desk.computer.runFile(file);
      return desk.pass(1).screen;
    });
    expect(screens.map((screen) => screen.includes("out of memory"))).toEqual([true, false]);
  },
);
