// Which line of the picture each scan line shows. Only an application can change it, and it lies in the lent area.
//
//   the low 8 bits of each entry | the high 2 bits, four entries to a byte
import { LINE_MAP, SCAN_LINES } from "../board/memory-map.ts";
import type { Ram } from "../board/ram.ts";
import { VIDEO, VideoManner } from "./video-registers.ts";

const HIGH_BITS = LINE_MAP.start + SCAN_LINES;

export class LineMap {
  constructor(private readonly ram: Ram) {}

  /** While it is off, its bytes are free for other use. */
  get isOn(): boolean {
    return this.ram.words[VIDEO.manner] === VideoManner.RealAndMapped;
  }

  switchOn(): void {
    for (let line = 0; line < SCAN_LINES; line++) this.set(line, line);
    this.ram.words[VIDEO.manner] = VideoManner.RealAndMapped;
  }

  switchOff(): void {
    if (this.isOn) this.ram.words[VIDEO.manner] = VideoManner.Real;
  }

  sourceOf(shown: number): number {
    if (!this.isOn) return shown;
    const { bytes } = this.ram;
    const high = (bytes[HIGH_BITS + (shown >> 2)] >> ((shown & 3) * 2)) & 3;
    return Math.min((high << 8) | bytes[LINE_MAP.start + shown], SCAN_LINES - 1);
  }

  set(shown: number, source: number): void {
    const { bytes } = this.ram;
    const [at, shift] = [HIGH_BITS + (shown >> 2), (shown & 3) * 2];
    bytes[LINE_MAP.start + shown] = source;
    bytes[at] = (bytes[at] & ~(3 << shift)) | ((source >> 8) << shift);
  }
}
