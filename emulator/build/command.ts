import { readFileSync } from "node:fs";
import { build, type Plugin } from "esbuild";

/** Commander loads `child_process`, and with it all of Node's streams, for a feature that the command does not use. */
const lateChildProcess: Plugin = {
  name: "late-child-process",
  setup(bundler) {
    const namespace = "late";
    bundler.onResolve({ filter: /^node:child_process$/, namespace: "file" }, ({ path }) => ({ path, namespace }));
    bundler.onLoad({ filter: /^/, namespace }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require("${path}")[name] });`,
    }));
  },
};

/** One small CommonJS file, as Node starts that quickest. CanvasKit stays a package, to find its WebAssembly. */
export async function buildCommand(): Promise<void> {
  await build({
    entryPoints: ["emulator/cli/main.ts"],
    outfile: "dist/monotron.cjs",
    bundle: true,
    minify: true,
    platform: "node",
    target: "node20",
    // Lowers import() to require(), which spares starting Node's other module loader.
    supported: { "dynamic-import": false },
    external: ["canvaskit-wasm"],
    plugins: [lateChildProcess],
    banner: { js: "#!/usr/bin/env node" },
    footer: { js: `/* This file includes Commander.\n\n${readFileSync("node_modules/commander/LICENSE", "utf8")}*/` },
    logLevel: "warning",
  });
}
