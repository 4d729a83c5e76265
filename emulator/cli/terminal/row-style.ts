// One row of the machine's screen as text with the terminal's colour codes.
import { COLUMNS } from "../../../firmware/board/memory-map.ts";
import { backgroundOf, Colour, foregroundOf, RowMode, type Screen } from "../../../firmware/devices/screen.ts";
import { brailleAt } from "./braille.ts";

export const CSI = "\x1b[";
const PLAIN = `${CSI}0m`;
const BOLD = `${CSI}1m`;
/** The terminal's number for each of the machine's colours. */
const ANSI_COLOURS = [0, 4, 2, 6, 1, 5, 3, 7];
const SOFT_HYPHEN = "\u00ad";

/** The bitmap shows in the cells that hold no text. Terminals disagree about the width of a soft hyphen. */
function characterAt(screen: Screen, row: number, column: number): string {
  const character = screen.character(row, column);
  if (character === " ") return brailleAt(screen.bitmap, row, column);
  return character === SOFT_HYPHEN ? "-" : character;
}

/** White on black is left to the terminal's own colours, so that it suits a light theme too. */
const STYLES = Array.from({ length: 256 }, (_, attribute) => {
  const [foreground, background] = [foregroundOf(attribute), backgroundOf(attribute)];
  if (background !== Colour.Black) return `${CSI}0;3${ANSI_COLOURS[foreground]};4${ANSI_COLOURS[background]}m`;
  return foreground === Colour.White ? PLAIN : `${CSI}0;3${ANSI_COLOURS[foreground]}m`;
});

export interface RowLook {
  width: number;
  coloured: boolean;
  /** Leave out the glyphs: the row is the bottom half of double-height text that the row above shows whole. */
  hidden: boolean;
}

/** Empty for a row with nothing to see. Double-height text is bold. */
export function styledRow(screen: Screen, row: number, { width, coloured, hidden }: RowLook): string {
  const emphasis = coloured && screen.rowMode(row) !== RowMode.Normal ? BOLD : "";
  const glyphAt = (column: number): string => (hidden ? " " : characterAt(screen, row, column));
  const isBlank = (column: number): boolean =>
    glyphAt(column) === " " && (!coloured || backgroundOf(screen.attribute(row, column)) === Colour.Black);
  let end = Math.min(width, COLUMNS);
  while (end > 0 && isBlank(end - 1)) end--;

  let text = "";
  let current = PLAIN;
  for (let column = 0; column < end; column++) {
    const style = coloured ? STYLES[screen.attribute(row, column)] + emphasis : PLAIN;
    text += (style === current ? "" : style) + glyphAt(column);
    current = style;
  }
  return current === PLAIN ? text : text + PLAIN;
}
