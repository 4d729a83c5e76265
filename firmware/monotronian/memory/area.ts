// The RAM of one Monotronian program, and the registers that divide it.
//
//   start  namesEnd  codeEnd  heapStart  heapTop    stackLimit  stackTop  globalsStart  end
//     | names | program | draft |  heap →  |   free    | reserved | ← frames |  ← globals  |
//
// A line typed at the prompt has its frame in the system area instead, from `lineTop` up.
import type { Fuel } from "../../board/fuel.ts";
import { LINE_FRAME, registersIn, type Span } from "../../board/memory-map.ts";
import type { Ram } from "../../board/ram.ts";
import { Cell, Tag } from "../../memory/cells.ts";
import { Heap, type HeapOwner } from "../../memory/heap.ts";
import type { Marker } from "../../memory/marker.ts";
import type { System } from "../../system/system.ts";

const REGISTERS = [
  "start",
  "end",
  "namesEnd",
  "codeEnd",
  "heapStart",
  "heapTop",
  "stackLimit",
  "stackTop",
  "globalsStart",
  "lineTop",
  /** The top of the current frame. */
  "frame",
  /** The current operation: see plan/pc.ts. */
  "pc",
  /** What is to be run: see `Runtime`. */
  "task",
  /** How far a built-in that paused has got: 0 before it starts. */
  "progress",
  /** What it needs besides: the frame that `wait` waits for, or the place that `sort` has reached. */
  "progressDetail",
  /** Two words, for the cell that holds `main`'s arguments while the top level runs. */
  "arguments",
  "argumentsEnd",
  /** Three words, for two cells that the collector sees and that any one operation may use. */
  "spare",
  "spareMiddle",
  "spareEnd",
] as const;

export abstract class Area implements HeapOwner {
  readonly R: Readonly<Record<(typeof REGISTERS)[number], number>>;
  readonly ram: Ram;
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly words: Int32Array;
  readonly fuel: Fuel;
  readonly heap: Heap;
  readonly argumentsCell: number;
  readonly spareCells: readonly [number, number];

  constructor(
    readonly system: System,
    protected readonly registers: Span,
  ) {
    const R = registersIn(registers, REGISTERS);
    this.R = R;
    this.ram = system.ram;
    this.bytes = system.ram.bytes;
    this.view = system.ram.view;
    this.words = system.ram.words;
    this.fuel = system.fuel;
    this.argumentsCell = R.arguments * Int32Array.BYTES_PER_ELEMENT;
    const spare = R.spare * Int32Array.BYTES_PER_ELEMENT;
    this.spareCells = [spare, spare + Cell.Size];
    this.heap = new Heap(
      system.board,
      system.fuel,
      { start: R.heapStart, top: R.heapTop, ceiling: R.stackLimit },
      this,
    );
  }

  abstract trace(marker: Marker): void;

  abstract moved(marker: Marker): void;

  get start(): number {
    return this.words[this.R.start];
  }

  get end(): number {
    return this.words[this.R.end];
  }

  get globalsStart(): number {
    return this.words[this.R.globalsStart];
  }

  /** The screen's font is an array in this heap. */
  get holdsFont(): boolean {
    return this.system.devices.font.isIn(this.heap.start, this.heap.top);
  }

  payload(cell: number): number {
    return this.view.getInt32(cell + Cell.Payload, true);
  }

  set(cell: number, tag: Tag, payload: number): void {
    this.bytes[cell] = tag;
    this.view.setInt32(cell + Cell.Payload, payload, true);
  }

  setFloat(cell: number, value: number): void {
    this.bytes[cell] = Tag.Float;
    this.view.setFloat32(cell + Cell.Payload, value, true);
  }

  copy(to: number, from: number): void {
    this.set(to, this.bytes[from], this.payload(from));
  }

  clearSpareCells(): void {
    for (const cell of this.spareCells) this.bytes[cell] = Tag.Unset;
  }

  /** Slides the frames down, to make room for a global. Nothing in a frame refers to where it is. */
  lowerStack(distance: number, what: string): void {
    const { words, R } = this;
    this.heap.reserve(distance, what);
    this.bytes.copyWithin(words[R.stackTop] - distance, words[R.stackTop], this.globalsStart);
    words[R.stackLimit] -= distance;
    words[R.stackTop] -= distance;
    words[R.globalsStart] -= distance;
    if (words[R.frame] !== LINE_FRAME.end) words[R.frame] -= distance;
  }
}
