// The video signal: what RAM looks like, as pixels. It is only a cache of RAM, redrawn a row of cells at a time.
import { COLUMNS, ROM_FONT, ROW_SIZE, ROWS, SCREEN_CELL_SIZE } from "../../firmware/board/memory-map.ts";
import { backgroundOf, Colour, cellOffset, foregroundOf, RowMode } from "../../firmware/console/screen.ts";
import type { Machine } from "../machine/machine.ts";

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
export const PALETTE: readonly (readonly [number, number, number])[] = [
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

/** What a row of pixels was drawn from. */
interface DrawnRow {
  cells: Uint8Array;
  mode?: RowMode;
  cursor?: number;
}

export class Picture {
  private readonly pixels = new Uint32Array(PICTURE_WIDTH * PICTURE_HEIGHT).fill(INKS[Colour.Black]);
  /** Red, green, blue and alpha, row by row. */
  readonly rgba = new Uint8Array(this.pixels.buffer);
  private readonly drawn: DrawnRow[] = Array.from({ length: ROWS }, () => ({ cells: new Uint8Array(ROW_SIZE) }));

  /** False when nothing has changed. `cursorLit` is the phase of the cursor's blink. */
  update(machine: Machine, cursorLit = true): boolean {
    const { screen, ram } = machine;
    const { cursor } = screen;
    let changed = false;
    for (const [row, drawn] of this.drawn.entries()) {
      const cells = ram.bytes.subarray(cellOffset(row, 0), cellOffset(row + 1, 0));
      const mode = screen.rowMode(row);
      const column = cursorLit && cursor.shown && cursor.row === row ? cursor.column : NO_CURSOR;
      if (drawn.mode === mode && drawn.cursor === column && isSame(drawn.cells, cells)) continue;
      drawn.cells.set(cells);
      drawn.mode = mode;
      drawn.cursor = column;
      this.drawRow(row, drawn, machine.board.rom.subarray(ROM_FONT));
      changed = true;
    }
    return changed;
  }

  private drawRow(row: number, { cells, mode, cursor }: DrawnRow, font: Uint8Array): void {
    const { pixels } = this;
    for (let line = 0; line < CELL_HEIGHT; line++) {
      const glyphLine = glyphLineAt(line, mode);
      let at = (BORDER_Y + row * CELL_HEIGHT + line) * PICTURE_WIDTH + BORDER_X;
      for (let column = 0; column < COLUMNS; column++) {
        const attribute = cells[column * SCREEN_CELL_SIZE + 1];
        const ink = INKS[foregroundOf(attribute)];
        const paper = INKS[backgroundOf(attribute)];
        let bits = font[cells[column * SCREEN_CELL_SIZE] * CELL_HEIGHT + glyphLine];
        if (column === cursor) bits ^= font[CURSOR_GLYPH * CELL_HEIGHT + glyphLine];
        for (let bit = CELL_WIDTH - 1; bit >= 0; bit--) pixels[at++] = (bits >> bit) & 1 ? ink : paper;
      }
    }
  }
}

function glyphLineAt(line: number, mode: RowMode | undefined): number {
  if (mode === RowMode.TopHalf) return line >> 1;
  return mode === RowMode.BottomHalf ? (CELL_HEIGHT + line) >> 1 : line;
}

function isSame(a: Uint8Array, b: Uint8Array): boolean {
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
