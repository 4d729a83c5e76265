// A dict is two array headers side by side: its keys, then its values, both in order of insertion.

import { ArrayField } from "../../memory/array-header.ts";
import { Cell, Tag } from "../../memory/cells.ts";
import { ITEM_SIZES, Kind } from "../../memory/item-kinds.ts";
import type { Marker } from "../../memory/marker.ts";
import { DictIndex } from "./dict-index.ts";
import type { WithMatching } from "./matching.ts";

export enum DictField {
  Keys = 0,
  Values = 11,
  Size = Values * 2,
}

const PARTS = [DictField.Keys, DictField.Values];
/** Up to this many keys are searched one by one. */
const UNINDEXED = 8;
const NO_DICT = -1;
/** By where a string lies: the position that it last had as a key. Each use checks it, so it can never be stale. */
const HINTS = new Int32Array(4096);

export class Dicts {
  private indexes = new Map<number, DictIndex>();
  private lastDict = NO_DICT;
  private lastIndex?: DictIndex;

  constructor(private readonly space: WithMatching) {}

  create(): number {
    const dict = this.space.heap.allocate(DictField.Size, "a dict");
    this.space.arrays.format(dict + DictField.Keys, Kind.Tiny, 0, 0);
    this.space.arrays.format(dict + DictField.Values, Kind.Tiny, 0, 0);
    return dict;
  }

  /** Of the keys and values in a frame's cells, which run downward from `first`, by turns. */
  fromCells(first: number, count: number): number {
    const { space } = this;
    const [cell] = space.spareCells;
    space.set(cell, Tag.Dict, this.create());
    for (let key = first, left = count; left > 0; left--, key -= 2 * Cell.Size) {
      this.store(cell, this.find(space.payload(cell), key), key, key - Cell.Size);
    }
    space.clearSpareCells();
    return space.payload(cell);
  }

  /** A new dict with the entries of the one in a cell. */
  copy(cell: number): number {
    const { space } = this;
    const { arrays } = space;
    const length = arrays.checkedLength(space.payload(cell));
    const kinds = PARTS.map((part) => arrays.kind(space.payload(cell) + part));
    const dict = space.heap.allocate(DictField.Size + length * (ITEM_SIZES[kinds[0]] + ITEM_SIZES[kinds[1]]), "a dict");
    let items = dict + DictField.Size;
    for (const [index, part] of PARTS.entries()) {
      arrays.format(dict + part, kinds[index], length, items);
      arrays.copyItems(space.payload(cell) + part, kinds[index], items);
      items += length * ITEM_SIZES[kinds[index]];
    }
    return dict;
  }

  /** Stores in the dict in `cell` every entry of the one in `otherCell`. */
  merge(cell: number, otherCell: number): void {
    const { space } = this;
    const { arrays } = space;
    const length = arrays.checkedLength(space.payload(otherCell));
    const [key, value] = space.spareCells;
    for (let index = 0; index < length; index++) {
      arrays.load(space.payload(otherCell) + DictField.Keys, index, key);
      arrays.load(space.payload(otherCell) + DictField.Values, index, value);
      this.store(cell, this.find(space.payload(cell), key), key, value);
    }
    space.clearSpareCells();
    space.fuel.work(length * 4);
  }

  /** The position of the key in a cell, or -1. */
  find(dict: number, keyCell: number): number {
    return this.position(dict, this.space.bytes[keyCell], this.space.payload(keyCell));
  }

  position(dict: number, tag: number, payload: number): number {
    const { space } = this;
    if (space.arrays.length(dict) <= UNINDEXED) return space.matching.search(dict, tag, payload);
    return (this.indexIfAny(dict) ?? this.buildIndex(dict)).find(dict, tag, payload);
  }

  /** As `position`, with less to do; and so is the next. */
  integerPosition(dict: number, key: number): number {
    const index = dict === this.lastDict ? this.lastIndex : undefined;
    return index?.isOfIntegers ? index.findInteger(key) : this.position(dict, Tag.Integer, key);
  }

  stringPosition(dict: number, string: number): number {
    const { view, matching } = this.space;
    const shape = view.getInt32(dict, true);
    const length = shape >>> 8;
    if (length === 0) return -1;
    const place = string & (HINTS.length - 1);
    const hint = HINTS[place];
    if (hint < length && (shape & 0xff) === Kind.Cells) {
      const key = view.getInt32(dict + ArrayField.Items, true) + hint * Cell.Size;
      const isRight =
        view.getUint8(key) === Tag.String && matching.sameStrings(view.getInt32(key + Cell.Payload, true), string);
      if (isRight) return hint;
    }
    const position = this.searchString(dict, string);
    if (position >= 0) HINTS[place] = position;
    return position;
  }

  /** Stores a value at the position that `find` gave for its key. */
  store(cell: number, position: number, keyCell: number, valueCell: number): void {
    if (position >= 0) this.space.arrays.set(cell, DictField.Values, position, valueCell);
    else this.add(cell, keyCell, valueCell);
  }

  remove(dict: number, position: number): void {
    this.space.arrays.remove(dict + DictField.Keys, position);
    this.space.arrays.remove(dict + DictField.Values, position);
    const index = this.indexIfAny(dict);
    index?.remove(position);
    if (!index?.isWorn) return;
    this.indexes.delete(dict);
    this.lastDict = NO_DICT;
  }

  moved(marker: Marker): void {
    if (this.indexes.size === 0) return;
    const { indexes } = this;
    this.dropIndexes();
    for (const [dict, index] of indexes) {
      if (marker.isKept(dict) && !index.dependsOnPlaces) this.indexes.set(marker.forward(dict), index);
    }
  }

  dropIndexes(): void {
    this.indexes = new Map();
    this.lastDict = NO_DICT;
  }

  private searchString(dict: number, string: number): number {
    const index = dict === this.lastDict ? this.lastIndex : undefined;
    return index?.isOfStrings ? index.findString(dict, string) : this.position(dict, Tag.String, string);
  }

  private add(cell: number, keyCell: number, valueCell: number): void {
    const { space } = this;
    const { arrays } = space;
    const position = arrays.length(space.payload(cell));
    arrays.append(cell, DictField.Keys, keyCell);
    try {
      arrays.append(cell, DictField.Values, valueCell);
    } catch (error) {
      arrays.remove(space.payload(cell), position);
      throw error;
    }
    const dict = space.payload(cell);
    if (this.indexes.size > 0) this.indexIfAny(dict)?.add(dict, position);
  }

  private indexIfAny(dict: number): DictIndex | undefined {
    if (dict !== this.lastDict) {
      this.lastDict = dict;
      this.lastIndex = this.indexes.get(dict);
    }
    return this.lastIndex;
  }

  private buildIndex(dict: number): DictIndex {
    this.lastIndex = new DictIndex(this.space, dict);
    this.indexes.set(dict, this.lastIndex);
    return this.lastIndex;
  }
}
