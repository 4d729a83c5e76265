// When two values are the same: for `==`, dict keys, `find` and `contains`. A value here is a tag and a payload.
import { floatOf, isText, Tag } from "./cells.ts";
import type { Strings } from "./strings.ts";
import type { Workspace } from "./workspace.ts";

const FNV_START = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;
const GOLDEN_RATIO = 0x9e3779b1 | 0;
const LONG_TEXT = 64;

/** Mixes 32 bits, one to one. */
export function scatter(bits: number): number {
  const mixed = Math.imul(bits ^ (bits >>> 16), GOLDEN_RATIO);
  return mixed ^ (mixed >>> 15);
}

export class Matching {
  private readonly bytes: Uint8Array;
  private readonly strings: Strings;

  constructor(private readonly space: Workspace) {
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

  /** Equal for values that are the same. A collection's depends on where it is. */
  hash(tag: Tag, payload: number): number {
    let bits = payload;
    if (tag === Tag.String || tag === Tag.Function) bits = this.hashString(payload);
    else if (tag === Tag.Char) bits = Math.imul(FNV_START ^ payload, FNV_PRIME);
    else if (tag === Tag.Float && floatOf(payload) === 0) bits = 0;
    return scatter(bits);
  }

  /** The first item of an array that is the same as the value, or -1. */
  search(array: number, tag: Tag, payload: number): number {
    const { arrays, fuel } = this.space;
    const length = arrays.checkedLength(array);
    if (tag === Tag.String && this.strings.length(payload) > LONG_TEXT) return this.searchForLongText(array, payload);
    let index = 0;
    while (index < length && !this.same(arrays.tagAt(array, index), arrays.payloadAt(array, index), tag, payload)) {
      index++;
    }
    fuel.work(index);
    return index < length ? index : -1;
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

  private isJust(string: number, char: number): boolean {
    return this.bytes[string] === 1 && this.bytes[string + 1] === char;
  }

  private sameStrings(left: number, right: number): boolean {
    const { strings } = this;
    const length = strings.length(left);
    if (length !== strings.length(right)) return false;
    return strings.compare(strings.start(left), length, strings.start(right), length) === 0;
  }

  private hashString(string: number): number {
    const { bytes, strings } = this;
    const start = strings.start(string);
    const length = strings.length(string);
    let hash = FNV_START;
    for (let at = start; at < start + length; at++) hash = Math.imul(hash ^ bytes[at], FNV_PRIME);
    if (length > LONG_TEXT) this.space.fuel.work(length >> 2);
    return hash;
  }
}
