// Lines typed earlier, newest first, as key codes. Old ones fall off the end.
//
//   length:u8 codes…  length:u8 codes…  0
import type { Board } from "../board/board.ts";
import { HISTORY } from "../board/memory-map.ts";

export class History {
  private readonly inRam: Uint8Array;

  constructor(private readonly board: Board) {
    this.inRam = board.ram.bytes.subarray(HISTORY.start, HISTORY.end);
  }

  get bytes(): Uint8Array {
    return this.board.notes.historySetAside ?? this.inRam;
  }

  /** Newest first. */
  lines(): Uint8Array[] {
    const { bytes } = this;
    const lines: Uint8Array[] = [];
    for (let at = 0; at < bytes.length && bytes[at] > 0; at += 1 + bytes[at]) {
      const end = at + 1 + bytes[at];
      if (end <= bytes.length) lines.push(bytes.slice(at + 1, end));
    }
    return lines;
  }

  add(line: Uint8Array): void {
    const bytes = this.inRam;
    const repeats = bytes[0] === line.length && line.every((code, index) => code === bytes[1 + index]);
    if (line.length === 0 || repeats) return;
    bytes.copyWithin(1 + line.length, 0, bytes.length - 1 - line.length);
    bytes[0] = line.length;
    bytes.set(line, 1);
  }

  /** The host keeps it, as it does the user's other records, until `bringBack`. */
  setAside(): void {
    this.board.notes = { ...this.board.notes, historySetAside: this.bytes.slice() };
  }

  bringBack(): void {
    this.inRam.set(this.bytes);
    this.board.notes = { ...this.board.notes, historySetAside: undefined };
  }
}
