// Storage, in 32-bit cells. Programs can read and write all of it, names and links too.
//
//   | 0: scratch | name | link | data ... | name | link | data ... | here: cells stored into ... | reach
//
// A link is the cell of the previous definition's name, or 0. Cells past the end read 0 and take no RAM.
import { type Fuel, ProgramError } from "../../firmware/guest.ts";
import { CELL, type Memory, R, type Segment } from "./memory.ts";
import { NameIndex } from "./name-index.ts";

export const LINK = 1;
export const DATA = 2;
const DEFINITION_CELLS = 3;
const FIRST_DEFINITION = 1;
const INDEXING_WORK = 4;

enum Role {
  None,
  Name,
  Link,
}

const { here: HERE, latest: LATEST, reach: REACH } = R;

export class Storage {
  private readonly segment: Segment;
  private readonly words: Int32Array;
  private readonly view: DataView;
  /** A cache of the chain. It follows a change of name, and is dropped when a link changes. */
  private index: NameIndex | undefined = undefined;
  /** The `Role` of each cell in the index. */
  private indexed = new Uint8Array(0);
  /** The definition whose link leads nowhere, or 0. */
  private brokenAt = 0;

  constructor(
    private readonly memory: Memory,
    private readonly fuel: Fuel,
  ) {
    this.segment = memory.storage;
    this.words = memory.ram.words;
    this.view = memory.ram.view;
  }

  reset(): void {
    this.words[HERE] = FIRST_DEFINITION;
    this.words[LATEST] = 0;
    this.words[REACH] = 0;
    this.index = undefined;
  }

  fetch(cell: number): number {
    if (cell < 0) throw negativeAddress(cell);
    const at = this.segment.start + cell * CELL;
    return at < this.segment.end ? this.view.getInt32(at, true) : 0;
  }

  /** Stores, if that needs no more than a write. False if it does. */
  overwrite(cell: number, value: number): boolean {
    const at = this.segment.start + cell * CELL;
    if (cell < 0 || at >= this.segment.end) return false;
    if (cell < this.indexed.length && this.indexed[cell] !== Role.None) return false;
    this.view.setInt32(at, value, true);
    return true;
  }

  store(cell: number, value: number): void {
    if (cell < 0) throw negativeAddress(cell);
    if (cell * CELL >= this.segment.length) this.extendWithZeros(cell + 1);
    if (cell >= this.words[HERE]) this.words[REACH] = Math.max(this.words[REACH], cell + 1);
    else if (cell < this.indexed.length && this.indexed[cell] !== Role.None) this.reindex(cell, value);
    this.view.setInt32(this.segment.start + cell * CELL, value, true);
  }

  append(value: number): void {
    this.view.setInt32(this.allot(1), value, true);
  }

  /** Gives the address of the new definition's data. */
  define(name: number, value: number): number {
    const { words, view, index } = this;
    const cell = words[HERE];
    const at = this.allot(DEFINITION_CELLS);
    view.setInt32(at, name, true);
    view.setInt32(at + LINK * CELL, words[LATEST], true);
    view.setInt32(at + DATA * CELL, value, true);
    words[LATEST] = cell;
    if (index === undefined || index.isFull || cell + LINK >= this.indexed.length) this.index = undefined;
    else this.addToIndex(index, name, cell);
    return cell + DATA;
  }

  /** The address of the data of a name's newest definition, or 0. */
  find(name: number): number {
    const cell = (this.index ?? this.rebuildIndex()).find(name);
    if (cell !== 0) return cell + DATA;
    if (this.brokenAt === 0) return 0;
    throw new ProgramError(`the link in cell ${this.brokenAt + LINK} does not lead to an earlier definition`);
  }

  /** As `find`, but also 0 when the cache has to be made first. */
  findIndexed(name: number): number {
    const cell = this.index === undefined ? 0 : this.index.find(name);
    return cell === 0 ? 0 : cell + DATA;
  }

  /** What `=` gives: a name that is not found is defined. */
  addressOf(name: number): number {
    return this.find(name) || this.define(name, 0);
  }

  /** Goes back to an earlier `here` and `latest`, and frees the cells. */
  forget(here: number, latest: number): void {
    const { words, index } = this;
    words[HERE] = here;
    words[LATEST] = latest;
    this.segment.truncate(Math.max(here, words[REACH]) * CELL);
    if (index === undefined) return;
    for (let cell = index.newest; cell > latest && cell !== 0; cell = index.newest) {
      this.indexed[cell] = Role.None;
      this.indexed[cell + LINK] = Role.None;
      index.pop();
    }
    if (index.newest !== latest || this.brokenAt !== 0) this.index = undefined;
  }

  /** Notes the state that `rollBack` returns to. */
  checkpoint(): void {
    const { words } = this;
    words[R.hereBeforeStatement] = words[HERE];
    words[R.latestBeforeStatement] = words[LATEST];
    words[R.reachBeforeStatement] = words[REACH];
  }

  rollBack(): void {
    const { words } = this;
    words[REACH] = words[R.reachBeforeStatement];
    this.forget(words[R.hereBeforeStatement], words[R.latestBeforeStatement]);
  }

  /** The first cell of each definition, newest first, as far as the links are sound. */
  definitions(limit = Number.POSITIVE_INFINITY): number[] {
    const cells: number[] = [];
    let above = this.segment.length / CELL;
    let cell = this.words[LATEST];
    while (cell >= FIRST_DEFINITION && cell + DEFINITION_CELLS <= above && cells.length < limit) {
      cells.push(cell);
      above = cell;
      cell = this.fetch(cell + LINK);
    }
    return cells;
  }

  /** Moves `here` on, and gives the offset of the cells that it passed. */
  private allot(cells: number): number {
    const { segment, words } = this;
    const here = words[HERE];
    // The scratch cell is the only one that can be missing below `here`.
    if (segment.length === 0) this.extendWithZeros(here);
    const missing = (here + cells) * CELL - segment.length;
    if (missing > 0) segment.grow(missing);
    words[HERE] = here + cells;
    return segment.start + here * CELL;
  }

  private extendWithZeros(cells: number): void {
    const missing = Math.max(cells * CELL - this.segment.length, 0);
    const at = this.segment.grow(missing);
    this.memory.ram.bytes.fill(0, at, at + missing);
    this.memory.chargeFor(missing);
  }

  private addToIndex(index: NameIndex, name: number, cell: number): void {
    index.push(name, cell);
    this.indexed[cell] = Role.Name;
    this.indexed[cell + LINK] = Role.Link;
  }

  private reindex(cell: number, value: number): void {
    if (this.index === undefined || this.indexed[cell] === Role.Link) this.index = undefined;
    else this.fuel.work(this.index.rename(cell, value) * INDEXING_WORK);
  }

  private rebuildIndex(): NameIndex {
    const cells = this.definitions().reverse();
    const index = new NameIndex(cells.length);
    this.indexed = new Uint8Array(2 * ((cells.at(-1) ?? 0) + DEFINITION_CELLS));
    for (const cell of cells) this.addToIndex(index, this.fetch(cell), cell);
    this.brokenAt = cells.length > 0 && this.fetch(cells[0] + LINK) !== 0 ? cells[0] : 0;
    this.fuel.work(cells.length * INDEXING_WORK);
    this.memory.chargeFor(this.indexed.length);
    this.index = index;
    return index;
  }
}

function negativeAddress(cell: number): ProgramError {
  return new ProgramError(`address ${cell} is negative: storage starts at cell 0`);
}
