// The static site. Every address in it is relative, so it works from any folder of any file server.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { buildElement } from "./element.ts";
import { buildOfflineWorker } from "./offline.ts";

const SOURCE = "emulator/web";
const PART = "part-";
const WASM = "node_modules/canvaskit-wasm/bin/canvaskit.wasm";
/** What the site carries copies of. */
const LICENCES = {
  Monotron: "LICENSE",
  "UnifontEX, the font": "node_modules/@fontsource/unifontex/LICENSE",
  CanvasKit: "node_modules/canvaskit-wasm/LICENSE",
  fflate: "node_modules/fflate/LICENSE",
  idb: "node_modules/idb/LICENSE",
  mitt: "node_modules/mitt/LICENSE",
};

export async function buildSite(folder = "dist/site"): Promise<void> {
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(folder)) if (name.startsWith(PART)) rmSync(join(folder, name));
  const options = {
    outdir: folder,
    bundle: true,
    minify: true,
    target: ["chrome111", "firefox115", "safari16.4"],
    // CanvasKit asks for these only in Node.
    external: ["fs", "path"],
    define: { CANVASKIT_BYTES: String(statSync(WASM).size) },
  };
  await Promise.all([
    build({
      ...options,
      entryPoints: {
        main: `${SOURCE}/main.ts`,
        page: `${SOURCE}/styles/page.css`,
        lab: `${SOURCE}/lab/lab.css`,
        gallery: `${SOURCE}/gallery/gallery.css`,
      },
      // The lab and the gallery are fetched when they are first opened.
      format: "esm",
      splitting: true,
      chunkNames: `${PART}[name]-[hash]`,
    }),
    build({ ...options, entryPoints: { "lab-worker": `${SOURCE}/lab/search/worker.ts` } }),
    buildElement(options),
  ]);
  for (const name of ["index.html", "icon.svg"]) copyFileSync(join(SOURCE, name), join(folder, name));
  copyFileSync(WASM, join(folder, "canvaskit.wasm"));
  const licences = Object.entries(LICENCES).map(([name, file]) => `== ${name} ==\n\n${readFileSync(file, "utf8")}`);
  writeFileSync(join(folder, "licences.txt"), licences.join("\n\n"));
  await buildOfflineWorker(folder);
}
