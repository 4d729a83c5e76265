import { build } from "esbuild";

/** One CommonJS file, as Node starts that quickest. CanvasKit stays a package: it finds its WebAssembly beside itself. */
export async function buildCommand(outfile = "dist/monotron.cjs"): Promise<void> {
  await build({
    entryPoints: ["emulator/cli/main.ts"],
    outfile,
    bundle: true,
    platform: "node",
    target: "node20",
    external: ["canvaskit-wasm"],
    banner: { js: "#!/usr/bin/env node" },
    logLevel: "warning",
  });
}
