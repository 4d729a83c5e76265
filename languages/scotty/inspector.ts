// Explains a Scotty process to people: where it is, and what its bytes are.
import {
  type CodeToken,
  type CodeView,
  type GuestText,
  glyphOf,
  type Inspection,
  type Place,
  type Ram,
  type Region,
  type Source,
  shorten,
} from "../../firmware/guest.ts";
import { type Memory, PARAMETER, Phase, R } from "./memory.ts";
import { formatNumber } from "./numbers.ts";
import { Kind, type Records } from "./records.ts";
import { entrySize, type Stack, Waiting } from "./stack.ts";
import { OPERAND, Token, tokenSize } from "./tokens.ts";
import { NEWLINE, skipBlank, wordAt } from "./words.ts";

const MAX_CALLS = 100;
const MAX_DEFINITIONS = 200;
const MAX_VALUE = 80;

export class Inspector {
  private readonly ram: Ram;

  constructor(
    private readonly memory: Memory,
    private readonly records: Records,
    private readonly stack: Stack,
    private readonly text: GuestText,
  ) {
    this.ram = memory.ram;
  }

  locate(): Place {
    const { words } = this.ram;
    const { source } = this.text;
    const record = this.isRunning ? this.recordAt(words[R.site]) : undefined;
    if (record === undefined) return source.placeAt(words[R.wordPosition]);
    let before = 0;
    for (const _ of this.wordsOf(record, words[R.site])) before++;
    if (record === this.memory.line) return placeOfWord(source, words[R.linePosition], before);
    const name = this.records.name(record);
    const within = `function ${name}`;
    if (!this.text.atPrompt) return { within, ...placeOfWord(source, this.definingLine(source.bytes, name), before) };
    const listed = this.list(record);
    return { within, source: listed.join(" "), column: listed.slice(0, before).join(" ").length + 1 };
  }

  regions(): Region[] {
    const { line, lineEnd, stackTop, grant } = this.memory;
    const regions: Region[] = [];
    for (const start of this.records.definitions()) {
      const end = Math.min(this.records.end(start), line);
      if (this.records.kind(start) === Kind.Function) regions.push({ start, end, kind: "code", name: "functions" });
      else regions.push({ start, end, kind: "variables", name: "variables" });
    }
    regions.push({ start: line, end: lineEnd, kind: "code", name: "current line" });
    regions.push({ start: stackTop, end: grant.end, kind: "stack", name: "stack" });
    return regions.filter(({ start, end }) => end > start);
  }

  describe(offset: number): string | undefined {
    if (offset >= this.memory.stackTop) {
      for (const entry of this.stack.entries()) {
        if (offset < entry + entrySize(this.stack.kind(entry))) return this.describeEntry(entry);
      }
    }
    const record = this.recordAt(offset);
    if (record === undefined) return undefined;
    if (record === this.memory.line) return `the line ${shorten(this.list(record).join(" "), MAX_VALUE)}`;
    const { name, value } = this.summarise(record);
    return `${name} = ${value}`;
  }

  inspect(): Inspection {
    const inspection: Inspection = { calls: [], variables: [] };
    const { stack } = this;
    let argument = this.ram.view.getFloat64(PARAMETER, true);
    for (const entry of stack.entries()) {
      if (stack.kind(entry) !== Waiting.Return) continue;
      const call = `( ${this.calledAt(stack.site(entry))} ${formatNumber(argument)} )`;
      if (inspection.calls.push(call) === MAX_CALLS) break;
      argument = stack.saved(entry);
    }
    for (const record of this.records.definitions()) {
      if (inspection.variables.push(this.summarise(record)) === MAX_DEFINITIONS) break;
    }
    return inspection;
  }

  code(): CodeView {
    return { tokens: this.tokens(), running: this.isRunning ? this.ram.words[R.site] : 0 };
  }

  private *tokens(): Generator<CodeToken> {
    const { records, ram } = this;
    for (const record of records.definitions()) {
      if (records.kind(record) !== Kind.Function) continue;
      const line = { part: records.name(record), source: this.list(record).join(" ") };
      yield { start: record, end: records.body(record), name: "heading", ...line };
      for (let at = records.body(record); at < records.end(record); at += tokenSize(ram, at)) {
        yield { start: at, end: at + tokenSize(ram, at), name: this.spell(record, at).join(" "), ...line };
      }
    }
  }

  names(): string[] {
    return Array.from(this.records.definitions(), (record) => this.records.name(record));
  }

  private get isRunning(): boolean {
    return this.ram.words[R.phase] >= Phase.RunOperand;
  }

  private recordAt(offset: number): number | undefined {
    const { line, lineEnd, grant } = this.memory;
    if (offset < grant.start || offset >= lineEnd) return undefined;
    if (offset >= line) return line;
    for (const record of this.records.definitions()) if (offset < this.records.end(record)) return record;
    return undefined;
  }

  private summarise(record: number): { name: string; value: string } {
    const { records } = this;
    if (records.kind(record) === Kind.Variable) {
      return { name: records.name(record), value: shorten(formatNumber(records.value(record)), MAX_VALUE) };
    }
    const [name, value = ""] = [...this.wordsOf(record, records.body(record) + MAX_VALUE)].join(" ").split(" = ");
    return { name, value: shorten(value, MAX_VALUE) };
  }

  /** A record as the words that it was read from, up to a token. */
  private list(record: number): string[] {
    return [...this.wordsOf(record)];
  }

  private *wordsOf(record: number, upTo = Number.POSITIVE_INFINITY): Generator<string> {
    const { records } = this;
    if (records.kind(record) === Kind.Variable) yield* [records.name(record), "="];
    if (records.kind(record) === Kind.Function) yield* ["fun", records.name(record), records.parameter(record), "="];
    const end = Math.min(records.end(record), upTo);
    for (let at = records.body(record); at < end; at += tokenSize(this.ram, at)) yield* this.spell(record, at);
  }

  private spell(record: number, at: number): string[] {
    const { bytes, view, end } = this.ram;
    if (at + tokenSize(this.ram, at) > end) return [];
    switch (bytes[at]) {
      case Token.Parameter:
        return [this.records.parameter(record)];
      case Token.Byte:
        return [String(bytes[at + OPERAND])];
      case Token.Float:
        return [formatNumber(view.getFloat64(at + OPERAND, true))];
      case Token.Variable:
        return [this.records.name(view.getInt32(at + OPERAND, true))];
      case Token.Call:
        return ["(", this.calledAt(at)];
      default:
        return [glyphOf(bytes[at])];
    }
  }

  private calledAt(call: number): string {
    return this.ram.countedText(call + OPERAND);
  }

  private describeEntry(entry: number): string {
    if (!this.isRunning) return "an operator or a call whose operands are being read";
    const site = this.stack.site(entry);
    const operator = glyphOf(this.ram.bytes[site] ?? 0);
    switch (this.stack.kind(entry)) {
      case Waiting.First:
        return `${operator} waiting for its first operand`;
      case Waiting.Second:
        return `${operator} ${formatNumber(this.stack.saved(entry))} waiting for its second operand`;
      case Waiting.Argument:
        return `${this.calledAt(site)} waiting for its argument`;
      default:
        return `a call of ${this.calledAt(site)}`;
    }
  }

  /** Where the last line so far that defines a function starts. RAM keeps no line numbers. */
  private definingLine(text: Uint8Array, name: string): number {
    let found = 0;
    const end = Math.min(this.ram.words[R.linePosition], text.length);
    for (let start = 0; start < end; start = text.indexOf(NEWLINE, start) + 1 || end) {
      start = skipBlank(text, start);
      const first = wordAt(text, start);
      if (first.text === "fun" && wordAt(text, first.end).text === name) found = start;
    }
    return found;
  }
}

function placeOfWord(source: Source, lineStart: number, wordsBefore: number): Place {
  let word = wordAt(source.bytes, lineStart);
  for (let count = 0; count < wordsBefore; count++) word = wordAt(source.bytes, word.end);
  return source.placeAt(word.start);
}
