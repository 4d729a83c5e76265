// Tables for dicts' indexes. Making one costs the host more than filling it, so a few that are done with are kept.

/** In words. */
const MOST_KEPT = 1 << 20;
const KEPT_OF_EACH_SIZE = 8;

export class SlotPool {
  /** By their length. */
  private readonly spare = new Map<number, Int32Array[]>();
  private kept = 0;

  take(length: number): Int32Array {
    const slots = this.spare.get(length)?.pop();
    if (!slots) return new Int32Array(length);
    this.kept -= length;
    return slots.fill(0);
  }

  giveBack(slots: Int32Array): void {
    const alike = this.spare.get(slots.length) ?? [];
    if (this.kept + slots.length > MOST_KEPT || alike.length === KEPT_OF_EACH_SIZE) return;
    alike.push(slots);
    this.kept += slots.length;
    this.spare.set(slots.length, alike);
  }
}
