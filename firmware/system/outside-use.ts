// What a program uses that its least RAM does not count. It is an observer's record, and changes nothing.
import { isSpace } from "../text/cp850.ts";
import type { Source } from "./sources.ts";

/** In bytes. */
export interface Outside {
  /** Code that ran from the disk and was not kept in RAM, without its comments and white space. */
  source: number;
  /** The program's own data in the system area. */
  system: number;
}

export class OutsideUse {
  private sourceBytes = 0;
  /** By file. A word that pauses is read again, and so is a file that is loaded twice. */
  private readonly reached = new Map<string | undefined, number>();
  private readonly systemOffsets = new Set<number>();

  get totals(): Outside {
    return { source: this.sourceBytes, system: this.systemOffsets.size };
  }

  /** Each file's stretches must be told in order. */
  ranText({ file, bytes }: Source, start: number, end: number): void {
    const reached = this.reached.get(file) ?? 0;
    for (let at = Math.max(start, reached); at < end; at++) if (!isSpace(bytes[at])) this.sourceBytes++;
    this.reached.set(file, Math.max(end, reached));
  }

  ranBytes(count: number): void {
    this.sourceBytes += count;
  }

  usedSystem(offset: number, size: number): void {
    for (let at = offset; at < offset + size; at++) this.systemOffsets.add(at);
  }
}
