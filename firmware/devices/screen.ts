// The text buffer and its cursor: what the video hardware shows.
import {
  COLUMNS,
  CONSOLE_REGISTERS,
  ROW_MODES,
  ROW_SIZE,
  ROWS,
  registersIn,
  SCREEN_CELL_SIZE,
  TEXT_BUFFER,
} from "../board/memory-map.ts";
import type { Ram } from "../board/ram.ts";
import { Bitmap } from "./bitmap.ts";
import { characterIn, Font } from "./font.ts";
import { LineMap } from "./line-map.ts";
import { VIDEO, VideoManner } from "./video-registers.ts";

export enum Colour {
  Black,
  Blue,
  Green,
  Cyan,
  Red,
  Magenta,
  Yellow,
  White,
}

export enum RowMode {
  Normal,
  TopHalf,
  BottomHalf,
}

/** `column` may be 48: the row is full, and the next character wraps. */
export const CONSOLE = registersIn(CONSOLE_REGISTERS, [
  "row",
  "column",
  "attribute",
  "cursorShown",
  "afterEscape",
  /** The highest row that has been written since the bitmap was last drawn on. */
  "firstFreshRow",
]);

export function attributeOf(foreground: Colour, background: Colour): number {
  return foreground * 8 + background;
}

export function foregroundOf(attribute: number): Colour {
  return (attribute >> 3) & 7;
}

export function backgroundOf(attribute: number): Colour {
  return attribute & 7;
}

export function cellOffset(row: number, column: number): number {
  return TEXT_BUFFER.start + row * ROW_SIZE + column * SCREEN_CELL_SIZE;
}

/** A read-only view for displays. Poked registers cannot take it out of range. */
export class Screen {
  readonly bitmap: Bitmap;
  readonly font: Font;
  readonly lineMap: LineMap;

  constructor(private readonly ram: Ram) {
    this.bitmap = new Bitmap(ram);
    this.font = new Font(ram);
    this.lineMap = new LineMap(ram);
  }

  glyph(row: number, column: number): number {
    return this.ram.bytes[cellOffset(row, column)];
  }

  /** A cell as Unicode. */
  character(row: number, column: number): string {
    return characterIn(this.font.inRom, this.glyph(row, column));
  }

  attribute(row: number, column: number): number {
    return this.ram.bytes[cellOffset(row, column) + 1];
  }

  rowMode(row: number): RowMode {
    return this.ram.bytes[ROW_MODES.start + row] % 3;
  }

  get cursor(): { row: number; column: number; shown: boolean } {
    const { words } = this.ram;
    return {
      row: Math.min(words[CONSOLE.row] >>> 0, ROWS - 1),
      column: Math.min(words[CONSOLE.column] >>> 0, COLUMNS - 1),
      shown: words[CONSOLE.cursorShown] !== 0,
    };
  }

  /** It does not blink, and hides its cell's glyph. */
  get hasSteadyCursor(): boolean {
    return this.ram.words[VIDEO.manner] !== VideoManner.Own;
  }

  get firstFreshRow(): number {
    return this.ram.words[CONSOLE.firstFreshRow];
  }

  /** A row as Unicode, without trailing spaces. */
  rowText(row: number): string {
    let text = "";
    for (let column = 0; column < COLUMNS; column++) text += this.character(row, column);
    return text.trimEnd();
  }

  rows(): string[] {
    return Array.from({ length: ROWS }, (_, row) => this.rowText(row));
  }
}
