// The words of the program, or of the macros: their names and their code, and the rules for adding to them.
import { ProgramError } from "../../firmware/guest.ts";
import { Code } from "./code.ts";
import { dialectIn, dialectOwning } from "./dialect.ts";
import { Entries } from "./entries.ts";
import { Lines, type Origin } from "./lines.ts";
import type { Memory } from "./memory.ts";
import { Names, spellingOf } from "./names.ts";
import type { Value } from "./numbers.ts";
import { Op } from "./opcodes.ts";
import { type Bank, R } from "./registers.ts";

export interface Builtins<Word = { readonly code: Op; readonly name: string }> {
  readonly byName: ReadonlyMap<string, Word>;
  readonly byCode: readonly (Word | undefined)[];
}

export class Vocabulary {
  readonly names: Names;
  readonly code: Code;
  readonly entries: Entries;
  readonly lines: Lines;
  private readonly words: Int32Array;

  constructor(
    memory: Memory,
    bank: Bank,
    private readonly builtins: Builtins,
  ) {
    this.words = memory.ram.words;
    this.names = new Names(memory, bank.names);
    this.code = new Code(memory, bank);
    this.entries = new Entries(this.code);
    this.lines = new Lines(memory, bank.lines);
  }

  /** The user's words that have a definition. */
  get defined(): string[] {
    return this.names.all.filter((name, index) => name === spellingOf(name) && this.entries.of(-index - 1) !== 0);
  }

  isDefined(name: string): boolean {
    const code = this.names.find(name);
    return code !== undefined && this.entries.of(code) !== 0;
  }

  /** Whether a name stands for a built-in word in the dialect that is being read. */
  isBuiltin(name: string): boolean {
    const dialect = dialectIn(this.words);
    return this.builtins.byName.has(name) && (dialectOwning(name) ?? dialect) === dialect;
  }

  codeOf(name: string): number {
    const lower = name.toLowerCase();
    const builtin = this.isBuiltin(lower) ? this.builtins.byName.get(lower) : undefined;
    return builtin?.code ?? this.names.codeOf(lower);
  }

  nameOf(code: number): string {
    if (code === Op.Print && this.isBuiltin("putn")) return "putn";
    return this.builtins.byCode[code]?.name ?? this.names.nameOf(code) ?? `word ${code}`;
  }

  /** What the code at an offset is part of, as messages put it. */
  ownerOf(offset: number): string {
    const start = this.entries.ownerOf(offset);
    if (this.code.opAt(start) === Op.Word) return this.nameOf(this.code.operandAt(start));
    return this.isConsed(offset) ? `quote ${this.code.operandAt(start)}, made by cons` : "a quote";
  }

  /** Undefined for the code that `cons` made, which no line holds. */
  originOf(offset: number): Origin | undefined {
    return this.isConsed(offset) ? undefined : this.lines.originOf(offset);
  }

  /** What the innermost open construct lacks. */
  get unclosed(): string {
    const { innermost } = this.code;
    if (this.code.opAt(innermost) === Op.Quote) return "a [ has no ]";
    return `the definition of ${this.ownerOf(innermost)} has no ;`;
  }

  addPush(value: Value): void {
    this.noteLine();
    this.code.addPush(value);
  }

  addCall(code: number): void {
    this.noteLine();
    this.layCall(code);
  }

  /** Makes a quote that pushes a value and then calls a word, and gives its code. */
  cons(value: Value, word: number): number {
    if (this.code.isOpen) throw new ProgramError(`cons cannot make a quote while ${this.unclosed}`);
    this.checkUndefined(this.code.nextQuote);
    return this.code.addConsed(() => {
      this.code.addPush(value);
      if (word !== Op.Nop) this.layCall(word);
    });
  }

  /** Refuses a `:` inside another construct. */
  checkNothingOpen(): void {
    if (this.code.isOpen) throw new ProgramError(`definitions cannot be nested: ${this.unclosed}`);
  }

  openWord(code: number): void {
    // The original leaves the code of cons free for a program's own word.
    const isFree = code === Op.Cons && !this.isBuiltin("cons");
    if (this.builtins.byCode[code] && !isFree)
      throw new ProgramError(`${this.nameOf(code)} is built in, and cannot be defined again`);
    this.checkUndefined(code);
    this.noteLine();
    this.code.openWord(code);
  }

  closeWord(): void {
    if (!this.code.isOpen) throw new ProgramError("; has no definition to end");
    if (this.code.opAt(this.code.innermost) !== Op.Word) throw new ProgramError(`${this.unclosed} before this ;`);
    this.checkUndefined(this.code.operandAt(this.code.innermost));
    this.code.close();
    this.words[R.definitions]++;
  }

  openQuote(): void {
    this.noteLine();
    this.code.openQuote();
  }

  /** Gives the quote's code. */
  closeQuote(): number {
    const { code } = this;
    if (!code.isOpen || code.opAt(code.innermost) !== Op.Quote) throw new ProgramError("] has no [ to match");
    this.checkUndefined(code.nextQuote);
    return code.operandAt(code.close());
  }

  /** Ends what `Code.suspend` began. */
  resume(): void {
    if (!this.code.resume()) return;
    this.entries.drop();
    this.lines.forgetFrom(this.code.size);
  }

  /** Removes every open construct. */
  abandon(): void {
    this.resume();
    if (this.code.isOpen) {
      this.code.abandon();
      this.entries.drop();
    }
    this.lines.forgetFrom(this.code.size);
  }

  private isConsed(offset: number): boolean {
    return this.code.opAt(this.entries.ownerOf(offset)) === Op.Consed;
  }

  private layCall(code: number): void {
    if (this.builtins.byCode[code]) this.code.addBuiltin(code);
    else this.code.addCall(code);
  }

  private checkUndefined(code: number): void {
    if (this.entries.of(code) !== 0) throw new ProgramError(`${this.nameOf(code)} is already defined`);
  }

  private noteLine(): void {
    const { words } = this;
    if (words[R.lineNoted] !== 0) return;
    this.lines.add(this.code.size, { file: words[R.file], position: words[R.token] });
    words[R.lineNoted] = 1;
  }
}
