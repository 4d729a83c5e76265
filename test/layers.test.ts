// Which folder may import which. Biome's noImportCycles keeps files from importing each other in a circle.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
/** From the top down. Each may import itself and those after it. */
const LAYERS = [
  "emulator/",
  "roms/",
  "languages/",
  "firmware/firmware.ts",
  "firmware/shell/",
  "firmware/monotronian/",
  "firmware/guest.ts",
  "firmware/system/",
  "firmware/console/",
  "firmware/devices/",
  "firmware/memory/",
  "firmware/board/",
  "firmware/text/",
];

const layerOf = (file: string) => LAYERS.findIndex((layer) => file.startsWith(layer));

function importsIn(folder: string) {
  const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => name.endsWith(".ts")).map((name) => `${folder}/${name.replaceAll("\\", "/")}`);
  return files.flatMap((file) => {
    const paths = readFileSync(join(ROOT, file), "utf8").matchAll(/\b(?:from |import |import\()"(\.[^"]+\.ts)"/g);
    return [...paths].map(([, path]) => ({ file, imported: posix.join(posix.dirname(file), path) }));
  });
}

test.each(["emulator", "roms", "languages", "firmware"])("%s imports only from its own layer and below", (folder) => {
  const imports = importsIn(folder);
  expect(imports).not.toEqual([]);
  expect(imports.filter(({ file, imported }) => layerOf(file) < 0 || layerOf(imported) < layerOf(file))).toEqual([]);
});

test("outside its own folder, a guest imports only firmware/guest.ts", () => {
  const guestOf = (file: string) => /^languages\/[^/]+/.exec(file)?.[0];
  const outside = importsIn("languages").filter(({ file, imported }) => guestOf(imported) !== guestOf(file));
  expect(outside.filter(({ imported }) => imported !== "firmware/guest.ts")).toEqual([]);
});
