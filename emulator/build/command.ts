import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { type BuildOptions, build, type Plugin } from "esbuild";

const HASH_DIGITS = 12;

/** Commander loads `child_process`, and with it all of Node's streams, for a feature that the command does not use. */
const lateChildProcess: Plugin = {
  name: "late-child-process",
  setup(bundler) {
    const namespace = "late";
    bundler.onResolve({ filter: /^node:child_process$/, namespace: "file" }, ({ path, importer }) =>
      importer.includes("commander") ? { path, namespace } : undefined,
    );
    bundler.onLoad({ filter: /^/, namespace }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require("${path}")[name] });`,
    }));
  },
};

/** CommonJS, as Node starts that quickest. CanvasKit stays a package, to find its WebAssembly. */
export async function buildCommand(): Promise<void> {
  mkdirSync("dist", { recursive: true });
  for (const name of readdirSync("dist")) if (name.endsWith(".cache")) rmSync(`dist/${name}`);
  const options: BuildOptions = { bundle: true, minify: true, platform: "node", target: "node20", logLevel: "warning" };
  const licence = readFileSync("node_modules/commander/LICENSE", "utf8");
  await build({
    ...options,
    entryPoints: ["emulator/cli/main.ts"],
    outfile: "dist/command.js",
    // Lowers import() to require(), which spares starting Node's other module loader.
    supported: { "dynamic-import": false },
    external: ["canvaskit-wasm"],
    plugins: [lateChildProcess],
    banner: { js: "(function (require, __dirname) {" },
    footer: { js: `})\n/* This file includes Commander.\n\n${licence}*/` },
  });
  const hash = createHash("sha256").update(readFileSync("dist/command.js")).digest("hex");
  await build({
    ...options,
    entryPoints: ["emulator/cli/launcher.ts"],
    outfile: "dist/monotron.cjs",
    banner: { js: "#!/usr/bin/env node" },
    define: { COMMAND_HASH: JSON.stringify(hash.slice(0, HASH_DIGITS)) },
  });
  // A typical first run, for the launcher to keep the compiled form of.
  execFileSync(process.execPath, ["dist/monotron.cjs", "run", "poly.mon"], { stdio: "pipe" });
}
