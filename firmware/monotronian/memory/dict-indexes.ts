// The indexes of the larger dicts. They are a host cache, with a cap: each is built again when it is next needed.
import type { Tag } from "../../memory/cells.ts";
import type { Marker } from "../../memory/marker.ts";
import { DictIndex } from "./dict-index.ts";
import type { WithMatching } from "./matching.ts";
import { SlotPool } from "./slot-pool.ts";

const FIRST_UNINDEXED = 12;
const MOST_UNINDEXED = 200;
/** One dict that fills RAM needs about 4 bytes of the host's for each of its own. */
const BASE_CAP = 4 << 20;
const CAP_PER_BYTE_OF_RAM = 4;
const NO_DICT = -1;

export class DictIndexes {
  /** Up to this many keys are searched one by one. A dict that shrinks keeps its index down to half of that. */
  unindexed = FIRST_UNINDEXED;
  private indexes = new Map<number, DictIndex>();
  private readonly pool = new SlotPool();
  /** In bytes of the host's. */
  private held = 0;
  /** A loop seldom works on more than two dicts. */
  private lastDict = NO_DICT;
  private lastIndex: DictIndex | undefined = undefined;
  private otherDict = NO_DICT;
  private otherIndex: DictIndex | undefined = undefined;

  constructor(private readonly space: WithMatching) {}

  /** For a dict of more than `unindexed` keys. */
  of(dict: number): DictIndex {
    return (dict === this.lastDict ? this.lastIndex : this.ifAny(dict)) ?? this.build(dict);
  }

  /** After a key has been put last. */
  added(dict: number, position: number, tag: Tag, payload: number): void {
    const index = this.mayHaveIndex(position) ? this.ifAny(dict) : undefined;
    if (!index) return;
    index.add(tag, payload);
    if (index.isCrowded) this.grow(index);
  }

  private grow(index: DictIndex): void {
    this.held -= index.hostBytes;
    index.grow();
    this.held += index.hostBytes;
    this.keepUnderCap();
  }

  /** Before a key is taken out. */
  removing(dict: number, position: number): void {
    const length = this.space.arrays.length(dict);
    const index = this.mayHaveIndex(length) ? this.ifAny(dict) : undefined;
    index?.remove(dict, position);
    if (!index || (!index.isWorn && this.mayHaveIndex(length - 1))) return;
    this.indexes.delete(dict);
    this.held -= index.hostBytes;
    index.release();
    this.forgetRecent();
  }

  moved(marker: Marker): void {
    const { indexes } = this;
    if (indexes.size === 0) return;
    this.drop();
    for (const [dict, index] of indexes) {
      if (marker.isKept(dict) && !index.dependsOnPlaces) this.keep(marker.forward(dict), index);
      else index.release();
    }
  }

  drop(): void {
    this.indexes = new Map();
    this.held = 0;
    this.forgetRecent();
  }

  private mayHaveIndex(length: number): boolean {
    return length * 2 > this.unindexed;
  }

  private ifAny(dict: number): DictIndex | undefined {
    if (dict === this.lastDict) return this.lastIndex;
    const index = dict === this.otherDict ? this.otherIndex : this.indexes.get(dict);
    this.otherDict = this.lastDict;
    this.otherIndex = this.lastIndex;
    this.lastDict = dict;
    this.lastIndex = index;
    return index;
  }

  private build(dict: number): DictIndex {
    const index = new DictIndex(this.space, this.pool, dict);
    this.keep(dict, index);
    this.lastIndex = index;
    this.keepUnderCap();
    return index;
  }

  private keep(dict: number, index: DictIndex): void {
    this.indexes.set(dict, index);
    this.held += index.hostBytes;
  }

  /** Too many indexes are most likely many small ones, which are then done without. */
  private keepUnderCap(): void {
    if (this.indexes.size === 1 || this.held <= BASE_CAP + this.space.bytes.length * CAP_PER_BYTE_OF_RAM) return;
    this.drop();
    this.unindexed = Math.min(this.unindexed * 2, MOST_UNINDEXED);
  }

  private forgetRecent(): void {
    this.lastDict = this.otherDict = NO_DICT;
    this.lastIndex = this.otherIndex = undefined;
  }
}
