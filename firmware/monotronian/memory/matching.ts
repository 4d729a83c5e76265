// When two values are the same: for `==`, dict keys, `find` and `contains`. A value here is a tag and a payload.

import { Cell, floatOf, isText, Tag } from "../../memory/cells.ts";
import { Kind } from "../../memory/item-kinds.ts";
import type { WithArrays } from "./arrays.ts";
import type { Strings } from "./strings.ts";

export type WithMatching = WithArrays & { readonly matching: Matching };

const FNV_START = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;
const LONG_TEXT = 64;

export class Matching {
  private readonly bytes: Uint8Array;
  private readonly strings: Strings;

  constructor(private readonly space: WithArrays) {
    this.bytes = space.bytes;
    this.strings = space.strings;
  }

  /** False for types that `==` would refuse. */
  same(tag: Tag, payload: number, otherTag: Tag, other: number): boolean {
    if (tag !== otherTag) {
      if (!isText(tag) || !isText(otherTag)) return false;
      return tag === Tag.Char ? this.isJust(other, payload) : this.isJust(payload, other);
    }
    if (tag === Tag.String || tag === Tag.Function) return this.sameStrings(payload, other);
    return tag === Tag.Float ? floatOf(payload) === floatOf(other) : payload === other;
  }

  /** Equal for values that are the same. An integer's is itself, and a collection's is where it is. */
  hash(tag: Tag, payload: number): number {
    if (tag === Tag.String || tag === Tag.Function) return this.hashString(payload);
    if (tag === Tag.Char) return Math.imul(FNV_START ^ payload, FNV_PRIME);
    return tag === Tag.Float && floatOf(payload) === 0 ? 0 : payload;
  }

  /** The first item of an array that is the same as the value, or -1. */
  search(array: number, tag: Tag, payload: number): number {
    const { arrays, fuel } = this.space;
    const length = arrays.checkedLength(array);
    if (tag === Tag.String && this.strings.length(payload) > LONG_TEXT) return this.searchForLongText(array, payload);
    const index =
      tag === Tag.String && arrays.kind(array) === Kind.Cells
        ? this.searchCells(arrays.items(array), length, payload)
        : this.searchItems(array, length, tag, payload);
    fuel.work(index);
    return index < length ? index : -1;
  }

  /** Gives `length` if the value is absent. */
  private searchItems(array: number, length: number, tag: Tag, payload: number): number {
    const { arrays } = this.space;
    let index = 0;
    while (index < length && !this.same(arrays.tagAt(array, index), arrays.payloadAt(array, index), tag, payload))
      index++;
    return index;
  }

  /** Compares each string once, however many items share it, so that the work is bounded by the heap's size. */
  private searchForLongText(array: number, string: number): number {
    const { arrays, fuel } = this.space;
    const length = arrays.length(array);
    const wantedLength = this.strings.length(string);
    const tried = new Set<number>();
    fuel.work(length);
    for (let index = 0; index < length; index++) {
      if (arrays.tagAt(array, index) !== Tag.String) continue;
      const item = arrays.payloadAt(array, index);
      if (this.strings.length(item) !== wantedLength || tried.has(item)) continue;
      if (this.sameStrings(item, string)) return index;
      tried.add(item);
    }
    return -1;
  }

  /** For a string, as the fields of a record are looked up. Gives `length` if it is absent. */
  private searchCells(items: number, length: number, string: number): number {
    const { bytes, view } = this.space;
    for (let index = 0, cell = items; index < length; index++, cell += Cell.Size) {
      const tag = bytes[cell];
      const other = view.getInt32(cell + Cell.Payload, true);
      if (tag === Tag.String ? this.sameStrings(other, string) : tag === Tag.Char && this.isJust(string, other))
        return index;
    }
    return length;
  }

  private isJust(string: number, char: number): boolean {
    return this.bytes[string] === 1 && this.bytes[string + 1] === char;
  }

  sameStrings(left: number, right: number): boolean {
    if (left === right) return true;
    const { bytes } = this;
    const first = bytes[left];
    if (first !== bytes[right]) return false;
    if (first > LONG_TEXT) return this.sameLongStrings(left, right);
    let index = first;
    while (index > 0 && bytes[left + index] === bytes[right + index]) index--;
    return index === 0;
  }

  private sameLongStrings(left: number, right: number): boolean {
    const { strings } = this;
    const length = strings.length(left);
    if (length !== strings.length(right)) return false;
    return strings.compare(strings.start(left), length, strings.start(right), length) === 0;
  }

  hashString(string: number): number {
    const { bytes, strings } = this;
    const start = strings.start(string);
    const length = strings.length(string);
    let hash = FNV_START;
    for (let at = start; at < start + length; at++) hash = Math.imul(hash ^ bytes[at], FNV_PRIME);
    if (length > LONG_TEXT) this.space.fuel.work(length >> 2);
    return hash;
  }
}
