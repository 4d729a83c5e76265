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
export const DEFINITION_CELLS = 3;
const FIRST_DEFINITION = 1;
const INDEXING_WORK = 4;

const { here: HERE, latest: LATEST, reach: REACH } = R;

export class Storage {
  /** It follows every change to the chain, once `prepare` has been called. */
  readonly index: NameIndex;
  private isPrepared = false;
  private readonly segment: Segment;
  private readonly words: Int32Array;
  private readonly view: DataView;
  /** The definition whose link leads nowhere, or 0. */
  private brokenAt = 0;

  constructor(
    private readonly memory: Memory,
    private readonly fuel: Fuel,
  ) {
    this.segment = memory.storage;
    this.words = memory.ram.words;
    this.view = memory.ram.view;
    this.index = new NameIndex(memory);
  }

  reset(): void {
    this.words[HERE] = FIRST_DEFINITION;
    this.words[LATEST] = 0;
    this.words[REACH] = 0;
    if (this.isPrepared) this.index.clear();
    this.isPrepared = false;
  }

  /** Comes before anything runs. */
  prepare(): void {
    if (!this.isPrepared) this.indexAbove(0);
    this.isPrepared = true;
  }

  fetch(cell: number): number {
    if (cell < 0) throw negativeAddress(cell);
    const at = this.segment.start + cell * CELL;
    return at < this.segment.end ? this.view.getInt32(at, true) : 0;
  }

  store(cell: number, value: number): void {
    if (cell < 0) throw negativeAddress(cell);
    if (cell * CELL >= this.segment.length) this.extendWithZeros(cell + 1);
    if (cell >= this.words[HERE]) this.words[REACH] = Math.max(this.words[REACH], cell + 1);
    const isIndexed = this.index.holds(cell);
    // A new name leaves the older definitions as they were. A new link may lead anywhere.
    const isName = isIndexed && this.index.holds(cell + LINK);
    const kept = isIndexed ? this.index.popAbove(isName ? cell - 1 : 0) : 0;
    this.view.setInt32(this.segment.start + cell * CELL, value, true);
    if (isIndexed) this.indexAbove(kept);
  }

  append(value: number): void {
    this.view.setInt32(this.allot(1), value, true);
  }

  /** Gives the address of the new definition's data. */
  define(name: number, value: number): number {
    const { words, view } = this;
    const cell = words[HERE];
    const at = this.allot(DEFINITION_CELLS);
    view.setInt32(at, name, true);
    view.setInt32(at + LINK * CELL, words[LATEST], true);
    view.setInt32(at + DATA * CELL, value, true);
    words[LATEST] = cell;
    this.index.push(cell);
    return cell + DATA;
  }

  /** The address of the data of a name's newest definition, or 0. */
  find(name: number): number {
    const cell = this.index.find(name);
    if (cell !== 0) return cell + DATA;
    if (this.brokenAt === 0) return 0;
    throw new ProgramError(`the link in cell ${this.brokenAt + LINK} does not lead to an earlier definition`);
  }

  /** What `=` gives: a name that is not found is defined. */
  addressOf(name: number): number {
    return this.find(name) || this.define(name, 0);
  }

  /** Goes back to an earlier `here` and `latest`, and frees the cells. */
  forget(here: number, latest: number): void {
    const { words, index } = this;
    const isInStep = index.popAbove(latest) === latest && this.brokenAt === 0;
    words[HERE] = here;
    words[LATEST] = latest;
    this.segment.truncate(Math.max(here, words[REACH]) * CELL);
    if (!isInStep && this.isPrepared) this.indexAbove(index.popAbove(0));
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

  /** The first cell of each definition above `floor`, newest first, as far as the links are sound. */
  definitions(limit = Number.POSITIVE_INFINITY, floor = 0): number[] {
    const cells: number[] = [];
    let above = this.segment.length / CELL;
    let cell = this.words[LATEST];
    while (cell > floor && cell + DEFINITION_CELLS <= above && cells.length < limit) {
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

  /** Indexes the part of the chain that comes after `kept`, which is the newest in the index. */
  private indexAbove(kept: number): void {
    const cells = this.definitions(Number.POSITIVE_INFINITY, kept).reverse();
    for (const cell of cells) this.index.push(cell);
    if (kept === 0) this.brokenAt = cells.length > 0 && this.fetch(cells[0] + LINK) !== 0 ? cells[0] : 0;
    this.fuel.work(cells.length * INDEXING_WORK);
  }
}

function negativeAddress(cell: number): ProgramError {
  return new ProgramError(`address ${cell} is negative: storage starts at cell 0`);
}
