import { readdirSync, readFileSync } from "node:fs";
import { writeConstants } from "./generated-file.ts";

const FOLDER = "roms/disk";
/** Each image is committed beside its source, so that the build needs no cross-compiler. */
const APPLICATIONS = "roms/applications";

export function writeRomDisk(): void {
  const files = readdirSync(FOLDER)
    .sort()
    .map((name) => [name, readFileSync(`${FOLDER}/${name}`, "utf8")]);
  const images = readdirSync(APPLICATIONS)
    .filter((name) => name.endsWith(".bin"))
    .sort();
  const type = (content: string): string => `readonly (readonly [name: string, ${content}: string])[]`;
  const read = (name: string, encoding: BufferEncoding): string => readFileSync(`${APPLICATIONS}/${name}`, encoding);
  writeConstants("roms/disk.generated.ts", {
    ROM_FILES: { type: type("text"), value: files },
    ROM_IMAGES: { type: type("base64"), value: images.map((name) => [name, read(name, "base64")]) },
    IMAGE_SOURCES: { type: type("text"), value: images.map((name) => [name, read(name.replace(/bin$/, "c"), "utf8")]) },
  });
}
