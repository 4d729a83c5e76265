// Arrays. Every name for one points to its header, so its items can move, grow and widen.
//
// What allocates takes the *cell* that holds the array, because the header may move. `part` is the header's
// distance from what that cell points to: a dict is two headers.

import { MachineFault } from "../../board/errors.ts";
import { ArrayField, capacityOf } from "../../memory/array-header.ts";
import { Cell, pointsToString, Tag } from "../../memory/cells.ts";
import { holds, ITEM_SIZES, ITEM_TAGS, joinKinds, Kind, kindFor, kindForRange } from "../../memory/item-kinds.ts";
import type { WithStrings } from "./strings.ts";
import { repeatBytes } from "./strings.ts";

export type WithArrays = WithStrings & { readonly arrays: Arrays };

const LEAST_SPARE_ITEMS = 3;
const FIRST_ROOM = (1 + LEAST_SPARE_ITEMS) * Cell.Size;
/** Copying 32 bytes is a unit of work. */
const WORK_SHIFT = 5;

export class Arrays {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;

  constructor(private readonly space: WithStrings) {
    this.bytes = space.bytes;
    this.view = space.view;
  }

  kind(array: number): Kind {
    return this.bytes[array];
  }

  length(array: number): number {
    return this.view.getInt32(array, true) >>> 8;
  }

  items(array: number): number {
    return this.view.getInt32(array + ArrayField.Items, true);
  }

  capacity(array: number): number {
    return capacityOf(this.view, array);
  }

  setCapacity(array: number, capacity: number): void {
    this.view.setUint16(array + ArrayField.Capacity, capacity, true);
    this.bytes[array + ArrayField.Capacity + 2] = capacity >> 16;
  }

  /** The length, for what is about to visit every item. */
  checkedLength(array: number): number {
    const length = this.length(array);
    const end = this.items(array) + length * ITEM_SIZES[this.kind(array)];
    if (length > 0 && !(end <= this.space.heap.top)) throw new MachineFault("an array is damaged");
    return length;
  }

  tagAt(array: number, index: number): Tag {
    const kind = this.kind(array);
    return kind === Kind.Cells ? this.bytes[this.items(array) + index * Cell.Size] : ITEM_TAGS[kind];
  }

  payloadAt(array: number, index: number): number {
    return this.read(this.kind(array), this.items(array), index);
  }

  load(array: number, index: number, cell: number): void {
    this.space.set(cell, this.tagAt(array, index), this.payloadAt(array, index));
  }

  /** Lays out a header whose items fill their capacity. */
  format(array: number, kind: Kind, length: number, items: number): void {
    const { view } = this;
    view.setInt32(array, (length << 8) | kind, true);
    // The capacity goes in as a word, whose first byte is then overwritten.
    view.setInt32(array + ArrayField.Capacity - 1, length << 8, true);
    view.setInt32(array + ArrayField.Items, items, true);
  }

  zeros(length: number): number {
    const array = this.allocate(Kind.Tiny, length);
    this.bytes.fill(0, array + ArrayField.Size, array + ArrayField.Size + length);
    this.space.fuel.work(length >> WORK_SHIFT);
    return array;
  }

  /** An array of the values in a frame's cells, which run downward from `first`. */
  fromCells(first: number, count: number): number {
    const kind = this.kindForCells(first, count, Cell.Size);
    if (kind === Kind.Cells)
      for (let index = 0; index < count; index++) this.space.strings.own(first - index * Cell.Size);
    const array = this.space.heap.allocate(ArrayField.Size + count * ITEM_SIZES[kind], "an array");
    this.fill(array, kind, array + ArrayField.Size, first, count, Cell.Size);
    return array;
  }

  /** The narrowest for the values in cells that run downward from `first`, `gap` bytes apart. */
  kindForCells(first: number, count: number, gap: number): Kind {
    const { view } = this;
    if (count === 0) return Kind.Tiny;
    const tag = view.getUint8(first);
    let least = 0;
    let most = 0;
    for (let cell = first, left = count; left > 0; left--, cell -= gap) {
      if (view.getUint8(cell) !== tag) return Kind.Cells;
      const payload = view.getInt32(cell + Cell.Payload, true);
      least = Math.min(least, payload);
      most = Math.max(most, payload);
    }
    return tag === Tag.Integer ? kindForRange(least, most) : kindFor(tag, 0);
  }

  /** Lays out a header, and at `items` the values of such cells. */
  fill(array: number, kind: Kind, items: number, first: number, count: number, gap: number): void {
    const { view } = this;
    const size = ITEM_SIZES[kind];
    this.format(array, kind, count, items);
    for (let cell = first, at = items, left = count; left > 0; left--, cell -= gap, at += size) {
      this.writeAt(at, size, view.getUint8(cell), view.getInt32(cell + Cell.Payload, true));
    }
  }

  /** A new array of some items of the one that `cell` points to. */
  slice(cell: number, from: number, count: number): number {
    const { space } = this;
    this.checkedLength(space.payload(cell));
    const kind = this.kindForItems(space.payload(cell), from, count);
    const array = this.allocate(kind, count);
    const source = space.payload(cell);
    const sourceKind = this.kind(source);
    this.convert(sourceKind, this.items(source) + from * ITEM_SIZES[sourceKind], kind, array + ArrayField.Size, count);
    return array;
  }

  /** A new array of the items of those in two cells. */
  concatenate(leftCell: number, rightCell: number): number {
    const { space } = this;
    const leftLength = this.checkedLength(space.payload(leftCell));
    const rightLength = this.checkedLength(space.payload(rightCell));
    const leftKind = this.kind(space.payload(leftLength > 0 ? leftCell : rightCell));
    const kind = rightLength > 0 ? joinKinds(leftKind, this.kind(space.payload(rightCell))) : leftKind;
    const array = this.allocate(kind, leftLength + rightLength);
    this.copyItems(space.payload(leftCell), kind, array + ArrayField.Size);
    this.copyItems(space.payload(rightCell), kind, array + ArrayField.Size + leftLength * ITEM_SIZES[kind]);
    return array;
  }

  /** A new array of the items of the one in a cell, so many times over. */
  repeat(cell: number, times: number): number {
    const length = this.checkedLength(this.space.payload(cell));
    const kind = this.kind(this.space.payload(cell));
    const array = this.allocate(kind, length * times);
    if (length * times === 0) return array;
    const size = length * ITEM_SIZES[kind];
    this.copyItems(this.space.payload(cell), kind, this.items(array));
    repeatBytes(this.bytes, this.items(array), size, size * times);
    this.space.fuel.work((size * times) >> WORK_SHIFT);
    return array;
  }

  /** Writes an array's items at an offset, as items of a kind that holds them. */
  copyItems(array: number, kind: Kind, to: number): void {
    this.convert(this.kind(array), this.items(array), kind, to, this.length(array));
  }

  reverse(array: number): void {
    const { bytes } = this;
    const size = ITEM_SIZES[this.kind(array)];
    const length = this.checkedLength(array);
    for (let low = this.items(array), high = low + (length - 1) * size; low < high; low += size, high -= size) {
      for (let byte = 0; byte < size; byte++) {
        const held = bytes[low + byte];
        bytes[low + byte] = bytes[high + byte];
        bytes[high + byte] = held;
      }
    }
    this.space.fuel.work(length >> 2);
  }

  /** The value gets that index, which may be the length. */
  insert(cell: number, index: number, valueCell: number): void {
    this.append(cell, 0, valueCell);
    const array = this.space.payload(cell);
    const size = ITEM_SIZES[this.kind(array)];
    const at = this.items(array) + index * size;
    const after = (this.length(array) - 1 - index) * size;
    this.bytes.copyWithin(at + size, at, at + after);
    this.write(this.kind(array), this.items(array), index, this.bytes[valueCell], this.space.payload(valueCell));
    this.space.fuel.work(after >> WORK_SHIFT);
  }

  set(cell: number, part: number, index: number, valueCell: number): void {
    const kind = this.prepare(cell, part, valueCell, 0);
    const items = this.items(this.space.payload(cell) + part);
    this.write(kind, items, index, this.bytes[valueCell], this.space.payload(valueCell));
  }

  append(cell: number, part: number, valueCell: number): void {
    const { space, view } = this;
    const tag = view.getUint8(valueCell);
    if (pointsToString(tag)) space.strings.own(valueCell);
    if (this.appendIfRoom(space.payload(cell) + part, tag, space.payload(valueCell))) return;
    const kind = this.prepare(cell, part, valueCell, 1);
    const array = space.payload(cell) + part;
    const length = this.length(array);
    this.write(kind, this.items(array), length, tag, space.payload(valueCell));
    this.setShape(array, kind, length + 1);
  }

  /** For a value that is no literal. False, with nothing done, if the array would have to grow or widen. Nothing moves. */
  appendIfRoom(array: number, tag: Tag, payload: number): boolean {
    const { view } = this;
    const shape = view.getInt32(array, true);
    const length = shape >>> 8;
    if (length === 0) return this.appendFirst(array, tag, payload);
    const kind = shape & 0xff;
    if (length >= capacityOf(view, array) || !holds(kind, tag, payload)) return false;
    this.write(kind, view.getInt32(array + ArrayField.Items, true), length, tag, payload);
    view.setInt32(array, shape + (1 << 8), true);
    return true;
  }

  /** Makes an array with items able to take this one too, within the bytes that they have. False if it cannot. */
  widenWhereItIs(array: number, tag: Tag, payload: number): boolean {
    const kind = this.kind(array);
    const length = this.length(array);
    const wider = joinKinds(kind, kindFor(tag, payload));
    const capacity = (this.heldBytes(array) / ITEM_SIZES[wider]) | 0;
    if (length >= capacity) return false;
    this.convert(kind, this.items(array), wider, this.items(array), length);
    this.setCapacity(array, capacity);
    this.setShape(array, wider, length);
    return true;
  }

  /** The shorter side closes the gap, so both ends of a queue are quick. */
  remove(array: number, index: number): void {
    const kind = this.kind(array);
    const size = ITEM_SIZES[kind];
    const items = this.items(array);
    const length = this.length(array) - 1;
    const at = items + index * size;
    const after = length - index;
    if (index < after) {
      if (index > 0) this.bytes.copyWithin(items + size, items, at);
      this.view.setInt32(array + ArrayField.Items, items + size, true);
      this.setCapacity(array, this.capacity(array) - 1);
    } else if (after > 0) this.bytes.copyWithin(at, at + size, at + size + after * size);
    this.space.fuel.work((Math.min(index, after) * size) >> WORK_SHIFT);
    this.setShape(array, kind, length);
  }

  private kindForItems(array: number, from: number, count: number): Kind {
    const widest = this.kind(array);
    const items = this.items(array);
    let kind = Kind.Tiny;
    for (let index = 0; index < count && (index === 0 || kind !== widest); index++) {
      const tag = widest === Kind.Cells ? this.bytes[items + (from + index) * Cell.Size] : ITEM_TAGS[widest];
      const needed = kindFor(tag, this.read(widest, items, from + index));
      kind = index === 0 ? needed : joinKinds(kind, needed);
    }
    return kind;
  }

  private setShape(array: number, kind: Kind, length: number): void {
    this.view.setInt32(array, (length << 8) | kind, true);
  }

  private allocate(kind: Kind, length: number): number {
    const array = this.space.heap.allocate(ArrayField.Size + length * ITEM_SIZES[kind], "an array");
    this.format(array, kind, length, array + ArrayField.Size);
    return array;
  }

  /** Makes the array able to hold the value, and `added` more items. Gives its kind. */
  private prepare(cell: number, part: number, valueCell: number, added: number): Kind {
    const { view } = this;
    const needed = kindFor(view.getUint8(valueCell), view.getInt32(valueCell + Cell.Payload, true));
    if (needed === Kind.Cells) this.space.strings.own(valueCell);
    const array = view.getInt32(cell + Cell.Payload, true) + part;
    const length = this.length(array);
    const kind = length === 0 ? needed : joinKinds(this.kind(array), needed);
    if (kind !== this.kind(array) || length + added > this.capacity(array)) this.reshape(cell, part, kind, added);
    return kind;
  }

  /** An array with no room yet gets enough for a few items of any kind, so that it can widen where it is. */
  private appendFirst(array: number, tag: Tag, payload: number): boolean {
    const { heap } = this.space;
    const kind = kindFor(tag, payload);
    const size = ITEM_SIZES[kind];
    const held = this.heldBytes(array);
    // It leaves the last of the room to those that ask for just what they need.
    if (held === 0 ? !heap.hasFree(2 * FIRST_ROOM) : held < size) return false;
    const items = held === 0 ? heap.take(FIRST_ROOM) : this.items(array);
    this.format(array, kind, ((held || FIRST_ROOM) / size) | 0, items);
    this.writeAt(items, size, tag, payload);
    this.setShape(array, kind, 1);
    return true;
  }

  private heldBytes(array: number): number {
    return this.capacity(array) * ITEM_SIZES[this.kind(array)];
  }

  private reshape(cell: number, part: number, kind: Kind, added: number): void {
    const { space } = this;
    let array = space.payload(cell) + part;
    const length = this.checkedLength(array);
    const size = ITEM_SIZES[kind];
    const needed = (length + added) * size;
    const welcome = added * (LEAST_SPARE_ITEMS + (length >> 1)) * size;
    let held = this.heldBytes(array);
    let items = this.items(array);
    if (held < needed) {
      const { heap } = space;
      // Items at the top of the heap grow where they are; others are copied there.
      const kept = held > 0 && items + held === heap.top ? held : 0;
      const free = heap.stressed ? 0 : heap.free;
      if (free >= needed - kept) {
        held = needed + Math.min(welcome, (free - (needed - kept)) >> 1);
        items = heap.allocate(held - kept, "an array") - kept;
      } else {
        const gap = this.openGapAfter(array, needed, welcome, this.bytes[cell] === Tag.Dict ? "a dict" : "an array");
        array = space.payload(cell) + part;
        items = gap.at - this.heldBytes(array);
        held = this.heldBytes(array) + gap.size;
      }
    }
    if (length > 0) this.convert(this.kind(array), this.items(array), kind, items, length);
    this.format(array, kind, length, items);
    this.setCapacity(array, (held / size) | 0);
  }

  private openGapAfter(array: number, needed: number, welcome: number, what: string): { at: number; size: number } {
    const { heap } = this.space;
    const plan = (): { at: number; size: number } => {
      const held = this.heldBytes(array);
      return { at: held > 0 ? this.items(array) + held : heap.top, size: needed - held };
    };
    return heap.openGap(plan, welcome, what);
  }

  /** From the last item down, so that an array can widen in place. */
  private convert(fromKind: Kind, from: number, toKind: Kind, to: number, count: number): void {
    const { bytes } = this;
    const size = ITEM_SIZES[toKind];
    if (ITEM_SIZES[fromKind] === size) {
      if (from !== to) this.space.strings.copy(to, from, count * size);
      this.space.fuel.work((count * size) >> WORK_SHIFT);
      return;
    }
    for (let index = count - 1; index >= 0; index--) {
      const tag = fromKind === Kind.Cells ? bytes[from + index * Cell.Size] : ITEM_TAGS[fromKind];
      this.write(toKind, to, index, tag, this.read(fromKind, from, index));
    }
    this.space.fuel.work(count);
  }

  read(kind: Kind, items: number, index: number): number {
    const { view } = this;
    switch (kind) {
      case Kind.Cells:
        return view.getInt32(items + index * Cell.Size + Cell.Payload, true);
      case Kind.Signed32:
      case Kind.Float:
        return view.getInt32(items + index * 4, true);
      case Kind.Small:
      case Kind.Unsigned16:
        return view.getUint16(items + index * 2, true);
      case Kind.Signed16:
        return view.getInt16(items + index * 2, true);
      case Kind.Signed8:
        return view.getInt8(items + index);
      default:
        return view.getUint8(items + index);
    }
  }

  write(kind: Kind, items: number, index: number, tag: Tag, payload: number): void {
    const size = ITEM_SIZES[kind];
    this.writeAt(items + index * size, size, tag, payload);
  }

  private writeAt(at: number, size: number, tag: Tag, payload: number): void {
    const { view } = this;
    if (size === 1) view.setUint8(at, payload);
    else if (size === 2) view.setInt16(at, payload, true);
    else if (size === 4) view.setInt32(at, payload, true);
    else {
      view.setUint8(at, tag);
      view.setInt32(at + Cell.Payload, payload, true);
    }
  }
}
