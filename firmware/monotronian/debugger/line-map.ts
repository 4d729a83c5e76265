// Which line of a text each stored line came from. Tokens carry no line numbers, so the text is tokenised again.
import type { Span } from "../../board/memory-map.ts";
import { BUILTINS } from "../builtins/table.ts";
import type { Assembly } from "../syntax/assembler.ts";
import { LineReader } from "../syntax/encoding.ts";
import { Lexicon } from "../syntax/lexicon.ts";
import { storedParts } from "../syntax/outline.ts";
import type { T } from "../syntax/tokens.ts";

export interface MappedLine extends Span {
  /** In the text, from 1. An `endif` that was supplied shares the line that needed it. */
  readonly line: number;
  /** Its first. */
  readonly token: T;
}

/** `reader` is at the start of the program that was made of the assembly, however that has been packed since. */
export function* mapLines({ tokens, fileLines }: Assembly, reader: LineReader): Generator<MappedLine> {
  const lexicon = new Lexicon(BUILTINS);
  const { spans } = storedParts(tokens, lexicon);
  const assembled = new LineReader(tokens, 0, tokens.length, lexicon);
  let span = 0;
  for (const line of fileLines.all) {
    const place = assembled.at;
    assembled.skip();
    while (span < spans.length && place >= spans[span].end) span++;
    if (span === spans.length || !reader.hasMore) break;
    if (place < spans[span].start) continue;
    const start = reader.at;
    const token = reader.skip();
    yield { start, end: reader.at, line, token };
  }
}

export function lineAt(lines: Iterable<MappedLine>, offset: number): number | undefined {
  for (const { start, end, line } of lines) if (offset >= start && offset < end) return line;
  return undefined;
}
