// licences.txt: the notices of everything that the site carries a copy of.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Metafile } from "esbuild";
import { filesIn } from "./files.ts";

/** What the packages leave out: the font's own notice, and those of the libraries compiled into CanvasKit. */
const NOTICES = "emulator/build/notices";
const PACKAGE_FOLDER = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/;

export function licencesOf(bundles: readonly Metafile[]): string {
  const notices = [
    ["Monotron", "LICENSE"],
    ["UnifontEX, from which the font is made", join(NOTICES, "UnifontEX.txt")],
    ...bundledPackages(bundles).map(([folder, name]) => [name, licenceFileOf(folder)]),
    ...filesIn(join(NOTICES, "canvaskit")).map((file) => [
      `${basename(file, ".txt")}, inside CanvasKit`,
      join(NOTICES, "canvaskit", file),
    ]),
  ];
  return notices.map(([name, file]) => `== ${name} ==\n\n${readFileSync(file, "utf8")}`).join("\n\n");
}

function bundledPackages(bundles: readonly Metafile[]): [folder: string, name: string][] {
  const inputs = bundles.flatMap(({ outputs }) => Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs)));
  const matches = inputs.map((input) => PACKAGE_FOLDER.exec(input)).filter((match) => match !== null);
  return [...new Map(matches.map(([folder, name]) => [folder, name]))].sort();
}

function licenceFileOf(folder: string): string {
  const file = readdirSync(folder).find((name) => /^(?:licen[cs]e|copying)/i.test(name));
  if (!file) throw new Error(`${folder} is bundled into the site, but has no licence file`);
  return join(folder, file);
}
