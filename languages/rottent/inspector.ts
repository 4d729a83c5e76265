// Explains a Rottent process to people: where it is, and what its bytes are.
import {
  type CodeToken,
  type CodeView,
  type GuestText,
  glyphOf,
  type Inspection,
  type Place,
  type Region,
  type Source,
  toText,
} from "../../firmware/guest.ts";
import type { Interpreter } from "./interpreter.ts";
import { CELL, type Memory, R } from "./memory.ts";
import { literalBefore, spellingsIn } from "./names.ts";
import { lastingPositions, positionInStatement } from "./reader.ts";
import { FRAME_SIZE } from "./stacks.ts";
import { DATA, LINK } from "./storage.ts";
import { Sym, spell } from "./symbols.ts";

const MAX_CALLS = 100;
const MAX_DEFINITIONS = 199;
const MAX_NUMBERS = 12;
/** Symbols shown on each side of a place in code whose text has gone. */
const CONTEXT = 40;
const TOKEN = /"[^"]*"?|#[a-z\d]*|./gis;
/** In `statementPosition`: it began on an earlier line at the prompt. */
export const EARLIER_LINE = -1;

export class Inspector {
  private readonly words: Int32Array;
  private lasting?: { source: Source; positions: Int32Array };

  constructor(
    private readonly memory: Memory,
    private readonly interpreter: Interpreter,
    private readonly text: GuestText,
  ) {
    this.words = memory.ram.words;
  }

  locate(): Place {
    if (!this.words[R.running]) return this.text.source.placeAt(this.words[R.position]);
    const { calls, currentSymbol } = this.interpreter;
    const place = this.placeOf(currentSymbol);
    return calls.depth > 0 ? { ...place, within: this.calledBy(calls.depth - 1) } : place;
  }

  /** Where a byte of the code was written. */
  placeOf(pc: number): Place {
    const source = this.text.source;
    const position = this.positionOf(pc, source);
    if (position !== undefined) return source.placeAt(position);
    const from = Math.max(pc - CONTEXT, 0);
    return { source: toText(this.memory.codeBytes(), from, pc + CONTEXT), column: pc - from };
  }

  regions(): Region[] {
    const inUse = this.memory.segments.filter(({ length }) => length > 0);
    return inUse.map(({ start, end, kind, name }) => ({ start, end, kind, name }));
  }

  describe(offset: number): string | undefined {
    const { code, open, storage, stack, calls, ram } = this.memory;
    const segment = [code, open, storage, stack, calls].find(({ start, end }) => offset >= start && offset < end);
    if (segment === undefined) return undefined;
    const into = offset - segment.start;
    const cell = Math.floor(into / CELL);
    if (segment === code) return this.describeCode(into);
    if (segment === storage) return `cell ${cell}: ${this.describeCell(cell)}`;
    if (segment === calls) {
      const frame = Math.floor(into / FRAME_SIZE);
      return `call ${frame + 1}, of ${this.calledBy(frame)}`;
    }
    const value = ram.view.getInt32(segment.start + cell * CELL, true);
    if (segment === stack) return `number ${cell + 1} on the stack: ${value}`;
    return `an open ${glyphOf(this.memory.codeBytes()[value] ?? 0)}`;
  }

  inspect(): Inspection {
    const { calls, stack, storage } = this.interpreter;
    const nameOf = this.speller();
    let end = this.words[R.here];
    const definitions = storage.definitions(MAX_DEFINITIONS).map((cell) => {
      const value = this.listCells(cell + DATA, end);
      end = cell;
      return { name: nameOf(cell), value };
    });
    const depth = Math.min(calls.depth, MAX_CALLS);
    return {
      calls: Array.from({ length: depth }, (_, index) => this.calledBy(calls.depth - 1 - index)),
      variables: [{ name: "data stack", value: stack.list(MAX_NUMBERS) }, ...definitions],
    };
  }

  code(): CodeView {
    const running = this.words[R.running];
    return { tokens: this.tokens(), running: running ? this.memory.code.start + this.interpreter.currentSymbol : 0 };
  }

  private *tokens(): Generator<CodeToken> {
    let macro = 1;
    for (const { 0: name, index } of toText(this.memory.codeBytes()).matchAll(TOKEN)) {
      const { file, line, source } = this.placeOf(index);
      const start = this.memory.code.start + index;
      const place = file === undefined ? { part: `statement ${macro}` } : { part: file, line, source };
      yield { start, end: start + name.length, name, ...place };
      if (name === glyphOf(Sym.Return)) macro++;
    }
  }

  names(): string[] {
    return [...new Set(this.interpreter.storage.definitions(MAX_DEFINITIONS).map(this.speller()))];
  }

  private positionOf(pc: number, source: Source): number | undefined {
    const into = pc - this.words[R.statementStart];
    const from = this.words[R.statementPosition];
    if (into >= 0) return from <= EARLIER_LINE ? undefined : positionInStatement(source.bytes, from, into);
    if (this.text.atPrompt) return undefined;
    if (this.lasting?.source !== source) this.lasting = { source, positions: lastingPositions(source) };
    return this.lasting.positions[pc];
  }

  private calledBy(frame: number): string {
    return macroNamed(literalBefore(this.memory.codeBytes(), this.interpreter.calls.returnOf(frame) - 1));
  }

  /** Names a definition by its first cell. */
  private speller(): (cell: number) => string {
    const spellings = spellingsIn(this.memory.codeBytes());
    return (cell) => {
      const name = this.interpreter.storage.fetch(cell);
      return spellings.get(name) ?? spell(name);
    };
  }

  private listCells(start: number, end: number): string {
    const { storage } = this.interpreter;
    if (this.interpreter.isMacro(storage.fetch(start))) return "a macro";
    const cells = Array.from({ length: Math.min(end - start, MAX_NUMBERS) }, (_, index) =>
      storage.fetch(start + index),
    );
    return cells.join(" ") + (end - start > MAX_NUMBERS ? " ..." : "");
  }

  private describeCode(pc: number): string {
    const code = this.memory.codeBytes();
    const macros: number[] = [];
    let inString = false;
    for (let at = 0; at < pc; at++) {
      if (code[at] === Sym.Quote) inString = !inString;
      else if (!inString && code[at] === Sym.Macro) macros.push(at);
      else if (!inString && code[at] === Sym.Return) macros.pop();
    }
    const macro = macros.at(-1);
    const { line } = this.placeOf(pc);
    const parts = [
      inString ? "part of a string" : `symbol ${glyphOf(code[pc])}`,
      macro !== undefined && `in ${macroNamed(literalBefore(code, macro))}`,
      line !== undefined && `on line ${line}`,
    ];
    return parts.filter(Boolean).join(" ");
  }

  private describeCell(cell: number): string {
    if (cell === 0) return "scratch";
    const owner = this.interpreter.storage.definitions().find((first) => first <= cell);
    if (owner === undefined || cell >= this.words[R.here]) return "outside any definition";
    const name = this.speller()(owner);
    if (cell === owner) return `the name of ${name}`;
    if (cell === owner + LINK) return `the link of ${name}`;
    return cell === owner + DATA ? name : `${name} + ${cell - owner - DATA}`;
  }
}

function macroNamed(name: string | undefined): string {
  return name === undefined ? "a macro with a computed name" : `macro ${name}`;
}
