// The grant. Everything in it shares one gap of free space, so nothing is full until all of it is.
//
//   start                here         sp        rp             poolStart                     top
//   | bodies: tokens, data | data stack |  free   | return stack | literal pool | word headers |
//     -->                    -->                             <--                           <--
//
// Bodies and headers stay put, as programs hold their addresses. The stacks and the pool slide out of their way.
import {
  type Fuel,
  MachineFault,
  OutOfMemory,
  ProgramError,
  type Ram,
  type Span,
  withCommas,
} from "../../firmware/guest.ts";
import { CELL, R } from "./registers.ts";
import { MAX_OPERAND } from "./tokens.ts";

export const HEADER_SIZE = 24;
/** A pool entry is its value, widened to 64 bits. */
export const LITERAL_CELLS = 2;
const HEADER_CELLS = HEADER_SIZE / CELL;
const MAX_LITERALS = MAX_OPERAND + 1;
/** How many cells are copied or searched in one unit of work. */
const CELLS_PER_WORK = 8;
/** So few cells are not what used up the RAM. */
const SHALLOW = 8;

function cellsFor(bytes: number): number {
  return Math.ceil(bytes / CELL);
}

export class Memory {
  readonly cells: Int32Array;
  /** The offsets of the grant's ends, each on a cell boundary. */
  readonly start: number;
  readonly top: number;

  constructor(
    private readonly ram: Ram,
    grant: Span,
    private readonly fuel: Fuel,
  ) {
    this.cells = ram.words;
    this.start = cellsFor(grant.start) * CELL;
    this.top = Math.max(grant.end - (grant.end % CELL), this.start);
  }

  get here(): number {
    return this.cells[R.here];
  }

  /** The cell index of the bottom of the data stack. */
  get stackBase(): number {
    return (this.cells[R.here] + CELL - 1) >> 2;
  }

  /** The cell index of the pool's first entry, which is also the base of the return stack. */
  get poolStart(): number {
    return this.headersStart - this.cells[R.literalCount] * LITERAL_CELLS;
  }

  /** The cell index of the newest header. */
  get headersStart(): number {
    return (this.top >> 2) - this.cells[R.wordCount] * HEADER_CELLS;
  }

  get depth(): number {
    return this.cells[R.sp] - this.stackBase;
  }

  get returnDepth(): number {
    return this.poolStart - this.cells[R.rp];
  }

  /** The parts lie in order, as they always do unless a stray store has hit the registers. */
  private get isSound(): boolean {
    const { cells } = this;
    const countsFit = cells[R.wordCount] >= 0 && cells[R.literalCount] >= 0;
    const hereFits = this.here >= this.start && this.here <= this.top;
    return countsFit && hereFits && this.depth >= 0 && cells[R.sp] <= cells[R.rp] && this.returnDepth >= 0;
  }

  check(): void {
    if (!this.isSound) throw new MachineFault("the Forth's registers were overwritten");
  }

  reset(): void {
    this.cells[R.here] = this.start;
    this.cells[R.wordCount] = 0;
    this.cells[R.literalCount] = 0;
    this.clearStacks();
  }

  clearStacks(): void {
    this.cells[R.sp] = this.stackBase;
    this.cells[R.rp] = this.poolStart;
    this.cells[R.lp] = this.poolStart;
  }

  push(value: number): void {
    this.needStack(1);
    this.cells[this.cells[R.sp]++] = value;
  }

  /** The inner interpreter has checked that a word's arguments are there. */
  pop(): number {
    return this.cells[--this.cells[R.sp]];
  }

  /** The value `below` places under the top one. */
  peek(below = 0): number {
    return this.cells[this.cells[R.sp] - 1 - below];
  }

  pushReturn(value: number): void {
    this.needStack(1, true);
    this.cells[--this.cells[R.rp]] = value;
  }

  needStack(count: number, forReturn = false): void {
    if (this.cells[R.sp] + count > this.cells[R.rp]) this.need(count, this.blame(forReturn));
  }

  /** Adds zeroed bytes to the bodies, or takes some back. Gives the old `here`. */
  allot(size: number): number {
    const { cells, here, stackBase } = this;
    const shift = cellsFor(here + size) - stackBase;
    this.need(shift, "the dictionary");
    this.slide(stackBase, cells[R.sp], shift);
    cells[R.sp] += shift;
    cells[R.here] = here + size;
    if (size > 0) this.ram.bytes.fill(0, here, here + size);
    this.charge(Math.abs(shift));
    return here;
  }

  /** Adds a header and `size` bytes of body, or neither. */
  addHeader(size: number): void {
    this.need(HEADER_CELLS + cellsFor(this.here + size) - this.stackBase, "the dictionary");
    this.allot(size);
    this.slideReturnStack(this.headersStart, -HEADER_CELLS);
    this.cells[R.wordCount]++;
  }

  /** Takes back the newest header, the bodies from `here` on, and all but the first `literalCount` literals. */
  dropHeader(here: number, literalCount: number): void {
    const { cells } = this;
    const kept = Math.min(literalCount, cells[R.literalCount]);
    const freed = (cells[R.literalCount] - kept) * LITERAL_CELLS + HEADER_CELLS;
    this.slideReturnStack(this.poolStart + kept * LITERAL_CELLS, freed);
    cells[R.literalCount] = kept;
    cells[R.wordCount]--;
    this.allot(Math.min(Math.max(here, this.start), this.here) - this.here);
  }

  literal(index: number): number {
    if (index < 0 || index >= this.cells[R.literalCount]) throw new ProgramError(`there is no literal ${index}`);
    return this.cells[this.poolStart + index * LITERAL_CELLS];
  }

  /** The index of a value in the pool. A new one is added at the end. */
  intern(value: number): number {
    const { cells, poolStart, headersStart } = this;
    const count = cells[R.literalCount];
    this.charge(count);
    for (let index = 0; index < count; index++) if (cells[poolStart + index * LITERAL_CELLS] === value) return index;
    if (count >= MAX_LITERALS) throw new ProgramError(`the literal pool is limited to ${withCommas(count)} numbers`);
    this.need(LITERAL_CELLS, "the literal pool");
    this.slideReturnStack(headersStart, -LITERAL_CELLS);
    cells[headersStart - LITERAL_CELLS] = value;
    cells[headersStart - 1] = value >> 31;
    return cells[R.literalCount]++;
  }

  /** Accounts for going over that many cells. */
  charge(count: number): void {
    this.fuel.work(Math.ceil(count / CELLS_PER_WORK));
  }

  /** What has filled the gap, which need not be the stack that found it full. */
  private blame(forReturn: boolean): string {
    const { depth, returnDepth } = this;
    const stack = (isReturn: boolean): string => (isReturn ? "the return stack" : "the data stack");
    if (depth + returnDepth > SHALLOW) return stack(returnDepth > depth);
    const dictionaryCells = (this.top - this.start) / CELL - depth - returnDepth;
    return dictionaryCells > SHALLOW ? `${stack(forReturn)}, beside a full dictionary` : stack(forReturn);
  }

  private need(count: number, what: string): void {
    const free = this.cells[R.rp] - this.cells[R.sp];
    if (count > free) throw new OutOfMemory(what, count * CELL, free * CELL);
  }

  /** Moves the return stack, and with it the pool as far as `end`. */
  private slideReturnStack(end: number, shift: number): void {
    this.slide(this.cells[R.rp], end, shift);
    this.cells[R.rp] += shift;
    this.cells[R.lp] += shift;
  }

  private slide(start: number, end: number, shift: number): void {
    if (shift === 0 || start === end) return;
    this.cells.copyWithin(start + shift, start, end);
    this.charge(end - start);
  }
}
