import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ROM_FILES } from "../../roms/disk.generated.ts";
import { runFile } from "../support/harness.ts";

const MANUAL = readFileSync("docs/hardware.md", "utf8");

test("the manual's examples run", () => {
  const examples = [...MANUAL.matchAll(/```monotronian\n(.*?)```/gs)];
  expect(examples.map(([, text]) => runFile("a.mon", text).errors)).toEqual(["", "", "", "", ""]);
});

test("the manual names every Monotronian program in ROM", () => {
  const names = ROM_FILES.flatMap(([name]) => /(.*)\.mon$/.exec(name)?.[1] ?? []);
  expect(names.filter((name) => !MANUAL.includes(`\`${name}\``))).toEqual([]);
});
