// Who allocated each byte of a heap. It is an observer's record, on the host, and changes nothing.
import type { Marker } from "./marker.ts";

export class Allocations {
  /** In order: where each run of bytes starts, and who allocated it. */
  private readonly starts: number[] = [];
  private readonly authors: number[] = [];
  private count = 0;

  note(start: number, author: number): void {
    if (this.count > 0 && this.authors[this.count - 1] === author) return;
    this.starts[this.count] = start;
    this.authors[this.count++] = author;
  }

  /** After a collection. A gap that it opened goes to the run before it, which is what grows there. */
  moved(marker: Marker, top: number): void {
    const { starts, authors, count } = this;
    this.count = 0;
    for (let index = 0; index < count; index++) {
      const start = marker.forward(starts[index]);
      const end = index + 1 < count ? marker.forward(starts[index + 1]) : top;
      if (end > start) this.note(start, authors[index]);
    }
  }

  /** Who allocated the byte at an offset. */
  authorOf(offset: number): number | undefined {
    let low = 0;
    for (let high = this.count; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return this.authors[low - 1];
  }

  /** The bytes of each author, in a heap that ends at `top`. */
  totals(top: number): Map<number, number> {
    const totals = new Map<number, number>();
    for (let index = 0; index < this.count; index++) {
      const size = (index + 1 < this.count ? this.starts[index + 1] : top) - this.starts[index];
      totals.set(this.authors[index], (totals.get(this.authors[index]) ?? 0) + size);
    }
    return totals;
  }
}
