// A program as a list of parts: its functions and structures, and the statements and blocks between them.
import { assemble, MAX_FILE_LINE } from "../monotronian/syntax/assembler.ts";
import { Blocks } from "../monotronian/syntax/blocks.ts";
import type { Line } from "../monotronian/syntax/encoding.ts";
import { formatLine } from "../monotronian/syntax/lister.ts";
import { parseLine } from "../monotronian/syntax/parser.ts";
import { T } from "../monotronian/syntax/tokens.ts";
import { Source } from "../system/sources.ts";

const MOST_NAMED = 3;

export interface Part {
  /** Absent at the top level. */
  readonly name?: string;
  readonly lines: Line[];
  /** As `save` writes it. */
  text: string;
}

export function partsOf(lines: readonly Line[]): Part[] {
  const parts: Part[] = [];
  const blocks = new Blocks();
  for (const line of lines) {
    const { token, text } = line.statement;
    const name = token === T.Fn || token === T.Struct ? text : undefined;
    if (blocks.open.length === 0) parts.push({ name, lines: [], text: "" });
    const part = parts[parts.length - 1];
    part.lines.push(line);
    part.text += `${formatLine(line, blocks.indentOf(token), MAX_FILE_LINE)}\n`;
    blocks.accept(token, part.lines.length);
  }
  return parts;
}

/** Refuses what `load` would, but supplies no `endif`: the text comes back just as it was. */
export function parseParts(text: string): Part[] {
  assemble(new Source(text));
  return partsOf((text.match(/.*\n|.+/g) ?? []).map((row) => parseLine(row.replace("\n", ""))));
}

export function textOfParts(parts: readonly Part[]): string {
  return parts.map(({ text }) => text).join("");
}

export function topLevelOf(parts: readonly Part[]): Part[] {
  return parts.filter(({ name }) => name === undefined);
}

export function byName(parts: readonly Part[]): Map<string | undefined, Part> {
  return new Map(parts.filter(({ name }) => name !== undefined).map((part) => [part.name, part]));
}

/** Such as "main(), draw() and the top level". */
export function nameParts(parts: readonly Part[]): string {
  const names = [...byName(parts).keys()].map((name) => `${name}()`);
  const named = names.length > MOST_NAMED ? [...names.slice(0, 2), `${names.length - 2} more`] : names;
  if (topLevelOf(parts).length > 0) named.push("the top level");
  return [named.slice(0, -1).join(", "), named.at(-1)].filter(Boolean).join(" and ");
}
