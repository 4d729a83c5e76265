// The stored program, and after it the draft: the block that is still being typed. Both are just lines of tokens, and
// short tokens refer to the table of names before them.

import type { Span } from "../../board/memory-map.ts";
import type { Assembly } from "../syntax/assembler.ts";
import { encodeLines, type Line, LineReader, type Tree } from "../syntax/encoding.ts";
import { Lexicon, type Signature } from "../syntax/lexicon.ts";
import { type ListedLine, listLines } from "../syntax/lister.ts";
import { type FunctionSpan, Outline, spansBetween, storedParts } from "../syntax/outline.ts";
import { join, type Packed, type Parts, pack, packSites } from "../syntax/packer.ts";
import { DefinitionMove } from "./definitions.ts";
import type { WithRoots } from "./tracer.ts";

/** Up to this size, code is packed again whenever a line is added. */
const ALWAYS_PACKED = 4096;
/** Beyond it, only so often each time that it doubles, so that typing a long program takes linear time. */
const PACKINGS_PER_DOUBLING = 8;

function isDueForPacking(oldSize: number, newSize: number): boolean {
  const stage = (size: number): number => {
    const doublings = 31 - Math.clz32(size);
    return doublings * PACKINGS_PER_DOUBLING + Math.floor((size * PACKINGS_PER_DOUBLING) / 2 ** doublings);
  };
  return newSize <= ALWAYS_PACKED || stage(newSize) !== stage(oldSize);
}

export class Code {
  /** Changes with the program or the draft. */
  revision = 0;
  /** For tokens that use no table of names; absent when tokens are to be plain. */
  readonly shortForms: Lexicon | undefined;
  private outline?: Outline;
  private knownLexicon?: Lexicon;

  constructor(
    private readonly space: WithRoots,
    private readonly builtins: readonly Signature[],
  ) {
    this.shortForms = space.system.board.settings.tokens === "short" ? new Lexicon(builtins) : undefined;
  }

  get names(): Span {
    return { start: this.space.start, end: this.space.words[this.space.R.namesEnd] };
  }

  get program(): Span {
    return { start: this.names.end, end: this.space.words[this.space.R.codeEnd] };
  }

  get draft(): Span {
    return { start: this.program.end, end: this.space.heap.start };
  }

  /** Of all three. */
  get size(): number {
    return this.space.heap.start - this.space.start;
  }

  get hasDraft(): boolean {
    return this.draft.end > this.draft.start;
  }

  get lexicon(): Lexicon {
    this.knownLexicon ??= Lexicon.read(this.builtins, this.space.bytes, this.names);
    return this.knownLexicon;
  }

  /** By name, in the program's order. */
  get functions(): Outline {
    this.outline ??= this.outlineOf(this.program);
    return this.outline;
  }

  get structures(): FunctionSpan[] {
    return [...this.functions.values()].filter(({ fields }) => fields !== undefined);
  }

  get topLevel(): Span[] {
    return [...this.topLevelFrom(0)];
  }

  /** From the start of one of its lines on. */
  topLevelFrom(offset: number): Iterable<Span> {
    const { start, end } = this.program;
    return this.functions.gapsIn({ start: Math.max(start, offset), end });
  }

  reader({ start, end }: Span): LineReader {
    return new LineReader(this.space.bytes, start, end, this.lexicon);
  }

  *statementsIn(spans: Iterable<Span>): Generator<Tree> {
    for (const span of spans) {
      if (span.start === span.end) continue;
      for (const reader = this.reader(span); reader.hasMore; ) yield reader.read().statement;
    }
  }

  lines(span: Span): ListedLine[] {
    return [...listLines(this.reader(span))];
  }

  /** Puts lines in place of part of the program. If they don't fit, nothing changes. */
  replace(span: Span, lines: readonly Line[]): void {
    this.rebuild({ program: this.programWith(span, this.encode(lines)), draft: [this.bytesOf(this.draft)] });
  }

  addToDraft(lines: readonly Line[]): void {
    const { space, draft, size } = this;
    const tokens = this.encode(lines);
    if (this.shortForms && isDueForPacking(size, size + tokens.length)) {
      this.rebuild({ program: [this.bytesOf(this.program)], draft: [this.bytesOf(draft), tokens] });
      return;
    }
    space.heap.shift(tokens.length, "the program");
    space.bytes.set(tokens, draft.end);
    this.revision++;
  }

  dropDraft(): void {
    if (this.hasDraft) this.rebuild({ program: [this.bytesOf(this.program)], draft: [] });
  }

  /** Stores the function that the draft holds, in place of any of that name, and gives the name. It needs no more room. */
  keepDraft(): string {
    const { draft, space } = this;
    const [drafted] = this.outlineOf(draft).values();
    const old = this.functions.get(drafted.name);
    if (old) this.rebuild({ program: this.programWith(old, this.bytesOf(draft)), draft: [] });
    else {
      space.words[space.R.codeEnd] = draft.end;
      this.outline?.read(draft);
      this.revision++;
    }
    return drafted.name;
  }

  /** Puts in the table the names that a long program has come to repeat since it was last packed. */
  tidy(): void {
    if (this.shortForms && this.size > ALWAYS_PACKED) this.replace({ ...this.program, start: this.program.end }, []);
  }

  /** Adds a file's functions and replaces the top level, all or nothing. Gives those functions. */
  load({ tokens, sites, definitions, bounds }: Assembly): Outline {
    if (this.size === 0 && sites && !definitions.hasRepeats) {
      // With nothing to merge, what the assembler noted spares reading the tokens again.
      const { bytes, namesEnd, marks } = packSites(tokens, sites, bounds.all, this.lexicon);
      this.install({ bytes, namesEnd, programEnd: bytes.length });
      for (let mark = 0; mark < marks.length; mark++) marks.set(mark, this.space.start + marks.get(mark));
      this.outline = new Outline(this.space.bytes, this.lexicon, definitions, marks);
      return this.outline;
    }
    const { functions, parts } = storedParts(tokens, this.lexicon);
    const kept = [...this.functions.values()].filter(({ name }) => !functions.has(name));
    this.rebuild({ program: [...kept.map((span) => this.bytesOf(span)), ...parts], draft: [this.bytesOf(this.draft)] });
    return functions;
  }

  /** A file's tokens and an open block's, ready to `install` in place of everything. */
  prepare(tokens: Uint8Array, draft: readonly Line[]): Packed {
    const { shortForms } = this;
    const program = storedParts(tokens, new Lexicon(this.builtins)).parts;
    const parts = { program, draft: [encodeLines(draft, shortForms)] };
    return shortForms ? pack(parts, shortForms) : join(parts, new Uint8Array());
  }

  install(packed: Packed): void {
    const { space } = this;
    const { heap, words, R, start } = space;
    const { bytes, namesEnd, programEnd } = packed;
    const mayHaveValues = heap.top > heap.start && this.structures.length > 0;
    const move = mayHaveValues ? new DefinitionMove(space, packed, this.builtins) : undefined;
    const retired = move?.retired ?? [];
    const growth = bytes.length + retired.length - this.size;
    if (growth > 0) heap.shift(growth, "the program");
    move?.redirect();
    space.bytes.set(bytes, start);
    space.bytes.set(retired, start + bytes.length);
    words[R.namesEnd] = start + namesEnd;
    words[R.codeEnd] = start + programEnd;
    this.dropCache();
    if (retired.length > 0) heap.annex(start + bytes.length);
    else if (growth < 0) heap.shift(growth, "the program");
  }

  dropCache(): void {
    this.outline = undefined;
    this.knownLexicon = undefined;
    this.revision++;
  }

  private outlineOf(span: Span): Outline {
    return new Outline(this.space.bytes, this.lexicon).read(span);
  }

  private bytesOf({ start, end }: Span): Uint8Array {
    return this.space.bytes.subarray(start, end);
  }

  private encode(lines: readonly Line[]): Uint8Array {
    return encodeLines(lines, this.shortForms && this.lexicon);
  }

  private programWith(span: Span, tokens: Uint8Array): Uint8Array[] {
    const [before, after] = spansBetween(this.program, [span]);
    return [this.bytesOf(before), tokens, this.bytesOf(after)];
  }

  private rebuild(parts: Parts): void {
    this.install(this.shortForms ? pack(parts, this.lexicon) : join(parts, this.bytesOf(this.names)));
  }
}
