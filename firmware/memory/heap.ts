// A compacting heap that grows upward. It knows nothing of what its objects are: the owner traces them.
//
//   start             top        ceiling
//     | objects…       |  free    |
//
// Room is refused only after a collection that has also trimmed spare capacity. So whether an allocation succeeds
// depends on the live data alone, and a program that runs in N bytes runs in N + 1.
import type { Board } from "../board/board.ts";
import { OutOfMemory } from "../board/errors.ts";
import type { Fuel } from "../board/fuel.ts";
import type { Allocations } from "./allocations.ts";
import type { Gauge } from "./gauge.ts";
import { Marker } from "./marker.ts";

export interface HeapOwner {
  /** Calls `keep` for every live object and `pointer` for every place that refers to one. */
  trace(marker: Marker): void;
  /** Objects have moved. For the owner's caches; `marker.forward` says where to. */
  moved?(marker: Marker): void;
}

/** Indexes into `Ram.words`. The ceiling is the offset that the heap may not pass. */
export interface HeapRegisters {
  start: number;
  top: number;
  ceiling: number;
}

/** What a budget measures a heap with. */
export interface Instruments {
  gauge?: Gauge;
  allocations?: Allocations;
}

/** Fills freed bytes under stress, so that a stale pointer shows. */
const POISON = 0xdd;
const COLLECTION_WORK = 100;
/** Spare capacity that dwarfs the free space would make collections come too often. */
const SPARE_TO_FREE = 4;

export class Heap {
  private readonly words: Int32Array;
  private readonly startRegister: number;
  private readonly topRegister: number;
  private readonly ceilingRegister: number;
  private readonly marker: Marker;
  /** Collect at every chance. */
  readonly stressed: boolean;
  private gauge: Gauge | undefined = undefined;
  private allocations: Allocations | undefined = undefined;
  private authorRegister = 0;
  /** By the gauge, out of `room`: these bytes lie at the start, before any object. */
  private withheld = 0;
  private room = 0;

  constructor(
    private readonly board: Board,
    private readonly fuel: Fuel,
    registers: HeapRegisters,
    private readonly owner: HeapOwner,
  ) {
    this.words = board.ram.words;
    this.startRegister = registers.start;
    this.topRegister = registers.top;
    this.ceilingRegister = registers.ceiling;
    this.marker = new Marker(board.ram);
    this.stressed = board.settings.stressCollector;
  }

  get start(): number {
    return this.words[this.startRegister];
  }

  get top(): number {
    return this.words[this.topRegister];
  }

  private get ceiling(): number {
    return this.words[this.ceilingRegister];
  }

  /** Free bytes as things stand, without collecting. */
  get free(): number {
    return this.ceiling - this.top;
  }

  /** Whether so many bytes can be had with no collection. */
  hasFree(size: number): boolean {
    return this.words[this.topRegister] + size <= this.words[this.ceilingRegister] && !this.stressed;
  }

  /** Where the first object lies. */
  get floor(): number {
    return this.start + this.withheld;
  }

  reset(start: number): void {
    this.words[this.startRegister] = start;
    this.words[this.topRegister] = start + this.withheld;
  }

  /** For a heap that is empty, and has all of the program's room. The register at `author` says who is allocating. */
  measureWith({ gauge, allocations }: Instruments, author: number): void {
    this.gauge = gauge;
    this.allocations = allocations;
    this.authorRegister = author;
    this.room = this.free;
    this.withheld = gauge ? Math.max(this.room - gauge.given, 0) : 0;
    this.reset(this.start);
  }

  /** Where objects may move: lets a gauge see the need, if it has given slack. At the end it always does. */
  tighten(isEnd: boolean): void {
    if (this.gauge && (isEnd || this.gauge.wouldTighten))
      this.finish(
        this.markFor(() => 0),
        this.floor,
        this.top,
        0,
      );
  }

  /** Gives the offset of `size` new bytes, not cleared. Any object may move. `what` is for the error. */
  allocate(size: number, what: string): number {
    if (!this.hasFree(size)) this.reserve(size, what);
    return this.take(size);
  }

  /** As `allocate`, once `hasFree` has said so. Nothing moves. */
  take(size: number): number {
    const { words, topRegister } = this;
    const offset = words[topRegister];
    words[topRegister] = offset + size;
    this.allocations?.note(offset, words[this.authorRegister]);
    return offset;
  }

  /** Makes sure that `size` bytes are free, for the heap or for the owner's other uses. Any object may move. */
  reserve(size: number, what: string): void {
    if (this.hasFree(size)) return;
    this.finish(
      this.markFor(() => size, SPARE_TO_FREE),
      this.floor,
      this.top,
      0,
    );
    if (this.free < size) throw new OutOfMemory(what, size, this.free);
  }

  collect(trim: boolean): void {
    this.finish(this.mark(trim), this.floor, this.top, 0);
  }

  /** Moves the whole heap so that it starts `distance` bytes higher, or lower if negative. */
  shift(distance: number, what: string): void {
    if (distance > 0) this.reserve(distance, what);
    if (this.top === this.floor) this.reset(this.start + distance);
    else this.finish(this.mark(false), this.floor + distance, this.top, 0);
  }

  /** Takes in the bytes from `start` up to where it began, as objects or as garbage, and collects. */
  annex(start: number): void {
    this.words[this.startRegister] = start;
    this.collect(false);
  }

  /**
   * Collects, sliding objects apart to make room in place when there is none for a second copy.
   * `plan` is asked after marking, when trimming has had its effect, where the gap goes and its least size.
   * Up to `welcome` bytes more are added if they can be spared. Gives the gap's new offset and its size.
   */
  openGap(plan: () => { at: number; size: number }, welcome: number, what: string): { at: number; size: number } {
    const live = this.markFor(() => plan().size);
    const { at, size } = plan();
    const room = this.ceiling - this.floor;
    if (room - live < size) {
      this.finish(live, this.floor, this.top, 0);
      throw new OutOfMemory(what, size, this.free);
    }
    const granted = size + Math.min(welcome, (room - live - size) >> 1);
    this.finish(live, this.floor, at, granted);
    const gap = this.marker.forward(at) - granted;
    if (gap + granted === this.top) this.allocations?.note(gap, this.words[this.authorRegister]);
    return { at: gap, size: granted };
  }

  /** Marks, and trims if `wanted` bytes would not be free, or if the spare capacity is too many times what would. */
  private markFor(wanted: () => number, mostSpare = Number.POSITIVE_INFINITY): number {
    const { marker } = this;
    let live = this.mark(this.stressed || (this.gauge?.hasSlack ?? false));
    const free = this.ceiling - this.floor - live;
    if (marker.spare > 0 && (free < wanted() || marker.spare / mostSpare > free)) live = this.mark(true);
    this.consultGauge(live + wanted());
    return live;
  }

  /** Between marking and moving. `wanted` is the heap's own need; the owner has the rest of what is in use. */
  private consultGauge(wanted: number): void {
    const { gauge, room } = this;
    if (!gauge) return;
    gauge.settle(room - (this.ceiling - this.start) + wanted, COLLECTION_WORK + this.marker.work, room);
    this.withheld = room - gauge.given;
  }

  private mark(trim: boolean): number {
    this.marker.begin(this.floor, this.top, trim);
    this.owner.trace(this.marker);
    return this.marker.countLive();
  }

  private finish(live: number, newFloor: number, gapAt: number, gapSize: number): void {
    const oldTop = this.top;
    this.marker.compact(newFloor, gapAt, gapSize);
    this.words[this.startRegister] = newFloor - this.withheld;
    this.words[this.topRegister] = newFloor + live + gapSize;
    this.allocations?.moved(this.marker, this.top);
    if (this.stressed) this.board.ram.bytes.fill(POISON, this.top, oldTop);
    this.owner.moved?.(this.marker);
    this.fuel.work(COLLECTION_WORK + this.marker.work);
    this.board.collected(live);
  }
}
