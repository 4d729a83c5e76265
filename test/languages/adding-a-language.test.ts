import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";
import * as errors from "../../firmware/board/errors.ts";
import { guestChecks } from "../support/guest-checks.ts";

/** The page's example, sharing the machine's own error classes. */
async function example() {
  const page = readFileSync(new URL("../../docs/internals/adding-a-language.md", import.meta.url), "utf8");
  const contents = /```ts\n(.*?)```/s.exec(page)?.[1] ?? "";
  const { outputFiles } = await build({
    stdin: { contents, loader: "ts", resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    bundle: true,
    write: false,
    format: "cjs",
    external: ["*/errors.ts"],
  });
  const module = { exports: {} };
  new Function("module", "require", outputFiles[0].text)(module, () => errors);
  return Object.values(module.exports)[0];
}

test("the example language runs, moves, and has an exact least RAM", async () => {
  const tally = await example();
  const { run, leastRam } = guestChecks(tally);
  const moved = run("two  words\n".repeat(50_000), { moveWhen: () => true });
  expect(moved).toMatchObject({ output: "100000\n", errors: "" });
  expect(moved.moves).toBeGreaterThan(2);
  expect(leastRam("a word")).toBe(4);
});
