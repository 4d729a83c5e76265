// A hash table over the chain of definitions in storage. It is only a cache, and is rebuilt from the chain.
// Definitions come and go in stack order. `shadow` has a word for each cell of storage, and for a definition they are
//
//   | name: ~the next cell to try in its bucket | link: ~what headed the bucket before | data: the definition before |
//
// So only names and links have negative shadows. Cell 0 means none, and its shadow is the newest definition.
// Neither array ever moves or grows, so translated code can have them built in.
import { CELL, type Memory, type Segment } from "./memory.ts";

export const NEXT = 0;
export const DISPLACED = 1;
export const PREVIOUS = 2;
export const NEWEST = 0;

const GOLDEN_RATIO = 0x9e3779b1 | 0;
const MIN_BUCKET_BITS = 8;
/** A definition takes three cells, so there are fewer than three in a bucket on average. */
const CELLS_PER_BUCKET = 8;

export class NameIndex {
  readonly buckets: Int32Array;
  readonly shadow: Int32Array;
  private readonly shift: number;
  private readonly view: DataView;
  private readonly storage: Segment;

  constructor({ ram, grant, storage }: Memory) {
    const cells = Math.ceil((grant.end - grant.start) / CELL);
    this.shift = Math.min(Math.clz32(cells / CELLS_PER_BUCKET), 32 - MIN_BUCKET_BITS);
    this.buckets = new Int32Array(1 << (32 - this.shift));
    this.shadow = new Int32Array(cells + 1);
    this.view = ram.view;
    this.storage = storage;
  }

  /** The cell of the newest definition, or 0. */
  get newest(): number {
    return this.shadow[NEWEST];
  }

  /** It is the name or the link of a definition. */
  holds(cell: number): boolean {
    return this.shadow[cell] < 0;
  }

  /** The cell of the newest definition of a name, or 0. */
  find(name: number): number {
    let cell = this.buckets[this.bucketOf(name)];
    while (cell > 0 && this.nameAt(cell) !== name) cell = this.nextAfter(cell);
    return cell;
  }

  /** Adds the definition that is at this cell. */
  push(cell: number): void {
    const { shadow, buckets } = this;
    const name = this.nameAt(cell);
    const bucket = this.bucketOf(name);
    const head = buckets[bucket];
    // Passing over what it hides keeps a deep recursion's locals from lengthening the bucket.
    shadow[cell + NEXT] = this.nameAt(head) === name && head !== 0 ? shadow[head + NEXT] : ~head;
    shadow[cell + DISPLACED] = ~head;
    shadow[cell + PREVIOUS] = shadow[NEWEST];
    shadow[NEWEST] = cell;
    buckets[bucket] = cell;
  }

  /** Removes the definitions above a cell, and gives the newest of the rest. Their names must still be in storage. */
  popAbove(floor: number): number {
    const { shadow, buckets, view, shift } = this;
    const { start } = this.storage;
    let cell = shadow[NEWEST];
    while (cell > floor && shadow[cell] < 0) {
      buckets[Math.imul(view.getInt32(start + cell * CELL, true), GOLDEN_RATIO) >>> shift] = ~shadow[cell + DISPLACED];
      shadow[cell + NEXT] = 0;
      shadow[cell + DISPLACED] = 0;
      cell = shadow[cell + PREVIOUS];
    }
    shadow[NEWEST] = cell;
    return cell;
  }

  clear(): void {
    this.buckets.fill(0);
    this.shadow.fill(0, 0, this.newest + PREVIOUS);
  }

  bucketOf(name: number): number {
    return Math.imul(name, GOLDEN_RATIO) >>> this.shift;
  }

  /** Always a lower cell, even when a poke has changed a name behind its back. */
  private nextAfter(cell: number): number {
    const next = ~this.shadow[cell + NEXT];
    return next > 0 && next < cell ? next : 0;
  }

  private nameAt(cell: number): number {
    return this.view.getInt32(this.storage.start + cell * CELL, true);
  }
}
