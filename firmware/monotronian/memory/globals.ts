// Global variables, at the top of the workspace. A new one goes below the others, so no cell ever moves.
//
//   length:u8  name…  cell
import { MachineFault } from "../../board/errors.ts";
import { Cell, Tag } from "../../memory/cells.ts";
import { NameTable } from "../../system/name-table.ts";
import type { Area } from "./area.ts";

export interface Global {
  readonly name: string;
  readonly start: number;
  readonly cell: number;
}

export class Globals {
  /** Of where their entries start. */
  private table?: NameTable;

  constructor(private readonly space: Area) {}

  /** Calls `visit` with each variable's cell and where its entry starts, newest first. */
  visitEach(visit: (cell: number, start: number) => void): void {
    const { bytes, globalsStart, end } = this.space;
    if (globalsStart < 0 || globalsStart > end || end > bytes.length)
      throw new MachineFault("the variables' bounds are damaged");
    for (let start = globalsStart; start < end; start += 1 + bytes[start] + Cell.Size) {
      visit(start + 1 + bytes[start], start);
    }
  }

  /** Oldest first. */
  list(): Global[] {
    const globals: Global[] = [];
    this.visitEach((cell, start) => globals.push({ name: this.space.ram.countedText(start), start, cell }));
    return globals.reverse();
  }

  /** The variable's cell, or 0 if there is none. */
  cellOf(name: string): number {
    this.table ??= this.newTable();
    const start = this.table.find(name);
    return start === undefined ? 0 : start + 1 + name.length;
  }

  /** `Unset` if there is no such variable. */
  tagOf(name: string): Tag {
    const cell = this.cellOf(name);
    return cell === 0 ? Tag.Unset : this.space.bytes[cell];
  }

  /** Adds a variable, as yet unset, and gives its cell. The stack moves down, and any object may move. */
  define(name: string): number {
    const { space } = this;
    space.lowerStack(1 + name.length + Cell.Size, "a variable");
    const cell = space.globalsStart + 1 + name.length;
    space.ram.setCountedText(space.globalsStart, name);
    space.set(cell, Tag.Unset, 0);
    this.table?.add(space.globalsStart);
    return cell;
  }

  dropCache(): void {
    this.table = undefined;
  }

  private newTable(): NameTable {
    const table = new NameTable((start) => this.space.ram.countedText(start));
    this.visitEach((_, start) => table.add(start));
    return table;
  }
}
