// Lines from the prompt, put together so that a file of them reads as they did.
import type { Dialect } from "../../firmware/guest.ts";
import { dialectNamed } from "./dialect.ts";

const COMMENT_OR_EXIT = /(\/\*.*?\*\/)|(?<!\S)\.exit(?!\S).*/gis;
const DIALECT_LINE = /^[ \t]*\.dialect[ \t]+(\S+)/gim;

function lastStated(text: string): Dialect | undefined {
  return dialectNamed([...text.matchAll(DIALECT_LINE)].at(-1)?.[1] ?? "");
}

/** `dialect` is the one that `lines` ended in, if any has been chosen. */
export function joinLines(earlier: string, lines: string, dialect: Dialect | undefined): string {
  // An `.exit` would hide all that is defined later.
  const read = lines.replace(COMMENT_OR_EXIT, (_, comment?: string) => comment ?? "\n");
  if (!dialect) return earlier + read;
  const [before, own] = [lastStated(earlier), lastStated(read)];
  if (!own && dialect === (before ?? "2022")) return earlier + read;
  // A file starts in the first dialect that it states.
  const opening = !before && earlier !== "" ? ".dialect 2022\n" : "";
  return opening + earlier + (own ? "" : `.dialect ${dialect}\n`) + read;
}
