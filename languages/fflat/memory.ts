// Shares the grant among the areas. Each grows upward, into the gap before the next.
//
//   | heap → | queue → | data stack → | … | call stack → | code → | names → | … | files → |
//
// When a gap closes, the heap is collected and the areas slide to share what is free. So room is refused only when
// the live bytes do not fit, and a program that runs in N bytes runs in N + 1.
import {
  type Fuel,
  Heap,
  MachineFault,
  OutOfMemory,
  type Ram,
  type RegionKind,
  type Span,
  type System,
  withCommas,
} from "../../firmware/guest.ts";
import { CELL_SIZE, isLargeCell, largeCell, largeSize, MAX_BITS, offsetOf, sizeForBits } from "./numbers.ts";
import { AREA_COUNT, Area, startRegister, topRegister } from "./registers.ts";

interface AreaFacts {
  name: string;
  kind: RegionKind;
  /** Its part of the free space when that is shared out. */
  share: number;
}

export const AREAS: Readonly<Record<Area, AreaFacts>> = {
  [Area.Heap]: { name: "big integers", kind: "data", share: 8 },
  [Area.Queue]: { name: "queue", kind: "stack", share: 8 },
  [Area.Stack]: { name: "data stack", kind: "stack", share: 8 },
  [Area.MacroQueue]: { name: "macro queue", kind: "stack", share: 1 },
  [Area.MacroStack]: { name: "macro stack", kind: "stack", share: 1 },
  [Area.Calls]: { name: "call stack", kind: "stack", share: 8 },
  [Area.Code]: { name: "code", kind: "code", share: 2 },
  [Area.Names]: { name: "names", kind: "code", share: 1 },
  [Area.Lines]: { name: "line table", kind: "code", share: 1 },
  [Area.MacroCode]: { name: "macro code", kind: "code", share: 1 },
  [Area.MacroNames]: { name: "macro names", kind: "code", share: 1 },
  [Area.MacroLines]: { name: "macro line table", kind: "code", share: 1 },
  [Area.Files]: { name: "loaded files", kind: "code", share: 1 },
};

export const ALL_AREAS: readonly Area[] = Array.from({ length: AREA_COUNT }, (_, area) => area);
const TOTAL_SHARES = ALL_AREAS.reduce((total, area) => total + AREAS[area].share, 0);
const MOVE_WORK = 50;
const BYTES_PER_WORK = 32;

/** An integer over the limit, which no amount of RAM would help. */
class NumberTooLarge extends OutOfMemory {
  constructor(free: number) {
    super("a number", sizeForBits(MAX_BITS + 1), free);
    this.message = `out of memory for a number: the limit is ${withCommas(MAX_BITS)} bits`;
  }
}

export class Memory {
  readonly ram: Ram;
  private readonly words: Int32Array;
  private readonly fuel: Fuel;
  private readonly heap: Heap;
  private readonly base: number;
  private readonly end: number;
  /** Scratch for `share`. */
  private readonly newStarts = new Int32Array(AREA_COUNT);

  constructor({ board, fuel, ram }: System, grant: Span) {
    this.ram = ram;
    this.words = ram.words;
    this.fuel = fuel;
    this.base = Math.ceil(grant.start / CELL_SIZE) * CELL_SIZE;
    this.end = Math.max(grant.end, this.base);
    const registers = {
      start: startRegister(Area.Heap),
      top: topRegister(Area.Heap),
      ceiling: startRegister(Area.Queue),
    };
    this.heap = new Heap(board, fuel, registers, {
      trace: (marker) =>
        this.forEachLargeCell((index) => {
          const at = offsetOf(this.words[index]);
          marker.keep(at, this.heapObjectSize(at));
        }),
      moved: (marker) =>
        this.forEachLargeCell((index) => {
          this.words[index] = largeCell(marker.forward(offsetOf(this.words[index])));
        }),
    });
  }

  reset(): void {
    this.words.fill(this.base, startRegister(Area.Heap), topRegister(Area.Files) + 1);
    this.share(Area.Stack, 0);
  }

  /** Everything else trusts the areas' registers, so they are checked once in each slice. */
  check(): void {
    let reached = this.base;
    for (const area of ALL_AREAS) {
      const [start, top] = [this.start(area), this.top(area)];
      const misaligned = area <= Area.Calls && (start | top) % CELL_SIZE !== 0;
      if (start < reached || top < start || top > this.end || misaligned) {
        throw new MachineFault(`the bounds of the ${AREAS[area].name} are damaged`);
      }
      reached = top;
    }
  }

  start(area: Area): number {
    return this.words[startRegister(area)];
  }

  top(area: Area): number {
    return this.words[topRegister(area)];
  }

  used(area: Area): number {
    return this.top(area) - this.start(area);
  }

  /** Bytes outside every area, without collecting. */
  get free(): number {
    let free = this.end - this.base;
    for (const area of ALL_AREAS) free -= this.used(area);
    return free;
  }

  setStart(area: Area, start: number): void {
    this.words[startRegister(area)] = start;
  }

  setTop(area: Area, top: number): void {
    this.words[topRegister(area)] = top;
  }

  truncate(area: Area, size: number): void {
    this.setTop(area, this.start(area) + size);
  }

  /** Adds bytes to the top of an area, and gives their offset. Every area may move. */
  extend(area: Area, size: number): number {
    this.reserve(area, size);
    const at = this.top(area);
    this.setTop(area, at + size);
    return at;
  }

  /** Makes sure that an area can grow by `size`. Every area may move. */
  reserve(area: Area, size: number): void {
    if (!this.hasRoom(area, size)) this.makeRoom(area, size);
  }

  /** Whether an area can grow by `size` as things lie. */
  hasRoom(area: Area, size: number): boolean {
    return this.limit(area) - this.top(area) >= size && !this.heap.stressed;
  }

  /** The size of a large integer with so many bits, unless that is over the limit. */
  checkedSize(bits: number): number {
    if (bits > MAX_BITS) throw new NumberTooLarge(this.free);
    return sizeForBits(bits);
  }

  heapObjectSize(at: number): number {
    if (at < this.base || at >= this.top(Area.Heap) || at % CELL_SIZE !== 0)
      throw new MachineFault("a stack is damaged");
    return largeSize(this.ram, at, this.top(Area.Heap));
  }

  move(from: number, to: number, size: number): void {
    if (from === to || size === 0) return;
    this.ram.bytes.copyWithin(to, from, from + size);
    this.fuel.work(1 + Math.floor(size / BYTES_PER_WORK));
  }

  /** Visits the cells that refer to the heap, by their indexes in `Ram.words`. */
  forEachLargeCell(visit: (index: number) => void): void {
    const { words } = this;
    for (let area = Area.Queue; area <= Area.MacroStack; area++) {
      const end = this.top(area) / CELL_SIZE;
      for (let index = this.start(area) / CELL_SIZE; index < end; index++) if (isLargeCell(words[index])) visit(index);
    }
  }

  private limit(area: Area): number {
    return area === Area.Files ? this.end : this.start(area + 1);
  }

  private makeRoom(area: Area, size: number): void {
    const { heap } = this;
    const mayGain = this.used(Area.Heap);
    if (mayGain > 0 && (area === Area.Heap || this.free - size < mayGain / 4 || heap.stressed)) {
      heap.collect(false);
      this.fuel.work((this.used(Area.Stack) + this.used(Area.Queue)) / CELL_SIZE);
    }
    const spare = this.free - size;
    if (spare < 0) throw new OutOfMemory(this.culprit(area, size), size, this.free);
    if (!this.hasRoom(area, size + Math.floor(spare / 4))) this.share(area, size);
  }

  /** A runaway stack is to blame even when it was another that asked for the last cell. */
  private culprit(asker: Area, size: number): string {
    let blamed = asker;
    if (asker <= Area.Calls) {
      let most = this.used(asker) + size;
      for (let area = Area.Heap; area <= Area.Calls; area++) {
        if (this.used(area) > most) [blamed, most] = [area, this.used(area)];
      }
    }
    return `the ${AREAS[blamed].name}`;
  }

  /** Slides the areas so that `asker` gets `size` bytes and half of the rest, and all share the other half. */
  private share(asker: Area, size: number): void {
    const { newStarts } = this;
    const spare = this.free - size;
    const unit = spare / 2 / TOTAL_SHARES;
    const gapOf = (area: Area): number => Math.floor((unit * AREAS[area].share) / CELL_SIZE) * CELL_SIZE;
    let left = spare;
    for (const area of ALL_AREAS) left -= gapOf(area);
    let next = this.base;
    for (const area of ALL_AREAS) {
      newStarts[area] = next;
      next += this.used(area) + gapOf(area) + (area === asker ? size + left - (left % CELL_SIZE) : 0);
    }
    // Those that go down move lowest first, and those that go up highest first, so that none lands on another.
    for (const area of ALL_AREAS) if (newStarts[area] < this.start(area)) this.slide(area, newStarts[area]);
    for (let area = Area.Files; area > Area.Heap; area--) {
      if (newStarts[area] > this.start(area)) this.slide(area, newStarts[area]);
    }
    this.fuel.work(MOVE_WORK);
  }

  private slide(area: Area, start: number): void {
    const size = this.used(area);
    this.move(this.start(area), start, size);
    this.setStart(area, start);
    this.setTop(area, start + size);
  }
}
