// A merge sort in the array's own bytes. It merges runs of 1 item, then of 2, and so on, and keeps in the registers which
// merge is next. So it can pause between any two, and the array then holds every item once.
import { MachineFault, ProgramError } from "../../board/errors.ts";
import { Cell, floatOf, isNumber, isText, Tag, typeName } from "../../memory/cells.ts";
import { ITEM_SIZES, ITEM_TAGS, Kind } from "../../memory/item-kinds.ts";
import { plural } from "../../text/wording.ts";
import { DictField } from "../memory/dicts.ts";
import type { Workspace } from "../memory/workspace.ts";
import { noSuchField } from "./fields.ts";
import { preview } from "./printer.ts";

/** Merges up to this long share their scratch. */
const SHARED_SCRATCH = 4096;
const sharedRun = new Int32Array(SHARED_SCRATCH);
const sharedTags = new Uint8Array(SHARED_SCRATCH);
const sharedKeys = new Int32Array(SHARED_SCRATCH);

/** Finds what each item is sorted by, as a number: itself, a float's rank, where a string is, or a char's code negated. */
class Keys {
  /** Of the key that `of` last gave. */
  tag = Tag.Unset;
  private definition = -1;
  private position = 0;

  constructor(
    private readonly space: Workspace,
    private readonly by: number | undefined,
  ) {}

  of(tag: Tag, payload: number): number {
    this.tag = tag;
    const key = this.by === undefined ? payload : this.within(tag, payload, this.by);
    if (this.tag === Tag.Float) return rankOf(key);
    return this.tag === Tag.Char ? ~key : key;
  }

  private within(tag: Tag, object: number, by: number): number {
    const { space } = this;
    if (tag === Tag.Struct) {
      const cell = space.structs.cellOf(object, this.fieldPosition(space.structs.definitionOf(object), by));
      this.tag = space.bytes[cell];
      return space.payload(cell);
    }
    if (tag === Tag.String) {
      this.tag = Tag.Char;
      return space.bytes[space.strings.start(object) + this.index(by, space.strings.length(object), tag)];
    }
    if (tag !== Tag.Array && tag !== Tag.Dict)
      throw refusal(`by ${preview(space, by)}: an item is ${typeName(tag)}, which has no parts`);
    const position = tag === Tag.Dict ? space.dicts.find(object, by) : this.index(by, space.arrays.length(object), tag);
    if (position < 0) throw refusal(`by ${preview(space, by)}: an item has no such key`);
    const array = object + (tag === Tag.Dict ? DictField.Values : 0);
    this.tag = space.arrays.tagAt(array, position);
    return space.arrays.payloadAt(array, position);
  }

  private index(by: number, length: number, tag: Tag): number {
    const { space } = this;
    if (space.bytes[by] === Tag.Integer && space.payload(by) >>> 0 < length) return space.payload(by);
    const holds = plural(length, tag === Tag.String ? "character" : "item");
    throw refusal(`by ${preview(space, by)}: an item is ${typeName(tag)} of ${holds}, with no such index`);
  }

  private fieldPosition(definition: number, by: number): number {
    if (definition === this.definition) return this.position;
    const { space } = this;
    const { strings } = space;
    if (!isText(space.bytes[by])) throw refusal(`structures by ${preview(space, by)}: give a field's name, in quotes`);
    const [name, length] = [strings.startIn(by), strings.lengthIn(by)];
    this.position = space.structs.positionOf(definition, name, length);
    if (this.position < 0) throw noSuchField(space, definition, space.ram.text(name, Math.min(length, 40)));
    this.definition = definition;
    return this.position;
  }
}

function refusal(problem: string): ProgramError {
  return new ProgramError(`sort() cannot sort ${problem}`);
}

/** An integer that orders floats as they are ordered, with nan last. */
function rankOf(bits: number): number {
  const magnitude = bits & 0x7fffffff;
  if (Number.isNaN(floatOf(bits))) return 0x7fffffff;
  return bits < 0 ? -magnitude | 0 : magnitude;
}

class Merger {
  private readonly keys: Keys;
  private readonly kind: Kind;
  private readonly items: number;
  private readonly keysAreText: boolean;

  constructor(
    private readonly space: Workspace,
    array: number,
    by: number | undefined,
  ) {
    this.keys = new Keys(space, by);
    this.kind = space.arrays.kind(array);
    this.items = space.arrays.items(array);
    this.keyAt(0);
    this.keysAreText = isText(this.keys.tag);
  }

  /** Before anything moves. */
  check(length: number): void {
    const { keys } = this;
    const first = keys.tag;
    if (!isNumber(first) && !isText(first) && first !== Tag.Boolean) {
      const hint =
        first > Tag.Function ? ': say which field, key or index to sort by, as in sort(a, "name") or sort(a, 0)' : "";
      throw refusal(`by ${typeName(first)}${hint}`);
    }
    for (let index = 1; index < length && this.kind === Kind.Cells; index++) {
      this.keyAt(index);
      if (keys.tag === first || (this.keysAreText && isText(keys.tag))) continue;
      throw refusal(`${typeName(first)}, at item 0, with ${typeName(keys.tag)}, at item ${index}`);
    }
  }

  /** Merges the sorted runs from `start` and from `middle`. The first is set aside, on the host, meanwhile. */
  merge(start: number, middle: number, end: number): void {
    const { space, kind, items } = this;
    const { arrays } = space;
    let rightKey = this.keyAt(middle);
    if (!this.comesBefore(rightKey, this.keyAt(middle - 1))) return;
    const count = middle - start;
    const isShort = count <= SHARED_SCRATCH;
    const run = isShort ? sharedRun : new Int32Array(count);
    const tags = isShort ? sharedTags : new Uint8Array(count);
    const keys = isShort ? sharedKeys : new Int32Array(count);
    for (let index = 0; index < count; index++) {
      tags[index] = this.tagAt(start + index);
      run[index] = arrays.read(kind, items, start + index);
      keys[index] = this.keys.of(tags[index], run[index]);
    }
    for (let left = 0, right = middle, to = start; left < count; to++) {
      if (right < end && this.comesBefore(rightKey, keys[left])) {
        arrays.write(kind, items, to, this.tagAt(right), arrays.read(kind, items, right));
        if (++right < end) rightKey = this.keyAt(right);
      } else arrays.write(kind, items, to, tags[left], run[left++]);
    }
  }

  private tagAt(index: number): Tag {
    return this.kind === Kind.Cells ? this.space.bytes[this.items + index * Cell.Size] : ITEM_TAGS[this.kind];
  }

  private keyAt(index: number): number {
    return this.keys.of(this.tagAt(index), this.space.arrays.read(this.kind, this.items, index));
  }

  private comesBefore(key: number, other: number): boolean {
    if (!this.keysAreText) return key < other;
    const { strings } = this.space;
    if (key >= 0 && other >= 0) return strings.order(key, other) < 0;
    return this.textRank(key) < this.textRank(other);
  }

  /** Enough to order any text with a char: its first character, and whether it has more. */
  private textRank(key: number): number {
    if (key < 0) return ~key * 2;
    const { strings, bytes } = this.space;
    const length = strings.length(key);
    return length === 0 ? -1 : bytes[strings.start(key)] * 2 + (length > 1 ? 1 : 0);
  }
}

/** Sorts on until the slice is tired. `by` is the cell of a field's name, a key or an index. */
export function sortStep(space: Workspace, array: number, by: number | undefined): "busy" | undefined {
  const { words, R, fuel } = space;
  if (by !== undefined && space.bytes[by] === Tag.Function)
    throw refusal("by a function: give a field's name, a key or an index");
  const length = space.arrays.checkedLength(array);
  if (length === 0) return undefined;
  if (ITEM_SIZES[space.arrays.kind(array)] === undefined) throw new MachineFault("an array is damaged");
  const merger = new Merger(space, array, by);
  const isStarting = words[R.progress] === 0;
  if (isStarting) merger.check(length);
  let start = isStarting ? 0 : Math.max(words[R.progressDetail], 0);
  for (let width = Math.max(words[R.progress], 1); width < length; width *= 2, start = 0) {
    while (start + width < length) {
      const end = Math.min(start + 2 * width, length);
      merger.merge(start, start + width, end);
      fuel.work(end - start);
      start = end;
      if (!fuel.tired) continue;
      words[R.progress] = width;
      words[R.progressDetail] = start;
      return "busy";
    }
  }
  words[R.progress] = 0;
  return undefined;
}
