// The static site. Every address in it is relative, so it works from any folder of any file server.
import { copyFileSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { type BuildOptions, build, type Metafile } from "esbuild";
import { buildElement, ELEMENT_FILE } from "./element.ts";
import { writeInto } from "./files.ts";
import { buildGallery } from "./gallery.ts";
import { licencesOf } from "./licences.ts";
import { buildManual } from "./manual/manual.ts";
import { buildOfflineWorker } from "./offline.ts";
import { PART_NAMES, writePart } from "./parts.ts";

const SOURCE = "emulator/web";
const WASM = "node_modules/canvaskit-wasm/bin/canvaskit.wasm";
const PRELOADS_MARK = "<!-- The build names main.js's imports here, which saves a round trip. -->";

/** Replaces whatever is in `folder`. */
export async function buildSite(folder: string): Promise<void> {
  rmSync(folder, { recursive: true, force: true });
  const options = {
    outdir: folder,
    bundle: true,
    minify: true,
    metafile: true,
    target: ["chrome111", "firefox115", "safari16.4"],
    // CanvasKit asks for these only in Node.
    external: ["fs", "path"],
  } satisfies BuildOptions;
  const lazyStyles = async (source: string): Promise<string> => {
    const { outputFiles } = await build({ ...options, entryPoints: [`${SOURCE}/${source}`], write: false });
    return writePart(folder, basename(source), outputFiles[0].contents);
  };
  const define = {
    LAB_STYLES: JSON.stringify(await lazyStyles("lab/lab.css")),
    EDITOR_STYLES: JSON.stringify(await lazyStyles("editor/editor.css")),
    GALLERY_STYLES: JSON.stringify(await lazyStyles("gallery/gallery.css")),
    GALLERY_LABELS: JSON.stringify(JSON.stringify(await buildGallery(folder))),
    ELEMENT_FILE: JSON.stringify(ELEMENT_FILE),
  };
  const [page, ...others] = await Promise.all([
    build({
      ...options,
      define,
      entryPoints: { main: `${SOURCE}/main.ts`, page: `${SOURCE}/styles/page.css` },
      // CanvasKit comes after the first frame, and the editor, the lab and the gallery when they are first opened.
      format: "esm",
      splitting: true,
      chunkNames: PART_NAMES,
    }),
    build({
      ...options,
      define,
      entryPoints: [`${SOURCE}/manual/manual.ts`, `${SOURCE}/manual/manual.css`],
      format: "esm",
    }),
    build({
      ...options,
      entryPoints: { "lab-worker": `${SOURCE}/lab/search/worker.ts`, "editor-worker": `${SOURCE}/editor/worker.ts` },
    }),
    buildElement(options),
  ]);
  const html = readFileSync(join(SOURCE, "index.html"), "utf8");
  writeInto(folder, "index.html", html.replace(PRELOADS_MARK, preloadsOf(page.metafile)));
  copyFileSync(join(SOURCE, "icon.svg"), join(folder, "icon.svg"));
  copyFileSync(WASM, join(folder, "canvaskit.wasm"));
  writeInto(folder, "licences.txt", licencesOf([page, ...others].flatMap(({ metafile }) => metafile ?? [])));
  buildManual(folder);
  await buildOfflineWorker(folder);
}

function preloadsOf({ outputs }: Metafile): string {
  const imports = Object.entries(outputs).flatMap(([file, { imports }]) =>
    basename(file) === "main.js" ? imports : [],
  );
  const needed = imports.filter(({ kind }) => kind === "import-statement");
  return needed.map(({ path }) => `<link rel="modulepreload" href="${basename(path)}">`).join("");
}
