// Turns text into instructions, a token at a time, and obeys the preprocessor's commands on the way.
// Its place is in the registers, so a file costs no RAM for its text.
import {
  isSpace,
  MachineFault,
  type Place,
  ProgramError,
  type Source,
  type System,
  straighten,
} from "../../firmware/guest.ts";
import { decodeVlq, HEADER, sendInstruction } from "./bytecode.ts";
import type { Engine, Sink } from "./engine.ts";
import { type Files, MAIN_FILE } from "./files.ts";
import type { Origin } from "./lines.ts";
import { parseNumber, parseString } from "./literals.ts";
import { Op } from "./opcodes.ts";
import { R } from "./registers.ts";

const NEWLINE = 0x0a;
const TOKEN_WORK = 60;
const MAX_PATH_LENGTH = 255;
const COMMENT_START = "/*";
const COMMENT_END = "*/";

const enum Mode {
  Text,
  Bytecode,
  /** On a `.m` line. */
  Macro,
  /** Handing on what a `.m` line left on its stack. */
  Splice,
}

function isBytecode({ file = "", text, start }: Source): boolean {
  return /\.ffb$/i.test(file) || text.startsWith(HEADER, start);
}

export class Reader {
  private readonly words: Int32Array;
  /** Caches of the text being read, and of the string being pushed. */
  private cachedSource?: Source;
  private cachedString?: Uint16Array;

  /** `sink` takes the program's instructions. It is the program's engine, unless they are being compiled. */
  constructor(
    private readonly system: System,
    private readonly files: Files,
    private readonly program: Engine,
    private readonly macros: Engine,
    private readonly sink: Sink,
  ) {
    this.words = system.ram.words;
  }

  /** The engine whose words are being read or run. */
  get engine(): Engine {
    return this.words[R.mode] === Mode.Macro ? this.macros : this.program;
  }

  get inComment(): boolean {
    return this.words[R.inComment] !== 0;
  }

  /** The token that was read last. */
  get place(): Place {
    return this.files.sourceOf(this.words[R.file]).placeAt(this.words[R.token]);
  }

  /** Goes to the start of the main file, or of the line at the prompt. */
  begin(): void {
    const { words } = this;
    this.goTo({ file: MAIN_FILE, position: 0 });
    const { source } = this;
    words[R.position] = source.start;
    if (this.files.atPrompt || !isBytecode(source)) return;
    if (!source.text.startsWith(HEADER, source.start)) {
      throw new ProgramError(`this is not f-flat-minor bytecode, which starts with ${HEADER}`);
    }
    words[R.mode] = Mode.Bytecode;
    words[R.position] += HEADER.length;
  }

  recover(): void {
    this.goTo({ file: MAIN_FILE, position: 0 });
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
    else {
      const limit = this.limit();
      if (this.inComment) this.skipComment(limit);
      this.skipSpace(limit);
      if (words[R.position] >= limit) return this.finishText();
      words[R.token] = words[R.position];
      if (words[R.mode] !== Mode.Bytecode) return this.readToken(limit);
      this.readInstruction();
    }
    return undefined;
  }

  private get source(): Source {
    this.cachedSource ??= this.files.sourceOf(this.words[R.file]);
    return this.cachedSource;
  }

  private get target(): Sink {
    return this.words[R.mode] === Mode.Macro ? this.macros : this.sink;
  }

  private readonly expect = (bits: number): void => {
    this.system.fuel.work(bits);
    this.engine.expectResult(bits);
  };

  private limit(): number {
    const { words } = this;
    const { length } = this.source.bytes;
    if (words[R.position] < 0) throw new MachineFault("the reader's place is damaged");
    return words[R.mode] === Mode.Macro ? Math.min(words[R.macroEnd], length) : length;
  }

  private goTo({ file, position }: Origin): void {
    const { words } = this;
    this.cachedSource = undefined;
    words[R.file] = file;
    words[R.position] = position;
    words[R.token] = position;
    this.startLine();
  }

  private startLine(): void {
    this.words[R.inLine] = 0;
    this.words[R.lineNoted] = 0;
  }

  private moveTo(position: number): void {
    this.system.fuel.work(position - this.words[R.position]);
    this.words[R.position] = position;
  }

  private skipSpace(limit: number): void {
    const { bytes } = this.source;
    let at = this.words[R.position];
    for (; at < limit && isSpace(bytes[at]); at++) if (bytes[at] === NEWLINE) this.startLine();
    this.moveTo(at);
  }

  private skipComment(limit: number): void {
    const from = this.words[R.position];
    const rest = this.source.text.slice(from, limit);
    const found = rest.indexOf(COMMENT_END);
    const length = found < 0 ? rest.length : found + COMMENT_END.length;
    if (found >= 0) this.words[R.inComment] = 0;
    if (rest.lastIndexOf("\n", length - 1) >= 0) this.words[R.lineNoted] = 0;
    this.words[R.inLine] = 1;
    this.moveTo(from + length);
  }

  private finishText(): "done" | undefined {
    const { words } = this;
    if (words[R.mode] === Mode.Macro) {
      words[R.mode] = Mode.Splice;
      words[R.lineNoted] = 0;
      return undefined;
    }
    const isMain = words[R.file] === MAIN_FILE;
    if (this.inComment && !(isMain && this.files.atPrompt)) throw new ProgramError("a /* has no */");
    if (isMain) return "done";
    this.goTo(this.files.leave(words[R.file]));
    return undefined;
  }

  private splice(): void {
    const { stack, queue } = this.macros;
    queue.clear();
    if (stack.depth > 0) this.sink.push(stack.takeOldest());
    else this.words[R.mode] = Mode.Text;
  }

  private readInstruction(): void {
    const { value, end } = decodeVlq(this.source.bytes, this.words[R.position], this.expect);
    this.moveTo(end);
    sendInstruction(value, this.sink);
  }

  private readToken(limit: number): "fuel" | undefined {
    const { words } = this;
    const { bytes, text } = this.source;
    const start = words[R.position];
    if (text.startsWith(COMMENT_START, start)) {
      words[R.inComment] = 1;
      this.moveTo(start + COMMENT_START.length);
      return undefined;
    }
    let end = start;
    while (end < limit && !isSpace(bytes[end])) end++;
    this.moveTo(end);
    const { token } = this;
    if (token.length === 1 || !token.startsWith(".")) this.send(token);
    else if (words[R.inLine] === 0) return this.obey(token.toLowerCase());
    words[R.inLine] = 1;
    return undefined;
  }

  private get token(): string {
    return straighten(this.source.text.slice(this.words[R.token], this.words[R.position]));
  }

  /** Takes a command at the start of a line. Those that are not known are ignored. */
  private obey(command: string): "fuel" | undefined {
    const { words } = this;
    const { fuel } = this.system;
    // A `.load` is a step, or files that load each other many times over would escape the step limit.
    if (command === ".load") {
      if (fuel.left === 0) {
        words[R.position] = words[R.token];
        return "fuel";
      }
      fuel.left--;
    }
    words[R.inLine] = 1;
    if (command === ".m") {
      words[R.mode] = Mode.Macro;
      words[R.macroEnd] = this.lineEnd();
    } else if (command === ".load") this.load(command, false);
    else if (command === ".include" || command === ".import") this.load(command, true);
    return undefined;
  }

  private lineEnd(): number {
    const { bytes } = this.source;
    const end = bytes.indexOf(NEWLINE, this.words[R.position]);
    return end < 0 ? bytes.length : end;
  }

  private load(command: string, once: boolean): void {
    const { words, files } = this;
    const end = this.lineEnd();
    const path = this.source.text.slice(words[R.position], end).trim();
    if (path === "") throw new ProgramError(`${command} needs the name of a file`);
    if (path.length > MAX_PATH_LENGTH) {
      throw new ProgramError(`the path is too long: the limit is ${MAX_PATH_LENGTH} characters`);
    }
    this.moveTo(end);
    const file = files.enter(path, once, { file: words[R.file], position: end });
    if (file === undefined) return;
    const source = files.sourceOf(file);
    if (isBytecode(source)) throw new ProgramError(`${command} needs source text, and ${path} is bytecode`);
    this.goTo({ file, position: source.start });
  }

  private send(token: string): void {
    const { target } = this;
    const { vocabulary } = this.engine;
    const number = parseNumber(token, this.expect);
    if (number !== undefined) target.push(number);
    else if (token.startsWith("'")) {
      this.cachedString = parseString(token);
      this.words[R.charactersLeft] = this.cachedString.length;
    } else if (token.length > 1 && token.endsWith(":")) {
      target.push(vocabulary.codeOf(token.slice(0, -1)));
      target.call(Op.OpenWord);
    } else if (token === "[]") throw new ProgramError("[] names no word: an empty quote is written [ ]");
    else if (token.length > 1 && token.startsWith("["))
      target.push(vocabulary.codeOf(token.slice(1).replace(/]$/, "")));
    else target.call(vocabulary.codeOf(token));
  }

  private pushCharacter(): void {
    this.cachedString ??= parseString(this.token);
    const index = --this.words[R.charactersLeft];
    if (index < 0 || index >= this.cachedString.length) throw new MachineFault("the reader's place is damaged");
    this.target.push(this.cachedString[index]);
  }
}
