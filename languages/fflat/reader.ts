// Turns text into instructions, a token at a time, and has the preprocessor's commands obeyed on the way.
import { MachineFault, type Place, ProgramError, type System } from "../../firmware/guest.ts";
import { decodeVlq, HEADER, isBytecode, sendInstruction } from "./bytecode.ts";
import { Cursor, Mode } from "./cursor.ts";
import { dialectIn } from "./dialect.ts";
import type { Engine, Sink } from "./engine.ts";
import { type Files, MAIN_FILE } from "./files.ts";
import { parseNumber, parseString } from "./literals.ts";
import { isPrivate, privateTo } from "./names.ts";
import type { Value } from "./numbers.ts";
import { Op } from "./opcodes.ts";
import { COMMANDS, Preprocessor } from "./preprocessor.ts";
import { R } from "./registers.ts";

const TOKEN_WORK = 60;
const MAX_WARNINGS = 20;

type Action = keyof Sink;

export class Reader {
  private readonly words: Int32Array;
  private readonly cursor: Cursor;
  private readonly preprocessor: Preprocessor;
  /** A cache of the string being pushed. */
  private cachedString?: Int32Array;

  /** `sink` takes the program's instructions. It is the program's engine, unless they are being compiled. */
  constructor(
    private readonly system: System,
    private readonly files: Files,
    private readonly program: Engine,
    private readonly macros: Engine,
    private readonly sink: Sink,
  ) {
    this.words = system.ram.words;
    this.cursor = new Cursor(system, files);
    this.preprocessor = new Preprocessor(system, files, this.cursor, macros.vocabulary);
  }

  /** The engine whose words are being read or run. */
  get engine(): Engine {
    return this.words[R.mode] === Mode.Macro || this.words[R.inPrelude] !== 0 ? this.macros : this.program;
  }

  get inComment(): boolean {
    return this.cursor.inComment;
  }

  /** All of the main text before the cursor has been sent. */
  get isBetweenTokens(): boolean {
    const { words } = this;
    return words[R.file] === MAIN_FILE && words[R.mode] === Mode.Text && words[R.charactersLeft] === 0;
  }

  /** The token that was read last. */
  get place(): Place {
    return this.cursor.place;
  }

  /** Goes to the start of the main file, or of the line at the prompt. */
  begin(): void {
    const { words, cursor } = this;
    cursor.goTo({ file: MAIN_FILE, position: 0 });
    const { source } = cursor;
    words[R.position] = source.start;
    words[R.warnings] = 0;
    if (this.files.atPrompt || !isBytecode(source)) return;
    if (!source.text.startsWith(HEADER, source.start)) {
      throw new ProgramError(`this is not f-flat-minor bytecode, which starts with ${HEADER}`);
    }
    words[R.mode] = Mode.Bytecode;
    words[R.position] += HEADER.length;
  }

  recover(): void {
    this.cursor.goTo({ file: MAIN_FILE, position: 0 });
    this.words[R.mode] = Mode.Text;
    this.words[R.inComment] = 0;
    this.words[R.charactersLeft] = 0;
    this.cachedString = undefined;
  }

  /** Does the next small piece of reading, which sends at most one call. */
  advance(): "done" | "fuel" | undefined {
    const { words } = this;
    this.system.fuel.work(TOKEN_WORK);
    if (words[R.mode] === Mode.Splice) this.splice();
    else if (words[R.charactersLeft] !== 0) this.pushCharacter();
    else if (!this.cursor.findToken()) return this.finishText();
    else if (words[R.mode] === Mode.Bytecode) this.readInstruction();
    else return this.readToken();
    return undefined;
  }

  private get target(): Sink {
    return this.engine === this.macros ? this.macros : this.sink;
  }

  private get isPresent(): boolean {
    return dialectIn(this.words) === "present";
  }

  private readonly expect = (bits: number): void => {
    this.system.fuel.work(bits);
    this.engine.expectResult(bits);
  };

  private finishText(): "done" | undefined {
    const { words } = this;
    if (words[R.mode] !== Mode.Macro) return this.cursor.leaveFile() ? undefined : "done";
    this.macros.vocabulary.resume();
    this.macros.queue.clear();
    words[R.mode] = Mode.Splice;
    words[R.lineNoted] = 0;
    return undefined;
  }

  private splice(): void {
    const { stack, vocabulary } = this.macros;
    // Outside its definitions, the prelude's values are already where they belong.
    const isInPlace = this.engine === this.macros && !vocabulary.code.isOpen;
    if (stack.depth === 0 || isInPlace) this.words[R.mode] = Mode.Text;
    else if (stack.depth === 1) this.sendLast("push", stack.takeOldest());
    else this.target.push(stack.takeOldest());
  }

  private readInstruction(): void {
    const { value, end } = decodeVlq(this.cursor.source.bytes, this.words[R.position], this.expect);
    this.cursor.moveTo(end);
    this.noteIfNotKept();
    sendInstruction(value, this.sink);
  }

  private readToken(): "done" | "fuel" | undefined {
    const { words } = this;
    const token = this.cursor.takeToken();
    if (token === undefined) return undefined;
    const dotWord = token.length > 1 && token.startsWith(".") ? token.toLowerCase() : undefined;
    if (dotWord === undefined) {
      if (token !== "[" && !token.endsWith(":")) this.noteIfNotKept();
      this.send(token);
    } else if (words[R.inLine] === 0 && COMMANDS.includes(dotWord)) return this.preprocessor.obey(dotWord);
    else if (dotWord === ".exit") {
      this.macros.vocabulary.resume();
      this.recover();
      return "done";
    }
    words[R.inLine] = 1;
    return undefined;
  }

  /** For a budget: what is read outside any body runs straight from the disk. */
  private noteIfNotKept(): void {
    const { outside } = this.system;
    if (!outside || this.engine.vocabulary.code.isOpen) return;
    outside.ranText(this.cursor.source, this.words[R.token], this.words[R.position]);
  }

  private send(token: string): void {
    const number = parseNumber(token, this.expect);
    if (number !== undefined) this.sendLast("push", number);
    else if (token.startsWith("'")) {
      this.cachedString = this.readString();
      this.words[R.charactersLeft] = this.cachedString.length;
    } else if (token.length > 1 && token.endsWith(":")) {
      this.target.push(this.codeOf(token.slice(0, -1)));
      this.sendLast("call", Op.OpenWord);
    } else if (token === "[]") throw new ProgramError("[] names no word: an empty quote is written [ ]");
    else if (token.length > 1 && token.startsWith("[")) {
      const name = token.slice(1).replace(/]$/, "");
      const literal = this.isPresent ? parseNumber(name, this.expect) : undefined;
      this.sendLast("push", literal ?? this.codeOf(name));
    } else this.sendLast("call", this.codeOf(token));
  }

  /** A token's last instruction runs as it is sent, so a `.call` or `.push` after it must be seen first. */
  private sendLast(written: Action, value: Value): void {
    let action = written;
    if (this.cursor.mayPrecedeDotWord) {
      for (const word of this.cursor.dotWordsAhead()) {
        if (word === ".exit" || COMMANDS.includes(word)) break;
        if (word === ".call") action = "call";
        else if (word === ".push") action = "push";
      }
    }
    this.target[action](value);
  }

  private codeOf(name: string): number {
    this.warnOfReplaced(name);
    const scope = isPrivate(name) && this.isPresent ? this.files.scopeOf(this.words[R.file]) : MAIN_FILE;
    return this.engine.vocabulary.codeOf(scope === MAIN_FILE ? name : privateTo(scope, name));
  }

  /** Names are kept in the code page, so two that differ only outside it are one. */
  private warnOfReplaced(name: string): void {
    const { words } = this;
    const codePoint = this.replaced?.find((each) => each !== 0);
    if (codePoint === undefined || words[R.warnings] >= MAX_WARNINGS) return;
    words[R.warnings]++;
    const code = `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
    const message = `${code} is not in code page 850, and became ? in the name ${name}`;
    this.system.report({ kind: "warning", message, ...this.place });
  }

  /** For each character of the token, its code point if the code page lacks it. */
  private get replaced(): Int32Array | undefined {
    return this.cursor.source.replaced?.subarray(this.words[R.token], this.words[R.position]);
  }

  private readString(): Int32Array {
    return parseString(this.cursor.token, this.replaced);
  }

  private pushCharacter(): void {
    this.cachedString ??= this.readString();
    const { length } = this.cachedString;
    const left = --this.words[R.charactersLeft];
    if (left < 0 || left >= length) throw new MachineFault("the reader's place is damaged");
    const character = this.cachedString[this.isPresent ? length - 1 - left : left];
    if (left === 0) this.sendLast("push", character);
    else this.target.push(character);
  }
}
