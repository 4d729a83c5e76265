// Reads the file, or the line at the prompt, a word at a time. Its place is in RAM; the text is not.
import { type Place, ProgramError } from "../../firmware/board/errors.ts";
import type { Source } from "../../firmware/system/sources.ts";
import type { System } from "../../firmware/system/system.ts";
import { isSpace, toText } from "../../firmware/text/cp850.ts";
import { shorten, withCommas } from "../../firmware/text/wording.ts";
import { R } from "./registers.ts";
import { MAX_OPERAND } from "./tokens.ts";

const NEWLINE = 0x0a;
const QUOTE = 0x22;
const CLOSING_BRACKET = 0x29;
/** Longer than any name or sensible number. */
const MAX_WORD_LENGTH = 64;
/** Reading a word and looking it up, in units of work. */
const WORD_WORK = 20;

export class Reader {
  private readonly cells: Int32Array;
  private cached?: Source;

  constructor(private readonly system: System) {
    this.cells = system.ram.words;
  }

  get position(): number {
    return Math.max(this.cells[R.position], 0);
  }

  set position(position: number) {
    this.cells[R.position] = position;
  }

  private get source(): Source {
    const { sources } = this.system;
    this.cached ??= this.cells[R.atPrompt] ? sources.promptLine() : sources.get(sources.mainFile);
    return this.cached;
  }

  dropCache(): void {
    this.cached = undefined;
  }

  /** Goes to the start of a new file or line. */
  rewind(): void {
    this.dropCache();
    this.position = this.source.start;
    this.cells[R.wordStart] = this.position;
  }

  /** Where the last word that was read begins, or else `position`. */
  place(position = this.cells[R.wordStart]): Place {
    return this.source.placeAt(position);
  }

  /** Undefined at the end of the text. */
  nextWord(): string | undefined {
    if (this.cells[R.inComment]) this.skipComment();
    const { bytes } = this.source;
    let start = this.position;
    while (start < bytes.length && isSpace(bytes[start])) start++;
    let end = start;
    while (end < bytes.length && !isSpace(bytes[end])) end++;
    this.advanceTo(end);
    if (start === end) return undefined;
    this.cells[R.wordStart] = start;
    return shorten(toText(bytes, start, Math.min(end, start + MAX_WORD_LENGTH + 1)), MAX_WORD_LENGTH);
  }

  /** Goes back before the last word, for one that pauses and will read it again. */
  unread(): void {
    this.position = this.cells[R.wordStart];
  }

  /** The name that must follow a word such as VARIABLE. */
  nameAfter(word: string): string {
    const name = this.nextWord();
    if (name === undefined) throw new ProgramError(`${word} needs a name after it`);
    return name;
  }

  skipLine(): void {
    this.advanceTo(this.find(NEWLINE));
  }

  /** Skips past the next `)`. At the prompt, that may be on a later line. */
  skipComment(): void {
    const end = this.find(CLOSING_BRACKET);
    const isOpen = end === this.source.bytes.length;
    if (isOpen && !this.cells[R.atPrompt]) throw new ProgramError("this comment has no closing )");
    this.cells[R.inComment] = Number(isOpen);
    this.advanceTo(end + 1);
  }

  /** The text from after one space up to a quote on the same line. */
  quotedText(): Uint8Array {
    const end = this.find(QUOTE);
    const { bytes } = this.source;
    if (end === bytes.length || bytes.subarray(this.position, end).includes(NEWLINE)) {
      throw new ProgramError('the text after ." has no closing " on its line');
    }
    const text = bytes.subarray(this.position + 1, end);
    if (text.length > MAX_OPERAND) {
      throw new ProgramError(`the text after ." is too long: the limit is ${withCommas(MAX_OPERAND)} characters`);
    }
    this.advanceTo(end + 1);
    return text;
  }

  /** The position of the next such byte, or of the end. */
  private find(byte: number): number {
    const { bytes } = this.source;
    const found = bytes.indexOf(byte, this.position);
    return found < 0 ? bytes.length : found;
  }

  private advanceTo(position: number): void {
    this.system.fuel.work(WORD_WORK + Math.max(position - this.position, 0));
    this.position = position;
  }
}
