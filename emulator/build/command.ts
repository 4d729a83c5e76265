import { build } from "esbuild";

export async function buildCommand(): Promise<void> {
  await build({ entryPoints: ["emulator/cli/main.ts"], outfile: "dist/monotron.cjs", bundle: true, platform: "node" });
}
