// The bitmap, the font and the synth, and what becomes of them as programs start and stop.
import { SCREEN_CELL_SIZE, TEXT_BUFFER } from "../board/memory-map.ts";
import type { Ram } from "../board/ram.ts";
import { byteOf } from "../text/cp850.ts";
import { Bitmap, LINES_PER_ROW } from "./bitmap.ts";
import { Font, RomFont } from "./font.ts";
import { LineMap } from "./line-map.ts";
import { attributeOf, Colour, cellOffset } from "./screen.ts";
import { Synth } from "./synth.ts";
import { FIRST_BLOCK_GLYPH } from "./teletext.ts";
import { VIDEO } from "./video-registers.ts";

const BLANK = byteOf(" ".charCodeAt(0));

export class Devices {
  readonly bitmap: Bitmap;
  readonly font: Font;
  readonly lineMap: LineMap;
  readonly synth: Synth;

  constructor(private readonly ram: Ram) {
    this.bitmap = new Bitmap(ram);
    this.font = new Font(ram);
    this.lineMap = new LineMap(ram);
    this.synth = new Synth(ram);
  }

  /** Plain text, and silence. */
  reset(): void {
    this.eraseGraphics();
    this.bitmap.switchOff();
    this.font.useRom(RomFont.CodePage);
    this.synth.silence();
    this.ram.words[VIDEO.onLoan] = 0;
  }

  /** After an error or Break. The picture stays, but not a font or a scan-line map that could make the message unreadable. */
  interrupt(): void {
    if (this.font.isInRam) this.font.useRom(RomFont.CodePage);
    this.lineMap.switchOff();
    this.synth.silence();
  }

  /** A loaded program starts with them as they are at power-on. */
  lend(): void {
    this.reset();
    this.ram.words[VIDEO.onLoan] = 1;
  }

  /** What a loaded program left on show lies in the shell's free RAM, so it lasts only until the shell needs that. */
  takeBack(): void {
    if (this.ram.words[VIDEO.onLoan] !== 0) this.reset();
  }

  /** Teletext blocks would be left as a jumble of letters, and a bitmap's colours as blotches. */
  private eraseGraphics(): void {
    const { bytes } = this.ram;
    const { isTeletext } = this.font;
    const coveredEnd = cellOffset(Math.ceil(this.bitmap.lines / LINES_PER_ROW), 0);
    for (let cell = TEXT_BUFFER.start; cell < TEXT_BUFFER.end; cell += SCREEN_CELL_SIZE) {
      if (isTeletext && bytes[cell] >= FIRST_BLOCK_GLYPH) bytes[cell] = BLANK;
      if (cell < coveredEnd && bytes[cell] === BLANK) bytes[cell + 1] = attributeOf(Colour.White, Colour.Black);
    }
  }
}
