// A dict is two array headers side by side: its keys, then its values, both in order of insertion.

import { ArrayField, capacityOf } from "../../memory/array-header.ts";
import { Cell, pointsToString, Tag } from "../../memory/cells.ts";
import { holds, ITEM_SIZES, Kind, kindFor } from "../../memory/item-kinds.ts";
import { DictIndexes } from "./dict-indexes.ts";
import type { WithMatching } from "./matching.ts";
import { ROOM_FOR_LITERAL } from "./strings.ts";

export enum DictField {
  Keys = 0,
  Values = 11,
  Size = Values * 2,
}

/** In a frame: a key and its value. */
const ENTRY = 2 * Cell.Size;
const FIRST_ROOM = 6 * Cell.Size;
const FIRST_CAPACITIES = ITEM_SIZES.map((size) => FIRST_ROOM / size);
/** For a dict's first room and two of the longest literals, so that nothing is collected. */
const AMPLE_ROOM = 2 * (FIRST_ROOM + ROOM_FOR_LITERAL);
const PARTS = [DictField.Keys, DictField.Values];

export class Dicts {
  readonly indexes: DictIndexes;

  constructor(private readonly space: WithMatching) {
    this.indexes = new DictIndexes(space);
  }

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
    for (let key = first, left = count; left > 0; left--, key -= ENTRY) {
      this.store(cell, this.find(space.payload(cell), key), key, key - Cell.Size);
    }
    space.clearSpareCells();
    return space.payload(cell);
  }

  /** As `fromCells`, when no two keys are the same. The copies of literal keys lie just before it. */
  fromDistinctCells(first: number, count: number): number {
    const { arrays, strings, heap } = this.space;
    const firstValue = first - Cell.Size;
    const end = first - count * ENTRY;
    let copiesSize = 0;
    for (let key = first; key > end; key -= ENTRY) {
      if (strings.isLiteral(key)) copiesSize += strings.size(this.space.payload(key));
      strings.own(key - Cell.Size);
    }
    const keyKind = arrays.kindForCells(first, count, ENTRY);
    const valueKind = arrays.kindForCells(firstValue, count, ENTRY);
    const keysSize = count * ITEM_SIZES[keyKind];
    let dict = heap.allocate(copiesSize + DictField.Size + keysSize + count * ITEM_SIZES[valueKind], "a dict");
    for (let key = first; key > end; key -= ENTRY) if (strings.isLiteral(key)) dict = strings.moveTo(dict, key);
    arrays.fill(dict + DictField.Keys, keyKind, dict + DictField.Size, first, count, ENTRY);
    arrays.fill(dict + DictField.Values, valueKind, dict + DictField.Size + keysSize, firstValue, count, ENTRY);
    return dict;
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
    if (tag === Tag.String) return this.stringPosition(dict, payload);
    if (tag === Tag.Integer) return this.integerPosition(dict, payload);
    if (!this.isUnindexed(dict)) return this.indexes.of(dict).find(dict, tag, payload);
    const { matching } = this.space;
    return tag === Tag.Char ? matching.searchForScalar(dict, tag, payload) : matching.search(dict, tag, payload);
  }

  integerPosition(dict: number, key: number): number {
    if (this.isUnindexed(dict)) return this.space.matching.searchForScalar(dict, Tag.Integer, key);
    const index = this.indexes.of(dict);
    return index.isOfIntegers ? index.findInteger(key) : index.find(dict, Tag.Integer, key);
  }

  stringPosition(dict: number, string: number): number {
    if (this.isUnindexed(dict)) return this.space.matching.searchForString(dict, string);
    const index = this.indexes.of(dict);
    return index.isOfStrings ? index.findString(dict, string) : index.find(dict, Tag.String, string);
  }

  /** Stores a value at the position that `find` gave for its key. */
  store(cell: number, position: number, keyCell: number, valueCell: number): void {
    if (position >= 0) this.space.arrays.set(cell, DictField.Values, position, valueCell);
    else this.add(cell, keyCell, valueCell);
  }

  /** For a string that is not yet a key. False, with no entry added, if that is not quick. Nothing moves. */
  addIfRoom(dict: number, key: number, tag: Tag, payload: number): boolean {
    const { view, arrays, strings, heap } = this.space;
    if (!heap.hasFree(AMPLE_ROOM)) return false;
    const values = dict + DictField.Values;
    const shape = view.getInt32(dict, true);
    const length = shape >>> 8;
    let kind = view.getUint8(values);
    if (length === 0) kind = this.giveFirstRoom(dict, tag, payload);
    else if ((shape & 0xff) !== Kind.Cells || length >= capacityOf(view, dict)) return false;
    else if (!holds(kind, tag, payload) || length >= capacityOf(view, values)) {
      if (!arrays.widenWhereItIs(values, tag, payload)) return false;
      kind = view.getUint8(values);
    }
    const keyCell = view.getInt32(dict + ArrayField.Items, true) + length * Cell.Size;
    view.setUint8(keyCell, Tag.String);
    view.setInt32(keyCell + Cell.Payload, strings.ownedInFreeRoom(key), true);
    const value = pointsToString(tag) ? strings.ownedInFreeRoom(payload) : payload;
    arrays.write(kind, view.getInt32(values + ArrayField.Items, true), length, tag, value);
    view.setInt32(dict, ((length + 1) << 8) | Kind.Cells, true);
    view.setInt32(values, ((length + 1) << 8) | kind, true);
    this.indexes.added(dict, length, Tag.String, key);
    return true;
  }

  /** As `addIfRoom`, for a key that is not a string, when nothing at all must be allocated. */
  addPlainIfRoom(dict: number, keyTag: Tag, key: number, tag: Tag, payload: number): boolean {
    const { view, arrays, heap } = this.space;
    const values = dict + DictField.Values;
    const length = view.getInt32(dict, true) >>> 8;
    const keyKind = view.getUint8(dict);
    const kind = view.getUint8(values);
    if (length === 0 || length >= capacityOf(view, dict) || length >= capacityOf(view, values)) return false;
    if (!holds(keyKind, keyTag, key) || !holds(kind, tag, payload)) return false;
    if (pointsToString(tag) && payload < heap.start) return false;
    arrays.write(keyKind, view.getInt32(dict + ArrayField.Items, true), length, keyTag, key);
    arrays.write(kind, view.getInt32(values + ArrayField.Items, true), length, tag, payload);
    view.setInt32(dict, ((length + 1) << 8) | keyKind, true);
    view.setInt32(values, ((length + 1) << 8) | kind, true);
    this.indexes.added(dict, length, keyTag, key);
    return true;
  }

  /** Most dicts with string keys are records, of a few fields. Gives the kind that the first value needs. */
  private giveFirstRoom(dict: number, tag: Tag, payload: number): Kind {
    const { arrays, heap } = this.space;
    const items = heap.take(2 * FIRST_ROOM);
    const kind = kindFor(tag, payload);
    arrays.format(dict + DictField.Keys, Kind.Cells, FIRST_ROOM / Cell.Size, items);
    arrays.format(dict + DictField.Values, kind, FIRST_CAPACITIES[kind], items + FIRST_ROOM);
    return kind;
  }

  remove(dict: number, position: number): void {
    this.indexes.removing(dict, position);
    this.space.arrays.remove(dict + DictField.Keys, position);
    this.space.arrays.remove(dict + DictField.Values, position);
  }

  private isUnindexed(dict: number): boolean {
    return this.space.arrays.length(dict) <= this.indexes.unindexed;
  }

  private add(cell: number, keyCell: number, valueCell: number): void {
    const { space } = this;
    const { arrays } = space;
    const position = arrays.length(space.payload(cell));
    const isByString = space.bytes[keyCell] === Tag.String;
    const key = space.payload(keyCell);
    const value = space.payload(valueCell);
    if (isByString && this.addIfRoom(space.payload(cell), key, space.bytes[valueCell], value)) return;
    arrays.append(cell, DictField.Keys, keyCell);
    try {
      arrays.append(cell, DictField.Values, valueCell);
    } catch (error) {
      arrays.remove(space.payload(cell), position);
      throw error;
    }
    this.indexes.added(space.payload(cell), position, space.bytes[keyCell], space.payload(keyCell));
  }
}
