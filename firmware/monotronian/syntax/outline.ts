// Finds the functions in a run of tokens. A structure counts as one: its name is a function that makes a value.

import { MachineFault } from "../../board/errors.ts";
import type { Span } from "../../board/memory-map.ts";
import { NameList } from "../../system/name-list.ts";
import { lastAtOrBefore, NumberList } from "../../system/number-list.ts";
import { LineReader } from "./encoding.ts";
import type { Lexicon } from "./lexicon.ts";
import { Scanner } from "./scanner.ts";
import { T } from "./tokens.ts";

export interface FunctionSpan extends Span {
  readonly name: string;
  /** Where its name is spelt, with a length byte. */
  readonly nameAt: number;
  /** Of a structure; a function has none. */
  readonly fields: readonly string[] | undefined;
}

/** The names of some definitions, which are numbered in order. */
export class Definitions {
  readonly names = new NameList();
  /** For each name, its last definition. */
  readonly latest = new NumberList();
  private count = 0;

  /** Some name is defined twice. */
  get hasRepeats(): boolean {
    return this.count > this.names.size;
  }

  add(name: string): void {
    const known = this.names.indexOf(name);
    if (known === undefined) {
      this.names.add(name);
      this.latest.push(this.count++);
    } else this.latest.set(known, this.count++);
  }
}

/** Reads like a map from names to spans, in the order of the tokens. A span is made when it is asked for. */
export class Outline {
  /** `bounds` has where each definition starts and ends. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly lexicon: Lexicon,
    private readonly definitions = new Definitions(),
    private readonly bounds = new NumberList(),
  ) {}

  get size(): number {
    return this.definitions.names.size;
  }

  /** Takes in the functions of a span that lies after those it has. */
  read({ start: from, end }: Span): this {
    for (const reader = new LineReader(this.bytes, from, end, this.lexicon); reader.hasMore; ) {
      const token = reader.next();
      const { start } = reader;
      const name = token === T.Fn || token === T.Struct ? reader.text : undefined;
      reader.skipRest();
      if (name === undefined) continue;
      for (let last: T = token; token === T.Fn && last !== T.EndFn; last = reader.skip()) {
        if (!reader.hasMore) throw new MachineFault("a function in the program has no end");
      }
      this.definitions.add(name);
      this.bounds.push(start);
      this.bounds.push(reader.at);
    }
    return this;
  }

  has(name: string): boolean {
    return this.definitions.names.indexOf(name) !== undefined;
  }

  get(name: string): FunctionSpan | undefined {
    const { names, latest } = this.definitions;
    const index = names.indexOf(name);
    return index === undefined ? undefined : this.spanOf(latest.get(index));
  }

  *keys(): Generator<string> {
    for (let index = 0; index < this.size; index++) yield this.definitions.names.nameAt(index);
  }

  *values(): Generator<FunctionSpan> {
    for (let index = 0; index < this.size; index++) yield this.spanOf(this.definitions.latest.get(index));
  }

  /** The one that holds the byte at an offset. */
  at(offset: number): FunctionSpan | undefined {
    const bound = this.boundAt(offset);
    const isStart = bound % 2 === 0;
    return isStart ? this.spanOf(bound / 2) : undefined;
  }

  /** What a span has before, between and after them. It must not start inside one. */
  *gapsIn({ start, end }: Span): Generator<Span> {
    const { bounds } = this;
    let from = start;
    const earlier = (this.boundAt(start - 1) >> 1) + 1;
    for (let bound = earlier * 2; bound < bounds.length; bound += 2) {
      yield { start: from, end: bounds.get(bound) };
      from = bounds.get(bound + 1);
    }
    yield { start: from, end };
  }

  /** The runs of those whose names are defined again later. */
  get replaced(): Span[] {
    const runs: Span[] = [];
    for (let definition = 0; this.definitions.hasRepeats && definition < this.bounds.length / 2; definition++) {
      const { name, start, end } = this.spanOf(definition);
      if (this.get(name)?.start === start) continue;
      runs.push({ start: runs.at(-1)?.end === start ? (runs.pop() as Span).start : start, end });
    }
    return runs;
  }

  private boundAt(offset: number): number {
    return lastAtOrBefore(offset, this.bounds.length, (bound) => this.bounds.get(bound));
  }

  private spanOf(definition: number): FunctionSpan {
    const start = this.bounds.get(definition * 2);
    const end = this.bounds.get(definition * 2 + 1);
    const first = new Scanner(this.bytes, start, end, this.lexicon);
    const fields = first.next() === T.Struct ? first.names : undefined;
    return { name: first.text, nameAt: first.textAt, fields, start, end };
  }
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
): { functions: Outline; spans: Span[]; parts: Uint8Array[] } {
  const whole = { start: 0, end: tokens.length };
  const functions = new Outline(tokens, lexicon).read(whole);
  const spans = spansBetween(whole, functions.replaced);
  return { functions, spans, parts: spans.map(({ start, end }) => tokens.subarray(start, end)) };
}
