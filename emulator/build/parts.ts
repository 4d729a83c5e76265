// A part is a file that is named after its contents: it can be cached for ever, and never mixes with another release.
import { parse } from "node:path";
import { digest } from "./cache.ts";
import { writeInto } from "./files.ts";

const HASH_DIGITS = 8;

/** For esbuild. */
export const PART_NAMES = "part-[name]-[hash]";

/** Gives the name that it now has. */
export function writePart(folder: string, file: string, content: Uint8Array): string {
  const { name, ext } = parse(file);
  const part = PART_NAMES.replace("[name]", name).replace("[hash]", digest(content).slice(0, HASH_DIGITS)) + ext;
  writeInto(folder, part, content);
  return part;
}
