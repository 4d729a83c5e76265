// Finds the functions in a run of tokens. A structure counts as one: its name is a function that makes a value.

import { MachineFault } from "../../board/errors.ts";
import type { Span } from "../../board/memory-map.ts";
import { LineReader } from "./encoding.ts";
import type { Lexicon } from "./lexicon.ts";
import type { Token } from "./scanner.ts";
import { T } from "./tokens.ts";

export interface FunctionSpan extends Span {
  readonly name: string;
  /** Where its name is spelt, with a length byte. */
  readonly nameAt: number;
  /** Of a structure; a function has none. */
  readonly fields: readonly string[] | undefined;
}

export function functionsIn(reader: LineReader): FunctionSpan[] {
  const functions: FunctionSpan[] = [];
  while (reader.hasMore) {
    const token = reader.next();
    const { start, textAt: nameAt, names } = reader;
    const name = token === T.Fn || token === T.Struct ? reader.text : undefined;
    reader.skipRest();
    if (name === undefined) continue;
    for (let last: T = token; token === T.Fn && last !== T.EndFn; last = reader.skip()) {
      if (!reader.hasMore) throw new MachineFault("a function in the program has no end");
    }
    functions.push({ name, nameAt, fields: token === T.Struct ? names : undefined, start, end: reader.at });
  }
  return functions;
}

/** The same without reading the tokens, from each one's first line, and `bounds`: where each starts and ends. */
export function functionsAt(
  firstLines: readonly Token[],
  bounds: readonly number[],
  bytes: Uint8Array,
  lexicon: Lexicon,
): Map<string, FunctionSpan> {
  const functions = new Map<string, FunctionSpan>();
  for (let index = 0; index < firstLines.length; index++) {
    const { token, text: name, names } = firstLines[index];
    const start = bounds[index * 2];
    const inTable = bytes[start] === token ? undefined : lexicon.indexOf(name);
    const nameAt = inTable === undefined ? start + 1 : lexicon.places[inTable];
    const fields = token === T.Struct ? names : undefined;
    functions.set(name, { name, nameAt, fields, start, end: bounds[index * 2 + 1] });
  }
  return functions;
}

/** What is left of a span without some parts of it, which are in order. */
export function spansBetween({ start, end }: Span, parts: readonly Span[]): Span[] {
  const starts = [start, ...parts.map((part) => part.end)];
  return starts.map((from, index) => ({ start: from, end: parts[index]?.start ?? end }));
}

/** What is stored of a file's tokens: all but the functions that it defines again later. */
export function storedParts(
  tokens: Uint8Array,
  lexicon: Lexicon,
): { functions: ReadonlyMap<string, FunctionSpan>; spans: Span[]; parts: Uint8Array[] } {
  const functions = functionsIn(new LineReader(tokens, 0, tokens.length, lexicon));
  const latest = new Map(functions.map((span) => [span.name, span]));
  const replaced = latest.size === functions.length ? [] : functions.filter((span) => latest.get(span.name) !== span);
  const spans = spansBetween({ start: 0, end: tokens.length }, replaced);
  return { functions: latest, spans, parts: spans.map(({ start, end }) => tokens.subarray(start, end)) };
}
