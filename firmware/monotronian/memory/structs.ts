// The values of structures.
//
//   value        definition:u32  a cell for each field
//   definition   its `struct` line, as a plain token:  token  length:u8  name…  count:u8  then each field as the name is
//
// The definition lies in the program, until an edit replaces it there: then it moves to the heap, for the values that
// still have its fields.
import { Cell, Tag, typeName } from "../../memory/cells.ts";
import type { WithStrings } from "./strings.ts";

export enum StructField {
  Definition = 0,
  Cells = 4,
}

export type WithStructs = WithStrings & { readonly structs: Structs };

export class Structs {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;

  constructor(private readonly space: WithStrings) {
    this.bytes = space.bytes;
    this.view = space.view;
  }

  definitionOf(struct: number): number {
    return this.view.getInt32(struct + StructField.Definition, true);
  }

  /** Of fields; the next five take a definition too. */
  count(definition: number): number {
    return this.bytes[this.countAt(definition)] | 0;
  }

  valueSize(definition: number): number {
    return StructField.Cells + this.count(definition) * Cell.Size;
  }

  definitionSize(definition: number): number {
    let at = this.countAt(definition) + 1;
    for (let left = this.count(definition); left > 0; left--) at += 1 + this.bytes[at];
    return at - definition;
  }

  name(definition: number): string {
    return this.space.ram.countedText(definition + 1);
  }

  fields(definition: number): string[] {
    const fields: string[] = [];
    for (let at = this.countAt(definition) + 1; fields.length < this.count(definition); at += 1 + this.bytes[at]) {
      fields.push(this.space.ram.countedText(at));
    }
    return fields;
  }

  /** The position of the field whose name is `length` characters at `name`, or -1. */
  positionOf(definition: number, name: number, length: number): number {
    const { bytes } = this;
    const count = this.count(definition);
    for (let position = 0, at = this.countAt(definition) + 1; position < count; position++, at += 1 + bytes[at]) {
      if (bytes[at] === length && this.space.strings.compare(at + 1, length, name, length) === 0) return position;
    }
    return -1;
  }

  cellOf(struct: number, position: number): number {
    return struct + StructField.Cells + position * Cell.Size;
  }

  /** A value of those in a frame's cells, which run downward from `first`. The definition is in the program. */
  fromCells(definition: number, first: number, count: number): number {
    const { space } = this;
    for (let index = 0; index < count; index++) space.strings.own(first - index * Cell.Size);
    const struct = space.heap.allocate(StructField.Cells + count * Cell.Size, "a structure");
    this.view.setInt32(struct + StructField.Definition, definition, true);
    for (let index = 0; index < count; index++) space.copy(this.cellOf(struct, index), first - index * Cell.Size);
    return struct;
  }

  /** A new value with the fields of the one in a cell. */
  copy(cell: number): number {
    const { space } = this;
    const size = this.valueSize(this.definitionOf(space.payload(cell)));
    const struct = space.heap.allocate(size, "a structure");
    this.bytes.copyWithin(struct, space.payload(cell), space.payload(cell) + size);
    return struct;
  }

  /** As `typeName`, but a structure is called by its own. */
  typeIn(cell: number): string {
    const tag = this.bytes[cell];
    if (tag !== Tag.Struct) return typeName(tag);
    const name = this.name(this.definitionOf(this.space.payload(cell)));
    return `${/^[aeiou]/i.test(name) ? "an" : "a"} ${name}`;
  }

  private countAt(definition: number): number {
    return definition + 2 + this.bytes[definition + 1];
  }
}
