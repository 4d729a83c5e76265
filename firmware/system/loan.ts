// The real machine keeps an application's stack and the scan-line map in its system area. So while machine code runs,
// the shell lends it the part of this one that is for typing and running a line, and the history's.
import type { Board } from "../board/board.ts";
import { LENT_AREA } from "../board/memory-map.ts";
import type { History } from "../console/history.ts";
import { Font, RomFont } from "../devices/font.ts";
import { VIDEO, VideoManner } from "../devices/video-registers.ts";

export class Loan {
  constructor(
    private readonly board: Board,
    private readonly history: History,
  ) {}

  /** The screen follows the real machine's rules for as long. */
  get isActive(): boolean {
    return this.board.ram.words[VIDEO.manner] !== VideoManner.Own;
  }

  holds(offset: number): boolean {
    return this.isActive && offset >= LENT_AREA.start && offset < LENT_AREA.end;
  }

  begin(): void {
    const { ram } = this.board;
    this.history.setAside();
    ram.bytes.fill(0, LENT_AREA.start, LENT_AREA.end);
    ram.words[VIDEO.manner] = VideoManner.Real;
  }

  end(): void {
    const { ram, notes } = this.board;
    if (!this.isActive && !notes.historySetAside) return;
    ram.words[VIDEO.manner] = VideoManner.Own;
    ram.bytes.fill(0, LENT_AREA.start, LENT_AREA.end);
    this.history.bringBack();
    new Font(ram).useRom(RomFont.CodePage);
  }
}
