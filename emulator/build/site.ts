import { build } from "esbuild";

export async function buildSite(): Promise<void> {
  await build({ entryPoints: ["emulator/web/main.ts"], outdir: "dist/site", bundle: true, external: ["fs", "path"] });
}
