// A dict's entries are numbered as they come, so that removing one renumbers no other. This tells their positions.

const FEW_GAPS = 64;
/** Keeps them small integers, for a dict that is used as a queue. */
const LAST_FIRST = 2 ** 29;

export class Serials {
  count = 0;
  private first = 0;
  /** The serial numbers, in order, of entries that were removed from between others. */
  private readonly gaps: number[] = [];

  /** So many entries are gone that numbering afresh would be quicker. */
  get isWorn(): boolean {
    return this.gaps.length > FEW_GAPS + (this.count >> 2) || this.first > LAST_FIRST;
  }

  /** For an entry that is put last. */
  add(): number {
    return this.first + this.gaps.length + this.count++;
  }

  /** Gives the serial number that the entry had. */
  remove(position: number): number {
    const before = this.gapsUpTo(this.first + position, 1);
    const serial = this.first + position + before;
    this.count--;
    if (serial === this.first) this.first++;
    else if (position < this.count || before < this.gaps.length) this.gaps.splice(before, 0, serial);
    return serial;
  }

  positionOf(serial: number): number {
    return serial - this.first - (this.gaps.length === 0 ? 0 : this.gapsUpTo(serial, 0));
  }

  /** How many gaps are at `limit` or before, when each has been moved down by `closing` for each earlier one. */
  private gapsUpTo(limit: number, closing: number): number {
    const { gaps } = this;
    let low = 0;
    for (let high = gaps.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (gaps[middle] - middle * closing <= limit) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
