// Accounts for the heap without touching it: which bytes each value reaches, and what they are.

import { MachineFault } from "../../board/errors.ts";
import { FONT_CELL } from "../../devices/font.ts";
import { ArrayField } from "../../memory/array-header.ts";
import { Cell, hasIdentity, pointsToString, Tag } from "../../memory/cells.ts";
import { ITEM_SIZES, Kind } from "../../memory/item-kinds.ts";
import type { Region } from "../../memory/regions.ts";
import { DictField } from "./dicts.ts";
import type { WithRoots } from "./tracer.ts";

enum Use {
  Garbage,
  Spare,
  Strings,
  Arrays,
  Dicts,
  Bitmap,
  Font,
}

const USES: readonly Pick<Region, "kind" | "name">[] = [
  { kind: "garbage", name: "garbage" },
  { kind: "spare", name: "spare capacity" },
  { kind: "data", name: "strings" },
  { kind: "data", name: "arrays" },
  { kind: "data", name: "dicts" },
  { kind: "data", name: "bitmap" },
  { kind: "data", name: "font" },
];

/** A use has one byte, so structures beyond this many share the last. */
const MOST_USES = 256;

export class Census {
  /** The objects that have been reached. */
  readonly arrays: number[] = [];
  readonly dicts: number[] = [];
  readonly structs: number[] = [];
  private visitedStructs = 0;
  /** After those of `Use`, one for each structure's name. */
  private readonly owners = [...USES];
  private readonly structUses = new Map<number, number>();
  /** A `Use` for each byte of the heap. What has not been reached yet is garbage. */
  private readonly uses: Uint8Array;
  private readonly start: number;
  private readonly pending: number[] = [];
  private counted = 0;

  constructor(private readonly space: WithRoots) {
    const { floor: start, top } = space.heap;
    if (start < 0 || top < start || top > space.bytes.length) throw new MachineFault("the heap's bounds are damaged");
    this.start = start;
    this.uses = new Uint8Array(top - start);
  }

  /** The bytes that a cell reaches and no earlier one did, without spare capacity. */
  count(cell: number): number {
    this.counted = 0;
    this.visit(cell);
    while (this.pending.length > 0 || this.visitedStructs < this.structs.length) {
      if (this.pending.length > 0) this.visitItems(this.pending.pop() as number);
      else this.visitFields(this.structs[this.visitedStructs++]);
    }
    return this.counted;
  }

  countRoots(): void {
    this.space.forEachRoot((start, end) => {
      for (let cell = start; cell < end; cell += Cell.Size) this.count(cell);
    });
  }

  /** What the screen holds. Counted first, the font is not taken for any other array. */
  countVideo(): void {
    const { heap, system, holdsFont } = this.space;
    const { bitmap } = system.devices;
    if (bitmap.isIn(heap.start, heap.top)) this.claim(bitmap.start, bitmap.end - bitmap.start, Use.Bitmap);
    if (!holdsFont) return;
    const array = this.space.payload(FONT_CELL);
    this.claim(array, ArrayField.Size, Use.Font);
    this.pending.push(array);
    this.count(FONT_CELL);
  }

  hasReached(offset: number): boolean {
    return this.uses[offset - this.start] !== Use.Garbage;
  }

  /** The whole heap, as counted so far. */
  regions(): Region[] {
    const { uses, start } = this;
    const regions: Region[] = [];
    for (let from = 0, to = 0; from < uses.length; from = to) {
      while (uses[to] === uses[from]) to++;
      const { kind, name } = this.owners[uses[from]];
      regions.push({ kind, name, start: start + from, end: start + to });
    }
    return regions;
  }

  private claim(offset: number, size: number, use: Use): void {
    const from = offset - this.start;
    for (let at = Math.max(from, 0); at < Math.min(from + size, this.uses.length); at++) this.uses[at] = use;
    if (use !== Use.Spare) this.counted += size;
  }

  private visit(cell: number): void {
    const { space } = this;
    const tag = space.bytes[cell];
    if (!pointsToString(tag) && !hasIdentity(tag)) return;
    const object = space.payload(cell);
    // A literal in the program counts as reached.
    if (this.hasReached(object)) return;
    if (pointsToString(tag)) this.claim(object, space.strings.size(object), Use.Strings);
    else if (tag === Tag.Struct) this.claimStruct(object);
    else if (tag === Tag.Array) {
      this.claim(object, ArrayField.Size, Use.Arrays);
      this.pending.push(object);
      this.arrays.push(object);
    } else {
      this.claim(object, DictField.Size, Use.Dicts);
      this.pending.push(object + DictField.Keys, object + DictField.Values);
      this.dicts.push(object);
    }
  }

  private claimStruct(struct: number): void {
    const { structs } = this.space;
    const definition = structs.definitionOf(struct);
    const use = this.structUses.get(definition) ?? this.newUse(structs.name(definition));
    this.structUses.set(definition, use);
    this.claim(struct, structs.valueSize(definition), use);
    if (!this.hasReached(definition)) this.claim(definition, structs.definitionSize(definition), use);
    this.structs.push(struct);
  }

  private newUse(name: string): number {
    const { owners } = this;
    if (owners.length < MOST_USES)
      owners.push({ kind: "data", name: owners.length < MOST_USES - 1 ? name : "structures" });
    return owners.length - 1;
  }

  private visitFields(struct: number): void {
    const { structs } = this.space;
    const count = structs.count(structs.definitionOf(struct));
    for (let position = 0; position < count; position++) this.visit(structs.cellOf(struct, position));
  }

  private visitItems(array: number): void {
    const { arrays } = this.space;
    const length = arrays.checkedLength(array);
    const kind = arrays.kind(array);
    const items = arrays.items(array);
    const size = ITEM_SIZES[kind];
    this.claim(items, length * size, this.uses[array - this.start]);
    this.claim(items + length * size, (arrays.capacity(array) - length) * size, Use.Spare);
    if (kind === Kind.Cells) for (let index = 0; index < length; index++) this.visit(items + index * Cell.Size);
  }
}
