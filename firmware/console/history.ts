// Lines typed earlier, newest first, as key codes. Old ones fall off the end.
//
//   length:u8 codes…  length:u8 codes…  0
import { HISTORY } from "../board/memory-map.ts";
import type { Ram } from "../board/ram.ts";

export class History {
  constructor(private readonly ram: Ram) {}

  /** Newest first. */
  lines(): Uint8Array[] {
    const { bytes } = this.ram;
    const lines: Uint8Array[] = [];
    for (let at = HISTORY.start; at < HISTORY.end && bytes[at] > 0; at += 1 + bytes[at]) {
      const end = at + 1 + bytes[at];
      if (end <= HISTORY.end) lines.push(bytes.slice(at + 1, end));
    }
    return lines;
  }

  add(line: Uint8Array): void {
    const { bytes } = this.ram;
    const repeats =
      bytes[HISTORY.start] === line.length && line.every((code, index) => code === bytes[HISTORY.start + 1 + index]);
    if (line.length === 0 || repeats) return;
    bytes.copyWithin(HISTORY.start + 1 + line.length, HISTORY.start, HISTORY.end - 1 - line.length);
    bytes[HISTORY.start] = line.length;
    bytes.set(line, HISTORY.start + 1);
  }
}
