// Tables for dicts' indexes. Making one costs the host more than filling it, so a few that are done with are kept.

/** In words. */
const LARGEST_KEPT = 1 << 16;
const KEPT_OF_EACH_SIZE = 8;

export class SlotPool {
  /** By their length. */
  private readonly spare = new Map<number, Int32Array[]>();

  take(length: number): Int32Array {
    return this.spare.get(length)?.pop()?.fill(0) ?? new Int32Array(length);
  }

  giveBack(slots: Int32Array): void {
    const alike = this.spare.get(slots.length) ?? [];
    if (slots.length > LARGEST_KEPT || alike.length === KEPT_OF_EACH_SIZE) return;
    alike.push(slots);
    this.spare.set(slots.length, alike);
  }
}
