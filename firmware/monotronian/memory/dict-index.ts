// A hash table from a dict's keys to their positions. It is a host cache, rebuilt from the keys whenever it is absent.
import { isCollection, Tag } from "./cells.ts";
import { scatter } from "./matching.ts";
import type { Workspace } from "./workspace.ts";

const LEAST_SLOTS = 32;
/** A slot is a hash, then 1 + the entry's serial number; 0 there marks it empty. */
const SLOT = 2;

export class DictIndex {
  /** Some key is a collection, whose hash changes when it moves. */
  dependsOnPlaces = false;
  /** Every key is an integer, and none has been removed. */
  isOfIntegers = true;
  private slots: Int32Array;
  private serials = 0;
  /** Serial numbers of removed entries, in order. A position is its serial number less those before it. */
  private readonly removed: number[] = [];

  constructor(
    private readonly space: Workspace,
    keys: number,
  ) {
    const length = space.arrays.checkedLength(keys);
    this.slots = new Int32Array(SLOT * Math.max(LEAST_SLOTS, 2 ** Math.ceil(Math.log2(length * 2))));
    for (let index = 0; index < length; index++) this.add(keys, index);
    space.fuel.work(length * 2);
  }

  /** So many entries are gone that a new index would be quicker. */
  get isWorn(): boolean {
    return this.removed.length > LEAST_SLOTS + (this.serials >> 2);
  }

  find(keys: number, tag: Tag, payload: number): number {
    const { arrays, matching } = this.space;
    const { slots } = this;
    const mask = slots.length - SLOT;
    const hash = matching.hash(tag, payload);
    for (let slot = (hash << 1) & mask; slots[slot + 1] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot] !== hash) continue;
      const serial = slots[slot + 1] - 1;
      const position = this.removed.length === 0 ? serial : this.positionOf(serial);
      if (position < 0) continue;
      if (matching.same(arrays.tagAt(keys, position), arrays.payloadAt(keys, position), tag, payload)) return position;
    }
    return -1;
  }

  /** When `isOfIntegers`. No two integers have one hash, so the keys themselves need not be read. */
  findInteger(key: number): number {
    const { slots } = this;
    const mask = slots.length - SLOT;
    const hash = scatter(key);
    let slot = (hash << 1) & mask;
    while (slots[slot] !== hash && slots[slot + 1] !== 0) slot = (slot + SLOT) & mask;
    return slots[slot + 1] - 1;
  }

  /** Notes the key that was just put last. */
  add(keys: number, position: number): void {
    const { arrays, matching } = this.space;
    const tag = arrays.tagAt(keys, position);
    const payload = arrays.payloadAt(keys, position);
    this.dependsOnPlaces ||= isCollection(tag);
    this.isOfIntegers &&= tag === Tag.Integer;
    if (++this.serials * SLOT * 2 > this.slots.length) this.grow();
    // Nothing matches nan, and any number of them can be keys.
    if (matching.same(tag, payload, tag, payload)) this.insert(matching.hash(tag, payload), this.serials);
  }

  remove(position: number): void {
    this.isOfIntegers = false;
    const before = this.countRemoved((serial, rank) => serial - rank <= position);
    this.removed.splice(before, 0, position + before);
  }

  private insert(hash: number, entry: number): void {
    const { slots } = this;
    const mask = slots.length - SLOT;
    let slot = (hash << 1) & mask;
    while (slots[slot + 1] !== 0) slot = (slot + SLOT) & mask;
    slots[slot] = hash;
    slots[slot + 1] = entry;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 2);
    for (let slot = 0; slot < old.length; slot += SLOT) if (old[slot + 1] !== 0) this.insert(old[slot], old[slot + 1]);
    this.space.fuel.work(this.serials);
  }

  private positionOf(wanted: number): number {
    const before = this.countRemoved((serial) => serial < wanted);
    return this.removed[before] === wanted ? -1 : wanted - before;
  }

  /** By bisection: `isBefore` holds for the first few of the removed entries. */
  private countRemoved(isBefore: (serial: number, rank: number) => boolean): number {
    let low = 0;
    for (let high = this.removed.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (isBefore(this.removed[middle], middle)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
