// Runs each program of the ROM disk, for the gallery's pictures and figures.
import CanvasKitInit, { type CanvasKit } from "canvaskit-wasm";
import { build } from "esbuild";
import { ROM_SOURCES } from "../../roms/sources.ts";
import { Machine } from "../machine/machine.ts";
import { exhibitsOf, type Label, measureExhibit } from "../web/gallery/catalogue.ts";
import { runJob } from "../web/lab/search/job.ts";
import { cached } from "./cache.ts";
import { writePart } from "./parts.ts";
import { thumbnailOf } from "./thumbnail.ts";

const THIS_FILE = "emulator/build/gallery.ts";

/** Writes the pictures into `folder`, and gives each program's label by its file's name. */
export async function buildGallery(folder: string): Promise<Record<string, Label>> {
  const code = await build({
    entryPoints: [THIS_FILE],
    bundle: true,
    packages: "external",
    format: "esm",
    write: false,
  });
  const json = await cached("gallery", code.outputFiles[0].contents, measureAll);
  const labels: Record<string, Label> = JSON.parse(json.toString());
  for (const label of Object.values(labels)) {
    label.picture &&= writePart(folder, "picture.png", Buffer.from(label.picture, "base64"));
  }
  return labels;
}

/** As JSON, with each picture itself in place of its address. */
async function measureAll(): Promise<Uint8Array> {
  const kit: CanvasKit = await CanvasKitInit();
  const { firmware } = new Machine();
  const labels: Record<string, Label> = {};
  for (const exhibit of exhibitsOf(ROM_SOURCES, (file) => firmware.languageFor(file))) {
    const { finding, proviso } = await measureExhibit<never>(exhibit, async (job) => runJob(job));
    const picture = finding.portrait && Buffer.from(thumbnailOf(kit, finding.portrait)).toString("base64");
    labels[exhibit.file] = { minRam: finding.minRam, proviso, picture };
  }
  return Buffer.from(JSON.stringify(labels));
}
