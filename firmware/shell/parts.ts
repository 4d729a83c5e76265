// A program as a list of parts: its functions and structures, and the statements and blocks between them.
import { assemble, MAX_FILE_LINE } from "../monotronian/syntax/assembler.ts";
import { Blocks } from "../monotronian/syntax/blocks.ts";
import type { Line, LineReader } from "../monotronian/syntax/encoding.ts";
import { formatLine } from "../monotronian/syntax/lister.ts";
import { parseLine } from "../monotronian/syntax/parser.ts";
import { T } from "../monotronian/syntax/tokens.ts";
import { Source } from "../system/sources.ts";
import { TextBuilder } from "../text/text-builder.ts";

const MOST_NAMED = 3;

export interface PartText {
  /** Absent at the top level. */
  readonly name?: string;
  /** As `save` writes it. */
  readonly text: string;
}

export interface Part extends PartText {
  readonly lines: Line[];
}

/** Without `keepsLines`, each has only its name and its text. */
function* eachPart(lines: Iterable<Line>, keepsLines: boolean): Generator<Part> {
  const blocks = new Blocks();
  let part: { name?: string; lines: Line[]; builder: TextBuilder } | undefined;
  for (const line of lines) {
    const { token, text } = line.statement;
    part ??= { name: token === T.Fn || token === T.Struct ? text : undefined, lines: [], builder: new TextBuilder() };
    if (keepsLines) part.lines.push(line);
    part.builder.add(formatLine(line, blocks.indentOf(token), MAX_FILE_LINE));
    part.builder.add("\n");
    blocks.accept(token, 0);
    if (blocks.open.length > 0) continue;
    yield { name: part.name, lines: part.lines, text: part.builder.text };
    part = undefined;
  }
  if (part) yield { name: part.name, lines: part.lines, text: part.builder.text };
}

export function partsOf(lines: readonly Line[]): Part[] {
  return [...eachPart(lines, true)];
}

/** As `partsOf`, in a tenth of the host's memory. */
export function textsIn(reader: LineReader): PartText[] {
  function* lines(): Generator<Line> {
    while (reader.hasMore) yield reader.read();
  }
  return Array.from(eachPart(lines(), false), ({ name, text }) => ({ name, text }));
}

/** Refuses what `load` would, but supplies no `endif`: the text comes back just as it was. */
export function parseParts(text: string): Part[] {
  assemble(new Source(text));
  return partsOf((text.match(/.*\n|.+/g) ?? []).map((row) => parseLine(row.replace("\n", ""))));
}

export function textOfParts(parts: readonly PartText[]): string {
  return parts.map(({ text }) => text).join("");
}

export function topLevelOf<Whole extends PartText>(parts: readonly Whole[]): Whole[] {
  return parts.filter(({ name }) => name === undefined);
}

export function byName<Whole extends PartText>(parts: readonly Whole[]): Map<string | undefined, Whole> {
  return new Map(parts.filter(({ name }) => name !== undefined).map((part) => [part.name, part]));
}

/** Such as "main(), draw() and the top level". */
export function nameParts(parts: readonly PartText[]): string {
  const names = [...byName(parts).keys()].map((name) => `${name}()`);
  const named = names.length > MOST_NAMED ? [...names.slice(0, 2), `${names.length - 2} more`] : names;
  if (topLevelOf(parts).length > 0) named.push("the top level");
  return [named.slice(0, -1).join(", "), named.at(-1)].filter(Boolean).join(" and ");
}
