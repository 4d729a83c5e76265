// The reader's place in the text. It is in the registers, so a file costs no RAM for its text.
import {
  isSpace,
  MachineFault,
  type Place,
  ProgramError,
  type Source,
  type System,
  straighten,
} from "../../firmware/guest.ts";
import { type Files, MAIN_FILE } from "./files.ts";
import type { Origin } from "./lines.ts";
import { R } from "./registers.ts";

const NEWLINE = 0x0a;
const COMMENT_START = "/*";
const COMMENT_END = "*/";

export const enum Mode {
  Text,
  Bytecode,
  /** On a `.m` line. */
  Macro,
  /** Handing on what a `.m` line left on its stack. */
  Splice,
}

export class Cursor {
  private readonly words: Int32Array;
  private cachedSource?: Source;

  constructor(
    private readonly system: System,
    private readonly files: Files,
  ) {
    this.words = system.ram.words;
  }

  get source(): Source {
    this.cachedSource ??= this.files.sourceOf(this.words[R.file]);
    return this.cachedSource;
  }

  get inComment(): boolean {
    return this.words[R.inComment] !== 0;
  }

  /** The token that was read last. */
  get token(): string {
    return straighten(this.source.text.slice(this.words[R.token], this.words[R.position]));
  }

  get place(): Place {
    return this.files.sourceOf(this.words[R.file]).placeAt(this.words[R.token]);
  }

  /** Where the text ends, or the `.m` line that is being read. */
  get limit(): number {
    const { words } = this;
    const { length } = this.source.bytes;
    if (words[R.position] < 0) throw new MachineFault("the reader's place is damaged");
    return words[R.mode] === Mode.Macro ? Math.min(words[R.macroEnd], length) : length;
  }

  get lineEnd(): number {
    const { bytes } = this.source;
    const end = bytes.indexOf(NEWLINE, this.words[R.position]);
    return end < 0 ? bytes.length : end;
  }

  goTo({ file, position }: Origin): void {
    const { words } = this;
    this.cachedSource = undefined;
    words[R.file] = file;
    words[R.position] = position;
    words[R.token] = position;
    words[R.inPrelude] = Number(this.files.isForMacros(file));
    this.startLine();
  }

  moveTo(position: number): void {
    this.system.fuel.work(position - this.words[R.position]);
    this.words[R.position] = position;
  }

  /** Passes over the rest of a comment and white space. False at the limit. */
  findToken(): boolean {
    const { words, limit } = this;
    if (this.inComment) this.skipComment(limit);
    const { bytes } = this.source;
    let at = words[R.position];
    for (; at < limit && isSpace(bytes[at]); at++) if (bytes[at] === NEWLINE) this.startLine();
    this.moveTo(at);
    if (at < limit) words[R.token] = at;
    return at < limit;
  }

  /** Moves past the token that was found. Undefined if it opens a comment. */
  takeToken(): string | undefined {
    const start = this.words[R.position];
    const opensComment = this.source.text.startsWith(COMMENT_START, start);
    if (opensComment) this.words[R.inComment] = 1;
    this.moveTo(opensComment ? start + COMMENT_START.length : this.tokenEnd(start, this.limit));
    return opensComment ? undefined : this.token;
  }

  takeRestOfLine(): string {
    const [start, end] = [this.words[R.position], this.lineEnd];
    this.moveTo(end);
    return this.source.text.slice(start, end).trim();
  }

  /** Goes back to the file that named this one. False at the end of the main file. */
  leaveFile(): boolean {
    const file = this.words[R.file];
    const mayGoOn = file === MAIN_FILE && this.files.atPrompt;
    if (this.inComment && !mayGoOn) throw new ProgramError("a /* has no */");
    if (file !== MAIN_FILE) this.goTo(this.files.leave(file));
    return file !== MAIN_FILE;
  }

  /** Whether the next token may be a `.word`. It is the quick test that comes before `dotWordsAhead`. */
  get mayPrecedeDotWord(): boolean {
    const { text, bytes } = this.source;
    let at = this.words[R.position];
    while (isSpace(bytes[at])) at++;
    return text[at] === "." || text[at] === COMMENT_START[0];
  }

  /** The `.word`s that come next, in lower case, past any comments. The place does not move. */
  *dotWordsAhead(): Generator<string> {
    const { limit } = this;
    const { text, bytes } = this.source;
    for (let at = this.words[R.position]; at < limit; ) {
      if (isSpace(bytes[at])) at++;
      else if (text.startsWith(COMMENT_START, at)) {
        const found = text.slice(at + COMMENT_START.length, limit).indexOf(COMMENT_END);
        if (found < 0) return;
        at += COMMENT_START.length + found + COMMENT_END.length;
      } else {
        const end = text[at] === "." ? this.tokenEnd(at, limit) : at;
        if (end - at < 2) return;
        yield text.slice(at, end).toLowerCase();
        at = end;
      }
    }
  }

  private tokenEnd(start: number, limit: number): number {
    const { bytes } = this.source;
    let end = start;
    while (end < limit && !isSpace(bytes[end])) end++;
    return end;
  }

  private startLine(): void {
    this.words[R.inLine] = 0;
    this.words[R.lineNoted] = 0;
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
}
