// The cross-compiler and Unicorn, which `npm test` can do without and CI cannot.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, test } from "vitest";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const works = (program: string, ...args: string[]) => spawnSync(program, args).status === 0;
const PYTHON = ["python3", "/usr/bin/python3"].find((python) => works(python, "-c", "import unicorn"));
const FOUND = { Unicorn: PYTHON !== undefined, "arm-none-eabi-gcc": works("arm-none-eabi-gcc", "--version") };

export function describeWith(tools: (keyof typeof FOUND)[], name: string, body: () => void) {
  const missing = tools.filter((tool) => !FOUND[tool]).join(" and ");
  if (missing === "") return describe(name, body);
  const message = `SKIPPED for want of ${missing}: ${name}`;
  if (!process.env.CI) process.stderr.write(`\n*** ${message} ***\n`);
  test.skipIf(!process.env.CI)(name, () => {
    throw new Error(message);
  });
}

export function askUnicorn(request: object) {
  const script = join(ROOT, "test/languages/arm/reference.py");
  return JSON.parse(
    execFileSync(PYTHON, [script], { input: JSON.stringify(request), maxBuffer: 1 << 28, encoding: "utf8" }),
  );
}

/** Runs a shell command among these files, and gives all that are there afterwards. */
export function makeIn(files: Record<string, string | Uint8Array>, command: string) {
  const folder = mkdtempSync(join(tmpdir(), "monotron-arm-"));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    execFileSync("sh", ["-ec", command], { cwd: folder, env: { ...process.env, ROOT } });
    return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function compile(source: string, ...options: string[]) {
  return makeIn({ "app.c": source }, `sh "$ROOT/sdk/build.sh" app.c app.bin ${options.join(" ")}`)["app.bin"];
}
