// Tells the collector what is live. It keeps its own list of work, so deep data never deepens the host's stack.
// A run that just fits may collect at every allocation, so the fields are read here, and not through their owners.

import { MachineFault } from "../../board/errors.ts";
import { ArrayField, capacityOf } from "../../memory/array-header.ts";
import { Cell, Tag } from "../../memory/cells.ts";
import { doubled } from "../../memory/doubled.ts";
import { ITEM_SIZES, Kind } from "../../memory/item-kinds.ts";
import type { Marker } from "../../memory/marker.ts";
import type { WithArrays } from "./arrays.ts";
import { DictField } from "./dicts.ts";
import { Header } from "./strings.ts";
import type { WithStructs } from "./structs.ts";
import { StructField } from "./structs.ts";

/** Takes the cells from `start` up to `end`. */
export type VisitCells = (start: number, end: number) => void;

export type WithRoots = WithArrays & WithStructs & { forEachRoot(visit: VisitCells): void };

const FIRST_PENDING = 256;

export class Tracer {
  /** The start and end of each run of cells that is still to be traced. */
  private pending: Int32Array = new Int32Array(FIRST_PENDING);
  private pendingCount = 0;
  private readonly addRoots: VisitCells = (start, end) => this.add(start, end);

  constructor(private readonly space: WithRoots) {}

  trace(marker: Marker): void {
    const { space } = this;
    this.pendingCount = 0;
    space.system.devices.bitmap.trace(marker);
    space.forEachRoot(this.addRoots);
    space.fuel.work(this.tracePending(marker) >> 2);
  }

  /** Gives the count of cells. */
  private tracePending(marker: Marker): number {
    const { bytes, view, strings } = this.space;
    let cells = 0;
    while (this.pendingCount > 0) {
      const end = this.pending[--this.pendingCount];
      for (let cell = this.pending[--this.pendingCount]; cell < end; cell += Cell.Size, cells++) {
        const tag = bytes[cell];
        if (!(tag >= Tag.String && tag <= Tag.Struct)) continue;
        const object = view.getInt32(cell + Cell.Payload, true);
        if (!marker.contains(object)) {
          if (tag < Tag.Array) continue;
          throw new MachineFault("a value points outside the heap");
        }
        marker.pointer(cell + Cell.Payload);
        let size: number;
        if (tag < Tag.Array) {
          size = Header.Short + bytes[object];
          if (size > Header.LongMark) size = strings.size(object);
        } else if (marker.isKept(object)) continue;
        else if (tag === Tag.Struct) size = this.traceStruct(marker, object);
        else {
          size = tag === Tag.Dict ? DictField.Size : ArrayField.Size;
          for (let array = object; array < object + size; array += ArrayField.Size) this.traceItems(marker, array);
        }
        marker.keep(object, size);
      }
    }
    return cells;
  }

  private add(start: number, end: number): void {
    if (this.pendingCount === this.pending.length) this.pending = doubled(this.pending);
    this.pending[this.pendingCount++] = start;
    this.pending[this.pendingCount++] = end;
  }

  /** Gives its size. */
  private traceStruct(marker: Marker, struct: number): number {
    const { bytes, view } = this.space;
    const definition = view.getInt32(struct + StructField.Definition, true);
    const size = StructField.Cells + (bytes[definition + 2 + bytes[definition + 1]] | 0) * Cell.Size;
    this.add(struct + StructField.Cells, struct + size);
    if (marker.contains(definition)) this.keepDefinition(marker, struct, definition);
    return size;
  }

  private keepDefinition(marker: Marker, struct: number, definition: number): void {
    if (!marker.isKept(definition)) marker.keep(definition, this.space.structs.definitionSize(definition));
    marker.pointer(struct + StructField.Definition);
  }

  private traceItems(marker: Marker, array: number): void {
    const { view, arrays } = this.space;
    const shape = view.getInt32(array, true);
    const kind = shape & 0xff;
    const length = shape >>> 8;
    let capacity = capacityOf(view, array);
    if (kind > Kind.Cells || length > capacity) throw new MachineFault("an array is damaged");
    if (length < capacity) {
      if (marker.trimming) {
        capacity = length;
        arrays.setCapacity(array, length);
      } else marker.spare += (capacity - length) * ITEM_SIZES[kind];
    }
    if (capacity === 0) return;
    const items = view.getInt32(array + ArrayField.Items, true);
    marker.keep(items, capacity * ITEM_SIZES[kind]);
    marker.pointer(array + ArrayField.Items);
    if (kind === Kind.Cells) this.add(items, items + length * Cell.Size);
  }
}
