import type { Board } from "../board/board.ts";
import type { Fuel } from "../board/fuel.ts";
import { COLUMNS, ROW_MODES, ROW_SIZE, ROWS, SCREEN_CELL_SIZE, TEXT_BUFFER } from "../board/memory-map.ts";
import { attributeOf, backgroundOf, CONSOLE, Colour, cellOffset, foregroundOf, RowMode } from "../devices/screen.ts";
import { byteOf } from "../text/cp850.ts";

const BACKSPACE = 0x08;
const TAB = 0x09;
const NEWLINE = 0x0a;
const RETURN = 0x0d;
const ESCAPE = 0x1b;
const SPACE = 0x20;
const TAB_WIDTH = 8;
const BYTE_WORK = 8;
const SCROLL_WORK = 30;
/** The letters after ESC, in the order of the colours. */
const COLOUR_LETTERS = "KBGCRMYW";
const ROW_MODE_LETTERS: Record<string, RowMode> = { "-": RowMode.Normal, "^": RowMode.TopHalf, v: RowMode.BottomHalf };
export const DEFAULT_ATTRIBUTE = attributeOf(Colour.White, Colour.Black);

/** Text output. `print` is a program's output; `show` is for the screen alone, such as prompts and echo. */
export class Console {
  private readonly bytes: Uint8Array;
  private readonly words: Int32Array;

  constructor(
    private readonly board: Board,
    private readonly fuel: Fuel,
  ) {
    this.bytes = board.ram.bytes;
    this.words = board.ram.words;
  }

  reset(): void {
    this.attribute = DEFAULT_ATTRIBUTE;
    this.showCursor(true);
    this.clear();
  }

  get row(): number {
    return Math.min(this.words[CONSOLE.row] >>> 0, ROWS - 1);
  }

  get column(): number {
    return Math.min(this.words[CONSOLE.column] >>> 0, COLUMNS);
  }

  /** Whether printing this character would first move to the next row. */
  wouldWrap(character: string): boolean {
    return this.column === COLUMNS && character >= " " && this.words[CONSOLE.afterEscape] === 0;
  }

  get attribute(): number {
    return this.words[CONSOLE.attribute];
  }

  set attribute(attribute: number) {
    this.words[CONSOLE.attribute] = attribute;
  }

  moveTo(row: number, column: number): void {
    this.words[CONSOLE.row] = row;
    this.words[CONSOLE.column] = column;
  }

  showCursor(shown: boolean): void {
    this.words[CONSOLE.cursorShown] = Number(shown);
  }

  printByte(byte: number): void {
    if (this.showByte(byte)) this.board.output(byte);
  }

  print(text: string): void {
    for (let index = 0; index < text.length; index++) this.printByte(byteOf(text.charCodeAt(index)));
  }

  show(text: string): void {
    for (let index = 0; index < text.length; index++) this.showByte(byteOf(text.charCodeAt(index)));
  }

  /** Does `write` in a foreground colour, or in white where that would be invisible. */
  inColour(colour: Colour, write: () => void): void {
    const { attribute } = this;
    const background = backgroundOf(attribute);
    this.attribute = attributeOf(colour === background ? background ^ Colour.White : colour, background);
    write();
    this.attribute = attribute;
  }

  /** Undoes what a program may have left that would hide the prompt, and moves to the start of a row. */
  freshLine(): void {
    this.words[CONSOLE.afterEscape] = 0;
    if (foregroundOf(this.attribute) === backgroundOf(this.attribute)) this.attribute = DEFAULT_ATTRIBUTE;
    this.showCursor(true);
    if (this.column > 0) this.newLine();
  }

  /** The text so far may stay hidden under the bitmap. */
  markAsSeen(): void {
    this.words[CONSOLE.firstFreshRow] = ROWS;
  }

  clear(): void {
    this.blank(TEXT_BUFFER.start, TEXT_BUFFER.end);
    this.bytes.fill(RowMode.Normal, ROW_MODES.start, ROW_MODES.end);
    this.moveTo(0, 0);
    this.fuel.work(ROWS * COLUMNS);
  }

  /** Blanks the cursor's row, gives it the normal height, and moves to its start. */
  clearRow(): void {
    const { row } = this;
    this.blank(cellOffset(row, 0), cellOffset(row + 1, 0));
    this.setRowMode(row, RowMode.Normal);
    this.moveTo(row, 0);
  }

  setRowMode(row: number, mode: RowMode): void {
    this.bytes[ROW_MODES.start + row] = mode;
  }

  scroll(): void {
    this.board.scrolling();
    this.bytes.copyWithin(TEXT_BUFFER.start, TEXT_BUFFER.start + ROW_SIZE, TEXT_BUFFER.end);
    this.blank(TEXT_BUFFER.end - ROW_SIZE, TEXT_BUFFER.end);
    this.bytes.copyWithin(ROW_MODES.start, ROW_MODES.start + 1, ROW_MODES.end);
    this.bytes[ROW_MODES.end - 1] = RowMode.Normal;
    if (this.words[CONSOLE.firstFreshRow] > 0) this.words[CONSOLE.firstFreshRow]--;
    this.fuel.work(SCROLL_WORK);
  }

  /** False when the byte was part of an escape. */
  showByte(byte: number): boolean {
    this.fuel.work(BYTE_WORK);
    if (this.words[CONSOLE.afterEscape] !== 0) {
      this.words[CONSOLE.afterEscape] = 0;
      if (this.obeyEscape(String.fromCharCode(byte))) return false;
    }
    switch (byte) {
      case ESCAPE:
        this.words[CONSOLE.afterEscape] = 1;
        return false;
      case NEWLINE:
        this.newLine();
        break;
      case RETURN:
        this.words[CONSOLE.column] = 0;
        break;
      case TAB:
        this.words[CONSOLE.column] = Math.min(this.column + TAB_WIDTH - (this.column % TAB_WIDTH), COLUMNS);
        break;
      case BACKSPACE:
        this.words[CONSOLE.column] = Math.max(this.column - 1, 0);
        break;
      default:
        this.putGlyph(byte);
    }
    return true;
  }

  private putGlyph(glyph: number): void {
    if (this.column === COLUMNS) this.newLine();
    const { row, column } = this;
    const cell = cellOffset(row, column);
    if (row < this.words[CONSOLE.firstFreshRow]) this.words[CONSOLE.firstFreshRow] = row;
    this.bytes[cell] = glyph;
    this.bytes[cell + 1] = this.attribute;
    this.words[CONSOLE.column] = column + 1;
  }

  private newLine(): void {
    if (this.row === ROWS - 1) this.scroll();
    this.moveTo(Math.min(this.row + 1, ROWS - 1), 0);
  }

  /** False when the letter is no command. */
  obeyEscape(letter: string): boolean {
    const foreground = COLOUR_LETTERS.indexOf(letter);
    const background = COLOUR_LETTERS.toLowerCase().indexOf(letter);
    if (foreground >= 0) this.attribute = attributeOf(foreground, backgroundOf(this.attribute));
    else if (background >= 0) this.attribute = attributeOf(foregroundOf(this.attribute), background);
    else if (letter in ROW_MODE_LETTERS) this.setRowMode(this.row, ROW_MODE_LETTERS[letter]);
    else if (letter === "Z") this.clear();
    else return false;
    return true;
  }

  private blank(start: number, end: number): void {
    const { bytes, attribute } = this;
    for (let cell = start; cell < end; cell += SCREEN_CELL_SIZE) {
      bytes[cell] = SPACE;
      bytes[cell + 1] = attribute;
    }
  }
}
