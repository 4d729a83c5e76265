// The rows that have scrolled off the top of the screen. It is the host's record: no program can see it.
import { COLUMNS, ROW_SIZE, SCREEN_CELL_SIZE } from "../../firmware/board/memory-map.ts";
import { cellOffset, type RowMode } from "../../firmware/devices/screen.ts";
import { FIRST_BLOCK_GLYPH, sextantOf } from "../../firmware/devices/teletext.ts";
import { glyphOf } from "../../firmware/text/cp850.ts";
import type { Machine } from "../machine/machine.ts";

export const MAX_KEPT_ROWS = 2000;

export interface KeptRow {
  readonly cells: Uint8Array;
  readonly mode: RowMode;
  readonly isTeletext: boolean;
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
    this.ring[slot] = { cells, mode: screen.rowMode(0), isTeletext: screen.font.isTeletext };
  }

  /** The oldest row stands for any that have been dropped. */
  row(number: number): KeptRow {
    return this.ring[Math.max(number, this.start) % MAX_KEPT_ROWS];
  }

  /** As Unicode, without trailing spaces. */
  text(number: number): string {
    const { cells, isTeletext } = this.row(number);
    const glyphs = Array.from({ length: COLUMNS }, (_, column) => cells[column * SCREEN_CELL_SIZE]);
    const characters = glyphs.map((glyph) => (isTeletext && glyph >= FIRST_BLOCK_GLYPH ? sextantOf : glyphOf)(glyph));
    return characters.join("").trimEnd();
  }
}
