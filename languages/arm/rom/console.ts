// The real machine's console, in so far as it differs from this one's.
import { COLUMNS, DEFAULT_ATTRIBUTE, ROWS, Screen, type System } from "../../../firmware/guest.ts";
import { R } from "../state.ts";

const TAB = 0x09;
const NEWLINE = 0x0a;
const ESCAPE = 0x1b;
const DELETE = 0x7f;
const TAB_WIDTH = 9;
const LAST_ROW = ROWS - 1;

export class RealConsole {
  private readonly screen: Screen;

  constructor(private readonly system: System) {
    this.screen = new Screen(system.ram);
  }

  put(byte: number): void {
    const { console, board, ram } = this.system;
    const isCommand = ram.words[R.afterEscape] !== 0;
    ram.words[R.afterEscape] = Number(byte === ESCAPE && !isCommand);
    if (isCommand) console.obeyEscape(String.fromCharCode(byte));
    if (isCommand || byte === ESCAPE || byte === DELETE) return;
    board.output(byte);
    if (byte === NEWLINE) this.newLine();
    else if (byte === TAB) {
      const { row, column } = console;
      console.moveTo(row, Math.min(column + TAB_WIDTH - (column % TAB_WIDTH), COLUMNS - 1));
    } else {
      console.showByte(byte);
      if (console.column === COLUMNS) this.newLine();
    }
  }

  /** The glyph, then the attribute; 0 off the screen. */
  cellAt(row: number, column: number): number {
    if (row >= ROWS || column >= COLUMNS) return 0;
    return (this.screen.glyph(row, column) << 8) | this.screen.attribute(row, column);
  }

  /** On the screen alone: it is the ROM's remark, not the application's output. */
  showResult(result: number): void {
    const { console } = this.system;
    console.attribute = DEFAULT_ATTRIBUTE;
    console.showCursor(true);
    console.show(`\n\nResult: ${result >>> 0}\n`);
  }

  private newLine(): void {
    const lastMode = this.screen.rowMode(LAST_ROW);
    this.system.console.showByte(NEWLINE);
    this.system.console.setRowMode(LAST_ROW, lastMode);
  }
}
