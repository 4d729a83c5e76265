// The rows that have scrolled off the top of the screen. It is the host's record: no program can see it.
import { COLUMNS, ROW_SIZE, SCREEN_CELL_SIZE } from "../../firmware/board/memory-map.ts";
import { characterIn, type RomFont } from "../../firmware/devices/font.ts";
import { cellOffset, type RowMode } from "../../firmware/devices/screen.ts";
import type { Machine } from "../machine/machine.ts";

export const MAX_KEPT_ROWS = 2000;

export interface KeptRow {
  readonly cells: Uint8Array;
  readonly mode: RowMode;
  readonly font: RomFont;
}

/** Rows are numbered from the first that ever left. Those from `start` up to `end` are still here. */
export class Scrollback {
  /** Their cells are used again, as a program may scroll a million times a second. */
  private readonly ring: KeptRow[] = [];
  private count = 0;

  get start(): number {
    return Math.max(this.count - MAX_KEPT_ROWS, 0);
  }

  get end(): number {
    return this.count;
  }

  /** For the machine's `scroll` event. */
  keepTopRow({ ram, screen }: Machine): void {
    const slot = this.count++ % MAX_KEPT_ROWS;
    const cells = this.ring[slot]?.cells ?? new Uint8Array(ROW_SIZE);
    cells.set(ram.bytes.subarray(cellOffset(0, 0), cellOffset(1, 0)));
    this.ring[slot] = { cells, mode: screen.rowMode(0), font: screen.font.inRom };
  }

  /** The oldest row stands for any that have been dropped. */
  row(number: number): KeptRow {
    return this.ring[Math.max(number, this.start) % MAX_KEPT_ROWS];
  }

  /** As Unicode, without trailing spaces. */
  text(number: number): string {
    const { cells, font } = this.row(number);
    const glyphs = Array.from({ length: COLUMNS }, (_, column) => cells[column * SCREEN_CELL_SIZE]);
    const characters = glyphs.map((glyph) => characterIn(font, glyph));
    return characters.join("").trimEnd();
  }
}
