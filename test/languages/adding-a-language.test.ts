import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";
import * as firmware from "../../firmware/guest.ts";
import { guestChecks } from "../support/guest-checks.ts";
import { pipe } from "../support/harness.ts";

/** The page's example, sharing the machine's own firmware. */
async function example() {
  const page = readFileSync(new URL("../../docs/internals/adding-a-language.md", import.meta.url), "utf8");
  const contents = /```ts\n(.*?)```/s.exec(page)?.[1] ?? "";
  const { outputFiles } = await build({
    stdin: { contents, loader: "ts", resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    bundle: true,
    write: false,
    format: "cjs",
    external: ["*/guest.ts"],
  });
  const module = { exports: {} };
  new Function("module", "require", outputFiles[0].text)(module, () => firmware);
  return Object.values(module.exports)[0];
}

test("the example language runs a file, moves, and has a prompt", async () => {
  const tally = await example();
  const { run } = guestChecks(tally);
  const moved = run("two  words\n".repeat(50_000), { moveWhen: () => true });
  expect(moved).toMatchObject({ output: "100000\n", errors: "" });
  expect(moved.moves).toBeGreaterThan(2);
  expect(pipe("tally\ntwo words\nmore\nbye\n6 * 7", { languages: [tally] }).output).toBe("2\n3\n42\n");
});
