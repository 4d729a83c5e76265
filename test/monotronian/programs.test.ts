// Each program in programs/ beside its expected output: under every engine, and moved to a new machine at every step.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ENGINES, run } from "./support.ts";

const FOLDER = new URL("programs/", import.meta.url);
const read = (name: string) => readFileSync(new URL(name, FOLDER), "utf8");
const names = readdirSync(FOLDER).filter((name) => name.endsWith(".mon"));
const MOVING: typeof ENGINES = [
  ["moved at every step", { hotThreshold: 1, mustTranslate: true, fuel: 1, moveWhen: () => true }],
];

describe.each([...ENGINES, ...MOVING])("%s", (_, options) => {
  test.each(names)("%s", (name) => {
    const { output, errors } = run(read(name), { ...options, args: ["one", "2"], input: "Ada\n\n 7 \n" });
    expect(errors === "" ? output : `${output}${errors}\n`).toBe(read(name.replace(".mon", ".out")));
  });
});
