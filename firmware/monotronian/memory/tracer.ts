// Tells the collector what is live. It keeps its own list of work, so deep data never deepens the host's stack.

import { MachineFault } from "../../board/errors.ts";
import { ArrayField } from "../../memory/array-header.ts";
import { Cell, Tag } from "../../memory/cells.ts";
import { ITEM_SIZES, Kind } from "../../memory/item-kinds.ts";
import type { Marker } from "../../memory/marker.ts";
import type { WithArrays } from "./arrays.ts";
import { DictField } from "./dicts.ts";
import type { WithStructs } from "./structs.ts";
import { StructField } from "./structs.ts";

export type WithRoots = WithArrays & WithStructs & { forEachRoot(visit: (cell: number) => void): void };

export class Tracer {
  private readonly pending: number[] = [];
  private readonly pendingStructs: number[] = [];

  constructor(private readonly space: WithRoots) {}

  trace(marker: Marker): void {
    const { pending, pendingStructs } = this;
    pending.length = pendingStructs.length = 0;
    this.space.system.devices.bitmap.trace(marker);
    this.space.forEachRoot((cell) => this.traceCell(marker, cell));
    while (pending.length + pendingStructs.length > 0) {
      if (pending.length > 0) this.traceItems(marker, pending.pop() as number);
      else this.traceFields(marker, pendingStructs.pop() as number);
    }
  }

  private traceCell(marker: Marker, cell: number): void {
    const { space } = this;
    const tag = space.bytes[cell];
    if (tag < Tag.String || tag > Tag.Struct) return;
    const object = space.payload(cell);
    if (tag < Tag.Array) {
      if (!marker.contains(object)) return;
      marker.keep(object, space.strings.size(object));
    } else if (!marker.contains(object)) throw new MachineFault("a value points outside the heap");
    else if (tag === Tag.Struct) {
      if (!marker.isKept(object)) this.keepStruct(marker, object);
    } else if (!marker.isKept(object)) {
      marker.keep(object, tag === Tag.Dict ? DictField.Size : ArrayField.Size);
      this.pending.push(object);
      if (tag === Tag.Dict) this.pending.push(object + DictField.Values);
    }
    marker.pointer(cell + Cell.Payload);
  }

  private keepStruct(marker: Marker, struct: number): void {
    const { structs } = this.space;
    const definition = structs.definitionOf(struct);
    marker.keep(struct, structs.valueSize(definition));
    this.pendingStructs.push(struct);
    if (!marker.contains(definition)) return;
    if (!marker.isKept(definition)) marker.keep(definition, structs.definitionSize(definition));
    marker.pointer(struct + StructField.Definition);
  }

  private traceFields(marker: Marker, struct: number): void {
    const { structs } = this.space;
    const end = struct + structs.valueSize(structs.definitionOf(struct));
    for (let cell = struct + StructField.Cells; cell < end; cell += Cell.Size) this.traceCell(marker, cell);
  }

  private traceItems(marker: Marker, array: number): void {
    const { arrays } = this.space;
    const kind = arrays.kind(array);
    const length = arrays.length(array);
    if (kind > Kind.Cells || length > arrays.capacity(array)) throw new MachineFault("an array is damaged");
    if (marker.trimming) arrays.setCapacity(array, length);
    const capacity = arrays.capacity(array);
    if (capacity === 0) return;
    const items = arrays.items(array);
    marker.spare += (capacity - length) * ITEM_SIZES[kind];
    marker.keep(items, capacity * ITEM_SIZES[kind]);
    marker.pointer(array + ArrayField.Items);
    if (kind !== Kind.Cells) return;
    for (let index = 0; index < length; index++) this.traceCell(marker, items + index * Cell.Size);
    this.space.fuel.work(length >> 1);
  }
}
