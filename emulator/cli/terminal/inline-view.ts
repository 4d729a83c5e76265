// Draws the machine's screen below the user's shell prompt, with relative moves only. It takes as many lines as the
// screen uses, and rows that scroll away stay in the terminal's own scrollback.
//
//   drawn[0 .. top)      have left a terminal that is shorter than the screen, and cannot be changed
//   drawn[top .. length) are within reach
import { COLUMNS, ROWS } from "../../../firmware/board/memory-map.ts";
import { RowMode, type Screen } from "../../../firmware/devices/screen.ts";
import { wrap } from "../../../firmware/text/wording.ts";
import { CSI, styledRow } from "./row-style.ts";

const SHOW_CURSOR = `${CSI}?25h`;
const HIDE_CURSOR = `${CSI}?25l`;
const ERASE_LINE = `${CSI}K`;
const ERASE_BELOW = `${CSI}J`;

export interface TerminalSize {
  rows: number;
  columns: number;
}

export class InlineView {
  /** Lines to show under the screen's own. */
  notice: string[] = [];
  private drawn: string[] = [];
  private top = 0;
  /** The row that the terminal's cursor is in. Negative once that row has scrolled away. */
  private at = 0;
  private codes = "";
  private cursorCodes = "";
  /** The text of the row that last scrolled away, if it was the top half of double-height text. */
  private topHalfAbove?: string;

  constructor(
    private readonly screen: Screen,
    private size: TerminalSize,
    private readonly coloured: boolean,
  ) {}

  resize(size: TerminalSize): void {
    // The terminal folds or joins long lines as it likes, and then nothing is where it was drawn.
    const mayFold = size.columns !== this.size.columns && Math.min(size.columns, this.size.columns) < COLUMNS;
    if (mayFold && this.drawn.length > 0) this.wipe();
    this.size = size;
    this.top = Math.max(this.top, this.drawn.length - size.rows);
  }

  /** Row 0 is about to scroll away: this is the last chance to show it. */
  scrolling(): void {
    const row = this.render(0);
    if (this.top > 0 && row !== this.drawn[0]) this.restart();
    this.paint(0, row);
    this.topHalfAbove = this.topHalf(0);
    this.drawn.shift();
    this.top = Math.max(this.top - 1, 0);
    this.at--;
  }

  /** The codes that bring the terminal up to date. `atRest` says that the screen will stay as it is for a while. */
  update(atRest: boolean): string {
    const { cursor } = this.screen;
    const rows = this.usedRows(cursor.row + 1);
    rows.push(...this.notice.map((line) => line.slice(0, this.size.columns)), ...this.tooNarrow());
    const end = cursor.shown && atRest ? Math.min(rows.length, cursor.row + this.size.rows) : rows.length;
    // An animation is not followed out of reach, as each frame would add to the scrollback.
    const mayRestart = atRest || end - this.size.rows < this.top;
    const wantsCursor = atRest && cursor.shown && cursor.row < this.top;
    if (wantsCursor || (mayRestart && this.changedOutOfReach(rows))) this.restart();
    this.paintAll(rows.slice(0, end));

    const visible = cursor.shown && cursor.row >= this.top;
    if (visible) this.moveTo(cursor.row);
    const cursorCodes = visible ? `${CSI}${cursor.column + 1}G${SHOW_CURSOR}` : "";
    if (this.codes === "" && cursorCodes === this.cursorCodes) return "";
    this.cursorCodes = cursorCodes;
    return HIDE_CURSOR + this.takeCodes() + cursorCodes;
  }

  /** Draws the screen a last time and moves below it. A later `update` starts afresh from there. */
  leave(): string {
    const rows = [...this.usedRows(0), ...this.tooNarrow()];
    if (this.changedOutOfReach(rows)) this.restart();
    this.paintAll(rows);
    this.moveTo(Math.max(rows.length, this.top));
    this.forget();
    return `${this.takeCodes()}\r${SHOW_CURSOR}`;
  }

  /** Takes the screen off the terminal, as far as it is within reach. A later `update` starts afresh from there. */
  withdraw(): string {
    this.restart();
    return this.takeCodes() + SHOW_CURSOR;
  }

  /** Wipes the terminal, so that the next `update` draws everything. */
  wipe(): void {
    this.codes += `${CSI}H${ERASE_BELOW}`;
    this.forget();
  }

  private tooNarrow(): string[] {
    const { columns } = this.size;
    if (columns >= COLUMNS) return [];
    return wrap(`Widen this to ${COLUMNS} columns, to see all the text.`, columns);
  }

  private render(row: number): string {
    const { screen } = this;
    const hidden =
      screen.rowMode(row) === RowMode.BottomHalf &&
      screen.rowText(row) === (row === 0 ? this.topHalfAbove : this.topHalf(row - 1));
    return styledRow(screen, row, { width: this.size.columns, coloured: this.coloured, hidden });
  }

  private topHalf(row: number): string | undefined {
    return this.screen.rowMode(row) === RowMode.TopHalf ? this.screen.rowText(row) : undefined;
  }

  private usedRows(least: number): string[] {
    const rows = Array.from({ length: ROWS }, (_, row) => this.render(row));
    return rows.slice(0, Math.max(rows.findLastIndex((row) => row !== "") + 1, least));
  }

  private changedOutOfReach(rows: string[]): boolean {
    return this.drawn.slice(0, this.top).some((row, index) => row !== rows[index]);
  }

  private paintAll(rows: string[]): void {
    for (let row = this.top; row < rows.length; row++) this.paint(row, rows[row]);
    const end = Math.max(rows.length, this.top);
    if (this.drawn.length <= end) return;
    this.moveTo(end);
    this.codes += `\r${ERASE_BELOW}`;
    this.drawn.length = end;
  }

  private paint(row: number, text: string): void {
    if (this.drawn[row] === text) return;
    this.moveTo(row);
    this.codes += `\r${ERASE_LINE}${text}`;
    this.drawn[row] = text;
    this.top = Math.max(this.top, this.drawn.length - this.size.rows);
  }

  /** Goes down by line feeds, which make the terminal scroll when it must. */
  private moveTo(row: number): void {
    if (row < this.at) this.codes += `${CSI}${this.at - row}A`;
    else this.codes += "\n".repeat(row - this.at);
    this.at = row;
  }

  /** Erases what is within reach, and puts row 0 there. */
  private restart(): void {
    this.moveTo(this.top);
    this.codes += `\r${ERASE_BELOW}`;
    this.forget();
  }

  private forget(): void {
    this.drawn = [];
    this.top = 0;
    this.at = 0;
  }

  private takeCodes(): string {
    const { codes } = this;
    this.codes = "";
    return codes;
  }
}
