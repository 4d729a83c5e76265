// What arrays, dicts and strings do as a whole: slices, joins, repeats, and the turns of a `for … in`.
// Operands are cells in the frame, the first one highest, and the result replaces the first.
import { ProgramError } from "../../board/errors.ts";
import { Cell, isCollection, isText, Tag } from "../../memory/cells.ts";
import type { Workspace } from "../memory/workspace.ts";

export class Sequences {
  constructor(private readonly space: Workspace) {}

  /** Of an array, a dict, a string or a char. */
  lengthIn(cell: number): number {
    const { space } = this;
    return isCollection(space.bytes[cell]) ? space.arrays.length(space.payload(cell)) : space.strings.lengthIn(cell);
  }

  /** The cells are the array or string, the start and the end. */
  slice(cell: number): void {
    const { space } = this;
    const tag = space.bytes[cell];
    if (tag !== Tag.Array && !isText(tag))
      throw new ProgramError(`${space.structs.typeIn(cell)} cannot be sliced: only an array or a string can`);
    const length = this.lengthIn(cell);
    const from = Math.min(this.sliceEnd(cell - Cell.Size), length);
    const count = Math.max(Math.min(this.sliceEnd(cell - 2 * Cell.Size), length) - from, 0);
    if (tag === Tag.Array) space.set(cell, tag, space.arrays.slice(cell, from, count));
    else space.set(cell, Tag.String, space.strings.slice(cell, from, count));
  }

  /** `a + b` on two arrays or two dicts. */
  join(left: number): void {
    const { space } = this;
    const right = left - Cell.Size;
    if (space.bytes[left] === Tag.Array) {
      space.set(left, Tag.Array, space.arrays.concatenate(left, right));
      return;
    }
    space.set(left, Tag.Dict, space.dicts.copy(left));
    space.dicts.merge(left, right);
  }

  /** `a * n` or `n * a`, of the array or string in `cell`. */
  repeat(result: number, cell: number, countCell: number): void {
    const { space } = this;
    const times = Math.max(space.payload(countCell), 0);
    if (space.bytes[cell] === Tag.Array) space.set(result, Tag.Array, space.arrays.repeat(cell, times));
    else space.set(result, Tag.String, space.strings.repeat(cell, times));
  }

  /** Checks what a `for … in` is to go through, and tells whether it runs at all. */
  startsEach(cell: number): boolean {
    const { bytes, structs } = this.space;
    if (isCollection(bytes[cell]) || isText(bytes[cell])) return this.lengthIn(cell) > 0;
    const hint = bytes[cell] === Tag.Integer ? ": count with for i := 1 to n" : "";
    throw new ProgramError(`for ... in takes an array, a string or a dict, not ${structs.typeIn(cell)}${hint}`);
  }

  /** The cells are the collection, a position in it, and the one for the item there. */
  loadEach(cell: number): void {
    const { space } = this;
    const position = space.payload(cell - Cell.Size);
    const item = cell - 2 * Cell.Size;
    if (isCollection(space.bytes[cell])) space.arrays.load(space.payload(cell), position, item);
    else space.set(item, Tag.Char, space.bytes[space.strings.startIn(cell) + position]);
  }

  private sliceEnd(cell: number): number {
    const { space } = this;
    if (space.bytes[cell] !== Tag.Integer)
      throw new ProgramError(`a slice's ends must be integers, not ${space.structs.typeIn(cell)}`);
    const end = space.payload(cell);
    if (end < 0)
      throw new ProgramError(`a slice's ends cannot be negative, as ${end} is: count from the end with len()`);
    return end;
  }
}
