// Reads one line. On a screen it can be edited; piped input is taken as it comes.
import type { Board } from "../board/board.ts";
import { ProgramError } from "../board/errors.ts";
import type { Fuel } from "../board/fuel.ts";
import {
  COLUMNS,
  EDITOR_LINE,
  EDITOR_REGISTERS,
  EDITOR_STASH,
  ROWS,
  registersIn,
  SCREEN_CELL_SIZE,
  TEXT_BUFFER,
} from "../board/memory-map.ts";
import type { KeyRing } from "../devices/key-ring.ts";
import { codeOf, isText, Key, plainByte, typedCharacter } from "../devices/keys.ts";
import { Colour } from "../devices/screen.ts";
import { wrap } from "../text/wording.ts";
import type { Console } from "./console.ts";
import { History } from "./history.ts";

export const MAX_TYPED_LINE = 255;
const MAX_INDENT = 24;
const MAX_CHOICES_SHOWN = 60;
const SCREEN_CELLS = ROWS * COLUMNS;
const SPACE = 0x20;
const KEY_WORK = 20;
/** A word is what a name is made of. */
const TO_WORD_START = /[\p{L}\d_]*[^\p{L}\d_]*$/u;
const TO_WORD_END = /^[^\p{L}\d_]*[\p{L}\d_]*/u;

const R = registersIn(EDITOR_REGISTERS, [
  "active",
  "caret",
  /** The screen cell where the line starts. */
  "origin",
  /** How many cells the line took when it was last drawn. */
  "drawn",
  /** How far back in the history the line comes from; 0 for a new one. */
  "recalled",
  "overflowed",
]);

export interface Completions {
  /** How many characters before the caret are the start of a word. */
  typed: number;
  choices: string[];
  /** Follows a word that is the only choice, at the end of the line. */
  ending?: string;
}

/** What a prompt adds to plain editing. A program's `input()` has none of it. */
export interface PromptAids {
  /** How many spaces go before this line. */
  indent(line: string): number;
  /** The words that may finish the text before the caret. */
  complete(before: string): Completions;
}

export type LineStatus = "line" | "end" | "key" | "busy";

export class LineEditor {
  readonly history: History;
  private readonly bytes: Uint8Array;
  private readonly words: Int32Array;

  constructor(
    private readonly board: Board,
    private readonly console: Console,
    private readonly ring: KeyRing,
    private readonly fuel: Fuel,
  ) {
    this.bytes = board.ram.bytes;
    this.words = board.ram.words;
    this.history = new History(board);
  }

  get active(): boolean {
    return this.words[R.active] !== 0;
  }

  /** The line as key codes. It stays after Enter, until the next `begin`. */
  get codes(): Uint8Array {
    return this.bytes.subarray(EDITOR_LINE.start + 1, EDITOR_LINE.start + 1 + this.length);
  }

  get text(): string {
    return Array.from(this.codes, typedCharacter).join("");
  }

  /** The rows of the screen that the line takes. */
  get rows(): { first: number; last: number } {
    const origin = this.words[R.origin];
    return { first: Math.floor(origin / COLUMNS), last: Math.floor((origin + this.words[R.drawn]) / COLUMNS) };
  }

  /** Starts a line at the cursor. Piped input ignores `offered`. */
  begin(offered = ""): void {
    this.words.fill(0, R.active, R.overflowed + 1);
    this.words[R.active] = 1;
    this.words[R.origin] = this.console.row * COLUMNS + this.console.column;
    this.setLine(this.board.settings.interactive ? Array.from(offered, codeOf) : []);
  }

  /** Takes the keys that have come, up to Enter. A line that is too long is refused whole. */
  read(aids?: PromptAids): LineStatus {
    const status = this.takeKeys(aids);
    this.draw(aids);
    if (status !== "line" && status !== "end") return status;
    this.finish(aids !== undefined);
    if (this.words[R.overflowed] === 0) return status;
    throw new ProgramError(`the line is too long: the limit for a typed line is ${MAX_TYPED_LINE} characters`);
  }

  /** Leaves the line where it is on the screen, and moves below it. */
  finish(remember: boolean): void {
    if (remember) this.history.add(this.codes.slice());
    this.words[R.active] = 0;
    this.moveBelow();
  }

  private get length(): number {
    return this.bytes[EDITOR_LINE.start];
  }

  private get caret(): number {
    return Math.min(this.words[R.caret] >>> 0, this.length);
  }

  private get wordStart(): number {
    return this.text.slice(0, this.caret).search(TO_WORD_START);
  }

  private get wordEnd(): number {
    return this.length - this.text.slice(this.caret).replace(TO_WORD_END, "").length;
  }

  private takeKeys(aids: PromptAids | undefined): LineStatus {
    const { interactive } = this.board.settings;
    for (;;) {
      if (this.ring.count === 0) this.board.refillKeyboard();
      if (this.ring.count === 0) {
        if (!this.board.inputEnded()) return "key";
        return this.length > 0 ? "line" : "end";
      }
      if (this.fuel.tired) return "busy";
      this.fuel.work(KEY_WORK);
      const code = this.ring.take();
      if (code === Key.Enter) return "line";
      if (!interactive) this.insert(code);
      else if (code === Key.EndOfInput && this.length === 0) return "end";
      else if (isText(code)) this.type(code, aids);
      else this.obey(code, aids);
    }
  }

  private type(code: number, aids: PromptAids | undefined): void {
    const isBlank = code === SPACE || plainByte(code) === Key.Tab;
    // Pasted indentation would add to the automatic kind.
    if (isBlank && this.length === 0 && aids && aids.indent("") > 0) return;
    this.insert(code);
  }

  private obey(key: Key, aids: PromptAids | undefined): void {
    const { caret, length, words } = this;
    switch (key) {
      case Key.Left:
        words[R.caret] = Math.max(caret - 1, 0);
        break;
      case Key.Right:
        words[R.caret] = Math.min(caret + 1, length);
        break;
      case Key.WordLeft:
        words[R.caret] = this.wordStart;
        break;
      case Key.WordRight:
        words[R.caret] = this.wordEnd;
        break;
      case Key.Home:
        words[R.caret] = 0;
        break;
      case Key.End:
        words[R.caret] = length;
        break;
      case Key.Backspace:
        if (caret > 0) this.remove(caret - 1);
        break;
      case Key.Delete:
      case Key.EndOfInput:
        if (caret < length) this.remove(caret);
        break;
      case Key.BackspaceWord:
        if (caret > 0) this.remove(this.wordStart, caret);
        break;
      case Key.DeleteWord:
        if (caret < length) this.remove(caret, this.wordEnd);
        break;
      case Key.ClearLine:
        this.setLine([]);
        break;
      case Key.Up:
      case Key.Down:
        if (aids) this.recall(words[R.recalled] + (key === Key.Up ? 1 : -1));
        break;
      case Key.Tab:
        if (aids) this.complete(aids);
        break;
    }
  }

  private setLine(codes: ArrayLike<number>): void {
    this.bytes[EDITOR_LINE.start] = codes.length;
    this.bytes.set(codes, EDITOR_LINE.start + 1);
    this.words[R.caret] = codes.length;
    this.words[R.overflowed] = 0;
  }

  private insert(code: number): void {
    const { caret, length } = this;
    if (length === MAX_TYPED_LINE) {
      this.words[R.overflowed] = 1;
      return;
    }
    const at = EDITOR_LINE.start + 1 + caret;
    if (caret < length) this.bytes.copyWithin(at + 1, at, EDITOR_LINE.end - 1);
    this.bytes[at] = code;
    this.bytes[EDITOR_LINE.start]++;
    this.words[R.caret] = caret + 1;
  }

  private remove(from: number, to = from + 1): void {
    const first = EDITOR_LINE.start + 1;
    this.bytes.copyWithin(first + from, first + to, EDITOR_LINE.end);
    this.bytes[EDITOR_LINE.start] -= to - from;
    this.words[R.caret] = from;
    this.words[R.overflowed] = 0;
  }

  private recall(depth: number): void {
    const lines = this.history.lines();
    if (depth < 0 || depth > lines.length) return;
    if (this.words[R.recalled] === 0) this.bytes.copyWithin(EDITOR_STASH.start, EDITOR_LINE.start, EDITOR_LINE.end);
    const stash = this.bytes.slice(EDITOR_STASH.start + 1, EDITOR_STASH.start + 1 + this.bytes[EDITOR_STASH.start]);
    this.setLine(depth === 0 ? stash : lines[depth - 1]);
    this.words[R.recalled] = depth;
  }

  private complete(aids: PromptAids): void {
    const { typed, choices, ending = "" } = aids.complete(this.text.slice(0, this.caret));
    if (typed === 0 || choices.length === 0) return;
    const sorted = [...new Set(choices)].sort();
    let shared = 0;
    while (shared < sorted[0].length && sorted.every((choice) => choice[shared] === sorted[0][shared])) shared++;
    if (shared <= typed && sorted.length > 1) {
      this.showChoices(sorted, aids);
      return;
    }
    // What was typed may be in the wrong letter case.
    for (let left = typed; left > 0; left--) this.remove(this.caret - 1);
    const isWhole = sorted.length === 1 && this.caret === this.length;
    for (const character of sorted[0].slice(0, shared) + (isWhole ? ending : "")) this.insert(codeOf(character));
  }

  /** Lists the choices under the line, then repeats the prompt below them. */
  private showChoices(choices: string[], aids: PromptAids): void {
    this.draw(aids);
    const promptLength = this.origin % COLUMNS;
    const prompt = this.bytes.slice(cellAt(this.origin - promptLength), cellAt(this.origin));
    this.moveBelow();
    const listed = choices.slice(0, MAX_CHOICES_SHOWN).join("  ") + (choices.length > MAX_CHOICES_SHOWN ? " ..." : "");
    this.console.inColour(Colour.Cyan, () => this.console.show(`${wrap(listed, COLUMNS).join("\n")}\n`));
    const rowStart = this.console.row * COLUMNS;
    this.bytes.set(prompt, cellAt(rowStart));
    this.words[R.origin] = rowStart + promptLength;
    this.words[R.drawn] = 0;
  }

  private get origin(): number {
    return Math.min(this.words[R.origin] >>> 0, SCREEN_CELLS);
  }

  private get drawn(): number {
    return Math.min(this.words[R.drawn] >>> 0, MAX_INDENT + MAX_TYPED_LINE);
  }

  private draw(aids: PromptAids | undefined): void {
    const { bytes, codes, console } = this;
    const indent = Math.min(aids?.indent(this.text) ?? 0, MAX_INDENT);
    const cells = indent + codes.length;
    while (this.origin + cells >= SCREEN_CELLS) {
      console.scroll();
      this.words[R.origin] = this.origin - COLUMNS;
    }
    const { origin } = this;
    const stale = Math.min(Math.max(cells, this.drawn), SCREEN_CELLS - origin);
    for (let index = 0; index < stale; index++) {
      const byte = plainByte(codes[index - indent] ?? SPACE);
      bytes[cellAt(origin + index)] = byte === Key.Tab ? SPACE : byte;
      bytes[cellAt(origin + index) + 1] = console.attribute;
    }
    this.words[R.drawn] = cells;
    this.moveToCell(origin + indent + this.caret);
  }

  private moveBelow(): void {
    this.moveToCell(Math.min(Math.max(this.origin + this.drawn - 1, this.origin), SCREEN_CELLS - 1));
    this.console.show("\n");
  }

  private moveToCell(cell: number): void {
    this.console.moveTo(Math.floor(cell / COLUMNS), cell % COLUMNS);
  }
}

function cellAt(index: number): number {
  return TEXT_BUFFER.start + index * SCREEN_CELL_SIZE;
}
