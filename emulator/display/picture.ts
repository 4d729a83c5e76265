// The video signal: what RAM looks like, as pixels. It is only a cache of RAM, redrawn a row of cells at a time.
import {
  COLUMNS,
  FONT_SIZE,
  ROM_FONT,
  ROW_SIZE,
  ROWS,
  SCAN_LINES,
  SCREEN_CELL_SIZE,
} from "../../firmware/board/memory-map.ts";
import { BYTES_PER_LINE, LINES_PER_ROW } from "../../firmware/devices/bitmap.ts";
import { addressOf } from "../../firmware/devices/font.ts";
import type { LineMap } from "../../firmware/devices/line-map.ts";
import { backgroundOf, Colour, cellOffset, foregroundOf, RowMode } from "../../firmware/devices/screen.ts";
import type { Machine } from "../machine/machine.ts";
import type { KeptRow } from "./scrollback.ts";
import { type Cover, coverOf, needsCodePage } from "./video.ts";

export const CELL_WIDTH = 8;
export const CELL_HEIGHT = 16;
export const BORDER_X = 8;
export const BORDER_Y = 12;
export const PICTURE_WIDTH = COLUMNS * CELL_WIDTH + 2 * BORDER_X;
export const PICTURE_HEIGHT = ROWS * CELL_HEIGHT + 2 * BORDER_Y;
/** Each pixel is shown twice as wide as it is high. */
export const SCREEN_WIDTH = 2 * PICTURE_WIDTH;
export const SCREEN_HEIGHT = PICTURE_HEIGHT;

/** Red, green and blue of each `Colour`. */
const PALETTE: readonly (readonly [number, number, number])[] = [
  [0, 0, 0],
  [0, 0, 255],
  [0, 255, 0],
  [0, 255, 255],
  [255, 0, 0],
  [255, 0, 255],
  [255, 255, 0],
  [255, 255, 255],
];

const OPAQUE = 255;
const INKS = new Uint32Array(Uint8Array.from(PALETTE.flatMap((colour) => [...colour, OPAQUE])).buffer);
const CURSOR_GLYPH = "_".charCodeAt(0);
const NO_CURSOR = -1;
const NO_DOTS = new Uint8Array();
const DOT_BYTES_PER_ROW = LINES_PER_ROW * BYTES_PER_LINE;

/** What a row of pixels is drawn from, besides its cells, its part of the bitmap and the font. */
interface RowLook extends Cover {
  readonly mode: RowMode;
  readonly cursor: number;
  readonly cursorHidesGlyph?: boolean;
  /** The address of a font in ROM, if the row is not in the screen's own. */
  readonly romFont?: number;
}

interface DrawnRow {
  readonly cells: Uint8Array;
  readonly dots: Uint8Array;
  look?: RowLook;
}

export class Picture {
  /** Before the scan-line map. */
  private readonly pixels = new Uint32Array(PICTURE_WIDTH * PICTURE_HEIGHT).fill(INKS[Colour.Black]);
  private readonly unmapped = new Uint8Array(this.pixels.buffer);
  /** While the map is on: the pixels after it, and the line that each of their lines came from. */
  private mapped?: { rgba: Uint8Array; sources: Int32Array };
  private readonly drawn: DrawnRow[] = Array.from({ length: ROWS }, () => ({
    cells: new Uint8Array(ROW_SIZE),
    dots: new Uint8Array(DOT_BYTES_PER_ROW),
  }));
  private readonly font = new Uint8Array(FONT_SIZE);
  private readonly nextFont = new Uint8Array(FONT_SIZE);

  /** Red, green, blue and alpha, row by row. */
  get rgba(): Uint8Array {
    return this.mapped?.rgba ?? this.unmapped;
  }

  /**
   * False when nothing has changed. `cursorLit` is the phase of the cursor's blink.
   * Rows of scrollback go `above` the screen, and push it down.
   */
  update(machine: Machine, cursorLit = true, above: readonly KeptRow[] = []): boolean {
    const { rom } = machine.board;
    machine.screen.font.read(rom, this.nextFont);
    const fontChanged = refresh(this.font, this.nextFont);
    let changed = false;
    for (const [row, drawn] of this.drawn.entries()) {
      const { cells, dots, look } =
        row < above.length ? keptRow(above[row]) : liveRow(machine, row - above.length, cursorLit);
      const dotsChanged = refresh(drawn.dots, dots);
      const cellsChanged = refresh(drawn.cells, cells);
      if (!fontChanged && !dotsChanged && !cellsChanged && isSameLook(look, drawn.look)) continue;
      drawn.look = look;
      this.drawRow(row, drawn, look, look.romFont === undefined ? this.font : rom.subarray(look.romFont));
      changed = true;
    }
    if (machine.screen.lineMap.isOn && above.length === 0) return this.mapLines(machine.screen.lineMap, changed);
    changed ||= this.mapped !== undefined;
    this.mapped = undefined;
    return changed;
  }

  private mapLines(map: LineMap, pixelsChanged: boolean): boolean {
    this.mapped ??= { rgba: this.unmapped.slice(), sources: new Int32Array(SCAN_LINES).fill(-1) };
    const { rgba, sources } = this.mapped;
    const startOf = (line: number): number => (BORDER_Y + line) * PICTURE_WIDTH * this.pixels.BYTES_PER_ELEMENT;
    let changed = false;
    for (let line = 0; line < SCAN_LINES; line++) {
      const source = map.sourceOf(line);
      if (!pixelsChanged && source === sources[line]) continue;
      sources[line] = source;
      rgba.set(this.unmapped.subarray(startOf(source), startOf(source + 1)), startOf(line));
      changed = true;
    }
    return changed;
  }

  private drawRow(row: number, { cells, dots }: DrawnRow, look: RowLook, font: Uint8Array): void {
    const { pixels } = this;
    for (let line = 0; line < CELL_HEIGHT; line++) {
      const glyphLine = glyphLineAt(line, look.mode);
      const dotLine = line >> 1;
      const textColumns = dotLine < look.lines ? look.column : COLUMNS;
      let at = (BORDER_Y + row * CELL_HEIGHT + line) * PICTURE_WIDTH + BORDER_X;
      for (let column = 0; column < COLUMNS; column++) {
        const attribute = cells[column * SCREEN_CELL_SIZE + 1];
        const ink = INKS[foregroundOf(attribute)];
        const paper = INKS[backgroundOf(attribute)];
        let bits = font[cells[column * SCREEN_CELL_SIZE] * CELL_HEIGHT + glyphLine];
        if (column === look.cursor)
          bits = font[CURSOR_GLYPH * CELL_HEIGHT + glyphLine] ^ (look.cursorHidesGlyph ? 0 : bits);
        if (column >= textColumns) bits = dots[dotLine * BYTES_PER_LINE + column];
        for (let bit = CELL_WIDTH - 1; bit >= 0; bit--) pixels[at++] = (bits >> bit) & 1 ? ink : paper;
      }
    }
  }
}

function liveRow(machine: Machine, row: number, cursorLit: boolean): Required<DrawnRow> {
  const { screen, ram } = machine;
  const { cursor, bitmap, hasSteadyCursor } = screen;
  const look: RowLook = {
    ...coverOf(machine, row),
    mode: screen.rowMode(row),
    cursor: (cursorLit || hasSteadyCursor) && cursor.shown && cursor.row === row ? cursor.column : NO_CURSOR,
    cursorHidesGlyph: hasSteadyCursor,
    romFont: needsCodePage(machine, row) ? ROM_FONT : undefined,
  };
  const dotsStart = bitmap.start + row * DOT_BYTES_PER_ROW;
  const dots = ram.bytes.subarray(dotsStart, dotsStart + look.lines * BYTES_PER_LINE);
  return { cells: ram.bytes.subarray(cellOffset(row, 0), cellOffset(row + 1, 0)), dots, look };
}

function keptRow({ cells, mode, font }: KeptRow): Required<DrawnRow> {
  const romFont = addressOf(font);
  return { cells, dots: NO_DOTS, look: { lines: 0, column: 0, mode, cursor: NO_CURSOR, romFont } };
}

function glyphLineAt(line: number, mode: RowMode): number {
  if (mode === RowMode.TopHalf) return line >> 1;
  return mode === RowMode.BottomHalf ? (CELL_HEIGHT + line) >> 1 : line;
}

function isSameLook(a: RowLook, b: RowLook | undefined): boolean {
  const isSameCover = a.lines === b?.lines && a.column === b.column;
  const isSameCursor = a.cursor === b?.cursor && a.cursorHidesGlyph === b.cursorHidesGlyph;
  return isSameCover && isSameCursor && a.mode === b.mode && a.romFont === b.romFont;
}

/** Brings the start of a copy up to date. False when it was already. */
function refresh(copy: Uint8Array, source: Uint8Array): boolean {
  let index = 0;
  while (index < source.length && copy[index] === source[index]) index++;
  if (index === source.length) return false;
  copy.set(source);
  return true;
}
