// Goes through the words of a run of bytes, or through its parts between separators.
import { isSpace } from "./cp850.ts";
import { Search } from "./search.ts";

export interface Parts {
  /** Where the present part is. */
  readonly start: number;
  readonly length: number;
  /** Moves to the first part, and then to each of the others. False when there are no more. */
  advance(): boolean;
}

export class Words implements Parts {
  length = 0;

  constructor(
    private readonly bytes: Uint8Array,
    public start: number,
    private readonly end: number,
  ) {}

  advance(): boolean {
    const { bytes, end } = this;
    let from = this.start + this.length;
    while (from < end && isSpace(bytes[from])) from++;
    let to = from;
    while (to < end && !isSpace(bytes[to])) to++;
    this.start = from;
    this.length = to - from;
    return to > from;
  }
}

/** An empty separator lies at each end, and between each two characters. */
export class Separated implements Parts {
  start = 0;
  length = 0;
  private readonly search: Search;
  /** How far beyond its start a part ends at the least. */
  private least = 0;

  constructor(
    bytes: Uint8Array,
    private next: number,
    private readonly end: number,
    separator: number,
    private readonly gap: number,
  ) {
    this.search = new Search(bytes, separator, gap);
  }

  advance(): boolean {
    const { next, end, gap } = this;
    if (next > end) return false;
    const found = gap > 0 ? this.search.find(next, end) : this.nextBoundary();
    this.start = next;
    this.length = (found < 0 ? end : found) - next;
    this.next = found < 0 ? end + 1 : found + gap;
    return true;
  }

  private nextBoundary(): number {
    const boundary = this.next + this.least;
    this.least = 1;
    return boundary <= this.end ? boundary : -1;
  }
}
