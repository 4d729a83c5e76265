import { execFile } from "node:child_process";
import { rmSync } from "node:fs";
import { promisify } from "node:util";
import { build } from "esbuild";

const TYPES = "dist/types";
const TSC = "node_modules/typescript/bin/tsc";

/** One module with no imports, so that it runs as it is in Node, a page or a worker; and its declarations. */
export async function buildLibrary(): Promise<void> {
  rmSync(TYPES, { recursive: true, force: true });
  await Promise.all([
    build({
      entryPoints: ["emulator/index.ts"],
      outfile: "dist/index.js",
      bundle: true,
      format: "esm",
      target: "es2022",
      logLevel: "warning",
    }),
    promisify(execFile)(process.execPath, [TSC, "--project", "emulator/build/tsconfig.types.json"]),
  ]);
}
