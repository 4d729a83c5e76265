// The stored program, and after it the draft: the block that is still being typed. Both are just lines of tokens.
import type { Span } from "../../board/memory-map.ts";
import { type ListedLine, listLines } from "../syntax/lister.ts";
import { type FunctionSpan, functionsIn, spansBetween, storedSpans } from "../syntax/outline.ts";
import type { Area } from "./area.ts";

export class Code {
  /** Changes with the program or the draft. */
  revision = 0;
  private outline?: Map<string, FunctionSpan>;

  constructor(private readonly space: Area) {}

  get program(): Span {
    return { start: this.space.start, end: this.space.words[this.space.R.codeEnd] };
  }

  get draft(): Span {
    return { start: this.program.end, end: this.space.heap.start };
  }

  get hasDraft(): boolean {
    return this.draft.end > this.draft.start;
  }

  /** By name, in the program's order. */
  get functions(): ReadonlyMap<string, FunctionSpan> {
    const { start, end } = this.program;
    this.outline ??= new Map(functionsIn(this.space.bytes, start, end).map((span) => [span.name, span]));
    return this.outline;
  }

  get topLevel(): Span[] {
    return spansBetween(this.program, [...this.functions.values()]);
  }

  functionAt(offset: number): FunctionSpan | undefined {
    for (const span of this.functions.values()) if (offset >= span.start && offset < span.end) return span;
    return undefined;
  }

  lines({ start, end }: Span): ListedLine[] {
    return listLines(this.space.bytes, start, end);
  }

  /** Puts tokens in place of part of the program. If they don't fit, nothing changes. */
  replace(span: Span, tokens: ArrayLike<number>): void {
    this.splice(span, tokens);
    this.space.words[this.space.R.codeEnd] += tokens.length - (span.end - span.start);
    this.dropCache();
  }

  addToDraft(tokens: ArrayLike<number>): void {
    const { end } = this.draft;
    this.splice({ start: end, end }, tokens);
  }

  dropDraft(): void {
    if (this.hasDraft) this.splice(this.draft, []);
  }

  /** Stores the function that the draft holds, in place of any of that name. It needs no more room. */
  keepDraft(): FunctionSpan {
    const { start, end } = this.draft;
    const { bytes, words, R } = this.space;
    const [drafted] = functionsIn(bytes, start, end);
    const old = this.functions.get(drafted.name);
    if (old) {
      const tokens = bytes.slice(start, end);
      this.dropDraft();
      this.replace(old, tokens);
    } else {
      words[R.codeEnd] = end;
      this.outline?.set(drafted.name, drafted);
      this.revision++;
    }
    return drafted;
  }

  /** Adds a file's functions and replaces the top level, all or nothing. Gives the names of those functions. */
  load(tokens: Uint8Array): string[] {
    const names = new Set(functionsIn(tokens, 0, tokens.length).map(({ name }) => name));
    const kept = [...this.functions.values()].filter(({ name }) => !names.has(name));
    const parts = [
      ...kept.map(({ start, end }) => this.space.bytes.subarray(start, end)),
      ...storedSpans(tokens).map(({ start, end }) => tokens.subarray(start, end)),
    ];
    const merged = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
    let size = 0;
    for (const part of parts) {
      merged.set(part, size);
      size += part.length;
    }
    this.replace(this.program, merged);
    return [...names];
  }

  dropCache(): void {
    this.outline = undefined;
    this.revision++;
  }

  private splice({ start, end }: Span, tokens: ArrayLike<number>): void {
    const { bytes, heap } = this.space;
    const growth = tokens.length - (end - start);
    const oldEnd = heap.start;
    if (growth > 0) heap.shift(growth, "the program");
    bytes.copyWithin(end + growth, end, oldEnd);
    bytes.set(tokens, start);
    if (growth < 0) heap.shift(growth, "the program");
    this.revision++;
  }
}
