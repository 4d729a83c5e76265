import { readdirSync, readFileSync } from "node:fs";
import { writeConstants } from "./generated-file.ts";

const FOLDER = "roms/disk";

export function writeRomDisk(): void {
  const files = readdirSync(FOLDER)
    .sort()
    .map((name) => [name, readFileSync(`${FOLDER}/${name}`, "utf8")]);
  writeConstants("roms/disk.generated.ts", {
    ROM_FILES: { type: "readonly (readonly [name: string, text: string])[]", value: files },
  });
}
