// When two values are the same: for `==`, dict keys, `find` and `contains`. A value here is a tag and a payload.
import { ArrayField } from "../../memory/array-header.ts";

import { Cell, floatOf, isText, Tag } from "../../memory/cells.ts";
import { holds, ITEM_SIZES, Kind } from "../../memory/item-kinds.ts";
import type { WithArrays } from "./arrays.ts";
import { hashWords, LAST_WORDS, MIDDLE_WORDS, mixed, OWN_BITS, SHORT_TEXT } from "./short-text.ts";
import type { Strings } from "./strings.ts";

export type WithMatching = WithArrays & { readonly matching: Matching };

const LONG_TEXT = 64;
const WORD = 4;

export class Matching {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly strings: Strings;
  /** The last offset where a word can be read. */
  private readonly lastWord: number;

  constructor(private readonly space: WithArrays) {
    this.bytes = space.bytes;
    this.view = space.view;
    this.lastWord = space.bytes.length - WORD;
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

  /** `==`: 1 or 0, or -1 for types that it refuses. */
  equality(tag: Tag, payload: number, otherTag: Tag, other: number): number {
    const isRefused = tag !== otherTag && tag !== Tag.Nil && otherTag !== Tag.Nil && !(isText(tag) && isText(otherTag));
    return isRefused ? -1 : this.same(tag, payload, otherTag, other) ? 1 : 0;
  }

  /** Equal for values that are the same. An integer's is itself, and a collection's is where it is. */
  hash(tag: Tag, payload: number): number {
    if (tag === Tag.String || tag === Tag.Function) return this.hashString(payload);
    if (tag === Tag.Char) return hashWords(1 | (payload << 8), 1 | (payload << 8), 1 | (payload << 8));
    return tag === Tag.Float && floatOf(payload) === 0 ? 0 : payload;
  }

  /** The first item of an array that is the same as the value, or -1; and so are the next two. */
  search(array: number, tag: Tag, payload: number): number {
    const { arrays, fuel } = this.space;
    fuel.work(arrays.checkedLength(array) >> 1);
    if (tag === Tag.Integer || tag === Tag.Char) return this.searchForScalar(array, tag, payload);
    return tag === Tag.String ? this.searchForString(array, payload) : this.searchItems(array, tag, payload);
  }

  /** For an integer or a char. Packed items are the same only if their bits are. */
  searchForScalar(array: number, tag: Tag, payload: number): number {
    const { view } = this;
    const shape = view.getInt32(array, true);
    const kind = shape & 0xff;
    if (kind === Kind.Cells) return this.searchItems(array, tag, payload);
    if (!holds(kind, tag, payload)) return -1;
    const length = shape >>> 8;
    const items = view.getInt32(array + ArrayField.Items, true);
    const size = ITEM_SIZES[kind];
    let index = 0;
    if (size === 1) while (index < length && view.getUint8(items + index) !== (payload & 0xff)) index++;
    else if (size === 2)
      while (index < length && view.getUint16(items + index * 2, true) !== (payload & 0xffff)) index++;
    else while (index < length && view.getInt32(items + index * WORD, true) !== payload) index++;
    return index < length ? index : -1;
  }

  searchForString(array: number, string: number): number {
    const { view } = this;
    const shape = view.getInt32(array, true);
    const length = shape >>> 8;
    if (length === 0) return -1;
    if (view.getUint8(string) > LONG_TEXT) return this.searchForLongText(array, string);
    if ((shape & 0xff) !== Kind.Cells) return this.searchItems(array, Tag.String, string);
    for (
      let index = 0, cell = view.getInt32(array + ArrayField.Items, true);
      index < length;
      index++, cell += Cell.Size
    ) {
      const tag = view.getUint8(cell);
      const other = view.getInt32(cell + Cell.Payload, true);
      if (tag === Tag.String ? this.sameStrings(other, string) : tag === Tag.Char && this.isJust(string, other))
        return index;
    }
    return -1;
  }

  private searchItems(array: number, tag: Tag, payload: number): number {
    const { arrays } = this.space;
    const length = arrays.length(array);
    for (let index = 0; index < length; index++) {
      if (this.same(arrays.tagAt(array, index), arrays.payloadAt(array, index), tag, payload)) return index;
    }
    return -1;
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

  sameStrings(left: number, right: number): boolean {
    const { view } = this;
    const length = view.getUint8(left);
    if (length !== view.getUint8(right)) return false;
    if (length > SHORT_TEXT || left > this.lastWord || right > this.lastWord) return this.sameLongStrings(left, right);
    const middle = MIDDLE_WORDS[length];
    const last = LAST_WORDS[length];
    const differences =
      (view.getInt32(left, true) ^ view.getInt32(right, true)) |
      (view.getInt32(left + middle, true) ^ view.getInt32(right + middle, true)) |
      (view.getInt32(left + last, true) ^ view.getInt32(right + last, true));
    return (differences & OWN_BITS[length]) === 0;
  }

  /** A string's first word, which may reach past its end. */
  private headOf(string: number): number {
    const { bytes } = this;
    if (string <= this.lastWord) return this.view.getInt32(string, true);
    return bytes[string] | (bytes[string + 1] << 8) | (bytes[string + 2] << 16);
  }

  private sameLongStrings(left: number, right: number): boolean {
    const { strings } = this;
    const length = strings.length(left);
    if (length !== strings.length(right)) return false;
    return strings.compare(strings.start(left), length, strings.start(right), length) === 0;
  }

  hashString(string: number): number {
    const { view } = this;
    const length = view.getUint8(string);
    if (length > SHORT_TEXT) return this.hashLongString(string);
    const own = OWN_BITS[length];
    const head = this.headOf(string) & own;
    if (own !== -1) return hashWords(head, head, head);
    return hashWords(
      head,
      view.getInt32(string + MIDDLE_WORDS[length], true),
      view.getInt32(string + LAST_WORDS[length], true),
    );
  }

  private hashLongString(string: number): number {
    const { view } = this;
    const size = this.strings.size(string);
    let hash = view.getInt32(string, true);
    for (let at = size - WORD; at > 0; at -= WORD) hash = mixed(hash, view.getInt32(string + at, true));
    this.space.fuel.work(size >> 3);
    return hash;
  }
}
