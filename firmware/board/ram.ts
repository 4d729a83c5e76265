import { toBytes, toText } from "../text/cp850.ts";
import { SYSTEM_SIZE } from "./memory-map.ts";

/** The system area and program RAM, as three views of the same bytes. Numbers are little-endian. */
export class Ram {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** The aligned 32-bit words: registers are indexes into this. */
  readonly words: Int32Array;
  readonly end: number;

  constructor(readonly programSize: number) {
    this.end = SYSTEM_SIZE + programSize;
    const buffer = new ArrayBuffer(this.end);
    this.bytes = new Uint8Array(buffer);
    this.view = new DataView(buffer);
    this.words = new Int32Array(buffer, 0, this.end >> 2);
  }

  text(start: number, length: number): string {
    return toText(this.bytes, start, start + length);
  }

  /** Text stored as a length byte and its characters. */
  countedText(at: number): string {
    return this.text(at + 1, this.bytes[at]);
  }

  setCountedText(at: number, text: string): void {
    this.bytes[at] = text.length;
    this.bytes.set(toBytes(text), at + 1);
  }
}
