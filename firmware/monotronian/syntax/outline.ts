// Finds the functions in a run of tokens.
import { MachineFault } from "../../board/errors.ts";
import type { Span } from "../../board/memory-map.ts";
import { toText } from "../../text/cp850.ts";
import { LineReader } from "./encoding.ts";
import { T } from "./tokens.ts";

export interface FunctionSpan extends Span {
  readonly name: string;
  /** Where its name is spelt, with a length byte. */
  readonly nameAt: number;
}

export function functionsIn(bytes: Uint8Array, start: number, end: number): FunctionSpan[] {
  const functions: FunctionSpan[] = [];
  for (const reader = new LineReader(bytes, start, end); reader.hasMore; ) {
    const { at } = reader;
    if (reader.skip() !== T.Fn) continue;
    do if (!reader.hasMore) throw new MachineFault("a function in the program has no end");
    while (reader.skip() !== T.EndFn);
    functions.push({ name: toText(bytes, at + 2, at + 2 + bytes[at + 1]), nameAt: at + 1, start: at, end: reader.at });
  }
  return functions;
}

/** What is left of a span without some parts of it, which are in order. */
export function spansBetween({ start, end }: Span, parts: readonly Span[]): Span[] {
  const starts = [start, ...parts.map((part) => part.end)];
  return starts.map((from, index) => ({ start: from, end: parts[index]?.start ?? end }));
}

/** The parts of a file's tokens that are stored: all but the functions that it defines again later. */
export function storedSpans(tokens: Uint8Array): Span[] {
  const functions = functionsIn(tokens, 0, tokens.length);
  const latest = new Map(functions.map((span) => [span.name, span]));
  const replaced = functions.filter((span) => latest.get(span.name) !== span);
  return spansBetween({ start: 0, end: tokens.length }, replaced);
}
