// Reads the file, or the line at the prompt, a word at a time. Its place is in RAM; the text is not.
import {
  GuestText,
  isSpace,
  type Place,
  ProgramError,
  type System,
  shorten,
  toText,
  withCommas,
} from "../../firmware/guest.ts";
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
  readonly text: GuestText;
  private readonly cells: Int32Array;

  constructor(private readonly system: System) {
    this.text = new GuestText(system, R);
    this.cells = system.ram.words;
  }

  /** Where the last word that was read begins, or else `position`. */
  place(position = this.cells[R.wordStart]): Place {
    return this.text.place(position);
  }

  /** Undefined at the end of the text. */
  nextWord(): string | undefined {
    if (this.cells[R.inComment]) this.skipComment();
    const { bytes } = this.text.source;
    let start = this.text.position;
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
    this.text.position = this.cells[R.wordStart];
  }

  /** The name that must follow a word such as VARIABLE. */
  nameAfter(word: string): string {
    const name = this.nextWord();
    if (name === undefined) throw new ProgramError(`${word} needs a name after it`);
    return name;
  }

  characterAfter(word: string): number {
    if (this.nextWord() === undefined) throw new ProgramError(`${word} needs a character after it`);
    return this.text.source.bytes[this.cells[R.wordStart]];
  }

  /** The words on each side of the last one that was read, on its line. Each is empty if there is none. */
  get neighbours(): { before: string; after: string } {
    const { text } = this.text.source;
    const [start, end] = [this.cells[R.wordStart], this.text.position];
    const before =
      text
        .slice(Math.max(start - MAX_WORD_LENGTH, 0), start)
        .split("\n")
        .at(-1) ?? "";
    const [after] = text.slice(end, end + MAX_WORD_LENGTH).split("\n");
    return { before: before.trim().split(/\s/).at(-1) ?? "", after: after.trim().split(/\s/)[0] };
  }

  skipLine(): void {
    this.advanceTo(this.find(NEWLINE));
  }

  /** Skips past the next `)`. At the prompt, that may be on a later line. */
  skipComment(): void {
    const end = this.find(CLOSING_BRACKET);
    const isOpen = end === this.text.source.bytes.length;
    if (isOpen && !this.text.atPrompt) throw new ProgramError("this comment has no closing )");
    this.cells[R.inComment] = Number(isOpen);
    this.advanceTo(end + 1);
  }

  /** The text from after one space up to a quote on the same line. */
  quotedText(word: string): Uint8Array {
    const end = this.find(QUOTE);
    const { bytes } = this.text.source;
    if (end === bytes.length || bytes.subarray(this.text.position, end).includes(NEWLINE)) {
      throw new ProgramError(`the text after ${word} has no closing " on its line`);
    }
    const text = bytes.subarray(this.text.position + 1, end);
    if (text.length > MAX_OPERAND) {
      throw new ProgramError(`the text after ${word} is too long: the limit is ${withCommas(MAX_OPERAND)} characters`);
    }
    this.advanceTo(end + 1);
    this.noteIfNotKept();
    return text;
  }

  /** For a budget: outside a definition, the last word and its text run straight from the disk. */
  noteIfNotKept(): void {
    const { cells, text } = this;
    if (cells[R.defining] === 0) this.system.outside?.ranText(text.source, cells[R.wordStart], text.position);
  }

  /** The position of the next such byte, or of the end. */
  private find(byte: number): number {
    const { bytes } = this.text.source;
    const found = bytes.indexOf(byte, this.text.position);
    return found < 0 ? bytes.length : found;
  }

  private advanceTo(position: number): void {
    this.system.fuel.work(WORD_WORK + Math.max(position - this.text.position, 0));
    this.text.position = position;
  }
}
