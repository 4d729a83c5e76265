// What each row of cells shows: its text, the bitmap that covers it, or some of each.
import { COLUMNS } from "../../firmware/board/memory-map.ts";
import { LINES_PER_ROW } from "../../firmware/devices/bitmap.ts";
import type { Machine } from "../machine/machine.ts";

/** The part of a row of cells that the bitmap hides: its top `lines` lines, from `column` to the right edge. */
export interface Cover {
  readonly lines: number;
  readonly column: number;
}

function isBeingTyped({ firmware }: Machine, row: number): boolean {
  const { active, rows } = firmware.system.editor;
  return active && row >= rows.first && row <= rows.last;
}

/** A font in RAM may be blank, so a prompt keeps to the code page. */
export function needsCodePage(machine: Machine, row: number): boolean {
  const { screen, firmware } = machine;
  return screen.font.isInRam && firmware.awaitsTyping && firmware.isAtPrompt && isBeingTyped(machine, row);
}

/** While the machine waits for typing, what was printed since the last drawing shows through, up to its row's end. */
export function coverOf(machine: Machine, row: number): Cover {
  const { screen, firmware } = machine;
  const lines = Math.min(Math.max(screen.bitmap.lines - row * LINES_PER_ROW, 0), LINES_PER_ROW);
  if (lines === 0 || !firmware.awaitsTyping) return { lines, column: 0 };
  const { cursor } = screen;
  const isFresh = row >= screen.firstFreshRow && row <= cursor.row;
  if (!isFresh && !isBeingTyped(machine, row)) return { lines, column: 0 };
  let column = COLUMNS;
  while (column > 0 && screen.character(row, column - 1) === " ") column--;
  return { lines, column: row === cursor.row ? Math.max(column, cursor.column + 1) : column };
}
