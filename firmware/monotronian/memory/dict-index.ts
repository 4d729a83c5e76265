// A hash table from a dict's keys to their positions. It is a host cache, rebuilt from the keys whenever it is absent.

import { ArrayField } from "../../memory/array-header.ts";
import { Cell, floatOf, hasIdentity, Tag } from "../../memory/cells.ts";
import type { WithMatching } from "./matching.ts";
import { Serials } from "./serials.ts";
import { hashWords, LAST_WORDS, MIDDLE_WORDS, OWN_BITS, SHORT_TEXT } from "./short-text.ts";
import type { SlotPool } from "./slot-pool.ts";

const LEAST_SLOTS = 64;
/** Slots for each key, at the least. */
const SPARSENESS = 2;
/** A slot is a hash, then 1 + the entry's serial number; 0 there marks it empty. */
const SLOT = 2;
/** Up to this size a table grows in bigger leaps, as making one costs more than filling it. */
const SMALL_TABLE = 1 << 12;
/** What the host takes for an index besides its slots. */
const OVERHEAD = 500;
const GOLDEN_RATIO = 0x9e3779b1 | 0;

export class DictIndex {
  /** Some key is a collection or a structure, whose hash changes when it moves. */
  dependsOnPlaces = false;
  /** Every key is of that type. */
  isOfIntegers = true;
  isOfStrings = true;
  private readonly view: DataView;
  /** The last offset where any short string's words can be read. */
  private readonly lastShortText: number;
  private slots: Int32Array;
  private readonly serials = new Serials();

  constructor(
    private readonly space: WithMatching,
    private readonly pool: SlotPool,
    keys: number,
  ) {
    this.view = space.view;
    this.lastShortText = space.bytes.length - SHORT_TEXT - 1;
    const { arrays } = space;
    const length = arrays.checkedLength(keys);
    this.slots = pool.take(SLOT * Math.max(LEAST_SLOTS, 2 ** Math.ceil(Math.log2(length * SPARSENESS))));
    for (let index = 0; index < length; index++) this.add(arrays.tagAt(keys, index), arrays.payloadAt(keys, index));
    space.fuel.work(length * 2);
  }

  get hostBytes(): number {
    return OVERHEAD + this.slots.length * Int32Array.BYTES_PER_ELEMENT;
  }

  /** It is not used again. */
  release(): void {
    this.pool.giveBack(this.slots);
  }

  /** It must grow before it takes another key. */
  get isCrowded(): boolean {
    return this.serials.count * SLOT * SPARSENESS > this.slots.length;
  }

  get isWorn(): boolean {
    return this.serials.isWorn;
  }

  find(keys: number, tag: Tag, payload: number): number {
    const { arrays, matching } = this.space;
    const { slots } = this;
    const mask = slots.length - SLOT;
    const hash = matching.hash(tag, payload);
    for (let slot = this.home(hash); slots[slot + 1] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot] !== hash) continue;
      const position = this.serials.positionOf(slots[slot + 1] - 1);
      if (matching.same(arrays.tagAt(keys, position), arrays.payloadAt(keys, position), tag, payload)) return position;
    }
    return -1;
  }

  /** When `isOfIntegers`. An integer is its own hash, so the keys need not be read. */
  findInteger(key: number): number {
    const { slots } = this;
    const mask = slots.length - SLOT;
    let slot = this.home(key);
    while (slots[slot] !== key && slots[slot + 1] !== 0) slot = (slot + SLOT) & mask;
    return slots[slot + 1] === 0 ? -1 : this.serials.positionOf(slots[slot + 1] - 1);
  }

  /** When `isOfStrings`. A short string's words are read once, for its hash and for comparing. */
  findString(keys: number, string: number): number {
    const { slots, view, lastShortText } = this;
    const length = view.getUint8(string);
    if (length > SHORT_TEXT || string > lastShortText) return this.find(keys, Tag.String, string);
    const own = OWN_BITS[length];
    const toMiddle = MIDDLE_WORDS[length];
    const toLast = LAST_WORDS[length];
    const head = view.getInt32(string, true) & own;
    const middle = view.getInt32(string + toMiddle, true) & own;
    const last = view.getInt32(string + toLast, true) & own;
    const hash = hashWords(head, middle, last);
    const mask = slots.length - SLOT;
    let slot = this.home(hash);
    while (slots[slot] !== hash && slots[slot + 1] !== 0) slot = (slot + SLOT) & mask;
    if (slots[slot + 1] === 0) return -1;
    const position = this.serials.positionOf(slots[slot + 1] - 1);
    const key = view.getInt32(view.getInt32(keys + ArrayField.Items, true) + position * Cell.Size + Cell.Payload, true);
    if (key > lastShortText) return this.find(keys, Tag.String, string);
    const differences =
      (view.getInt32(key, true) ^ head) |
      (view.getInt32(key + toMiddle, true) ^ middle) |
      (view.getInt32(key + toLast, true) ^ last);
    return (differences & own) === 0 ? position : this.find(keys, Tag.String, string);
  }

  /** Notes the key that was just put last. */
  add(tag: Tag, payload: number): void {
    this.dependsOnPlaces ||= hasIdentity(tag);
    this.isOfIntegers &&= tag === Tag.Integer;
    this.isOfStrings &&= tag === Tag.String;
    const serial = this.serials.add();
    // Nothing matches nan, and any number of them can be keys.
    const isNan = tag === Tag.Float && Number.isNaN(floatOf(payload));
    if (!isNan) this.insert(this.space.matching.hash(tag, payload), serial + 1);
  }

  /** Before the key is taken out. Later entries of its run move back, so that no search stops short of them. */
  remove(keys: number, position: number): void {
    const { arrays, matching } = this.space;
    const { slots } = this;
    const mask = slots.length - SLOT;
    const entry = this.serials.remove(position) + 1;
    let hole = this.home(matching.hash(arrays.tagAt(keys, position), arrays.payloadAt(keys, position)));
    while (slots[hole + 1] !== entry && slots[hole + 1] !== 0) hole = (hole + SLOT) & mask;
    for (let slot = (hole + SLOT) & mask; slots[slot + 1] !== 0; slot = (slot + SLOT) & mask) {
      if (((slot - this.home(slots[slot])) & mask) < ((slot - hole) & mask)) continue;
      slots[hole] = slots[slot];
      slots[hole + 1] = slots[slot + 1];
      hole = slot;
    }
    slots[hole + 1] = 0;
  }

  /** The top bits of the product, which spread evenly spaced keys evenly. */
  private home(hash: number): number {
    return (Math.imul(hash, GOLDEN_RATIO) >>> (Math.clz32(this.slots.length) + 2)) * SLOT;
  }

  private insert(hash: number, entry: number): void {
    const { slots } = this;
    const mask = slots.length - SLOT;
    let slot = this.home(hash);
    while (slots[slot + 1] !== 0) slot = (slot + SLOT) & mask;
    slots[slot] = hash;
    slots[slot + 1] = entry;
  }

  grow(): void {
    const old = this.slots;
    this.slots = this.pool.take(old.length * (old.length < SMALL_TABLE ? 4 : 2));
    for (let slot = 0; slot < old.length; slot += SLOT) if (old[slot + 1] !== 0) this.insert(old[slot], old[slot + 1]);
    this.pool.giveBack(old);
    this.space.fuel.work(this.serials.count);
  }
}
