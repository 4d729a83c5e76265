// Names the release after its contents, and writes the service worker that keeps it.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { filesIn } from "./files.ts";

const PAGE = "index.html";
const WORKER = "offline.js";
const RELEASE_TAG = /(<meta name="release" content=")[^"]*/;
const RELEASE_LENGTH = 16;

/** Comes last, when `folder` holds everything else but the compressed copies. */
export async function buildOfflineWorker(folder: string): Promise<void> {
  const names = filesIn(folder).filter((name) => ![PAGE, WORKER].includes(name));
  const files = Object.fromEntries(names.map((name) => [name, `sha256-${hash(readFileSync(join(folder, name)))}`]));
  const page = readFileSync(join(folder, PAGE), "utf8").replace(RELEASE_TAG, "$1");
  const release = hash(page + JSON.stringify(files)).slice(0, RELEASE_LENGTH);
  writeFileSync(
    join(folder, PAGE),
    page.replace(RELEASE_TAG, (start) => start + release),
  );
  await build({
    entryPoints: ["emulator/web/offline/worker.ts"],
    outfile: join(folder, WORKER),
    bundle: true,
    define: { RELEASE: JSON.stringify(release), FILES: JSON.stringify(files) },
  });
}

function hash(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("base64");
}
