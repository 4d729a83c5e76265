// The RAM of one Monotronian program.
//
//   start    codeEnd  heapStart  heapTop    stackLimit  stackTop  globalsStart  end
//     | program | draft |  heap →  |   free    | reserved | ← frames |  ← globals  |
//
// A line typed at the prompt has its frame in the system area instead, from `lineTop` up.
import { MachineFault } from "../../board/errors.ts";
import type { Fuel } from "../../board/fuel.ts";
import { LINE_FRAME, registersIn, type Span } from "../../board/memory-map.ts";
import type { Ram } from "../../board/ram.ts";
import { FONT_CELL } from "../../devices/font.ts";
import { Cell, Tag } from "../../memory/cells.ts";
import { Heap } from "../../memory/heap.ts";
import type { System } from "../../system/system.ts";
import { Arrays } from "./arrays.ts";
import { Code } from "./code.ts";
import { Dicts } from "./dicts.ts";
import { Globals } from "./globals.ts";
import { Matching } from "./matching.ts";
import { Strings } from "./strings.ts";
import { Tracer } from "./tracer.ts";

const REGISTERS = [
  "start",
  "end",
  "codeEnd",
  "heapStart",
  "heapTop",
  "stackLimit",
  "stackTop",
  "globalsStart",
  "lineTop",
  /** The top of the current frame. */
  "frame",
  /** The current token's offset, doubled, plus 1 on a token's second visit. */
  "pc",
  /** What is to be run: see `Runtime`. */
  "task",
  /** How far a built-in that paused has got: 0 before it starts. */
  "progress",
  "wakeFrame",
  /** Two words, for the cell that holds `main`'s arguments while the top level runs. */
  "arguments",
  "argumentsEnd",
] as const;

export class Workspace {
  readonly R: Readonly<Record<(typeof REGISTERS)[number], number>>;
  readonly ram: Ram;
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly words: Int32Array;
  readonly fuel: Fuel;
  readonly heap: Heap;
  readonly strings: Strings;
  readonly arrays: Arrays;
  readonly matching: Matching;
  readonly dicts: Dicts;
  readonly globals: Globals;
  readonly code: Code;
  readonly argumentsCell: number;

  constructor(
    readonly system: System,
    private readonly registers: Span,
  ) {
    const R = registersIn(registers, REGISTERS);
    const { words } = system.ram;
    this.R = R;
    this.ram = system.ram;
    this.bytes = system.ram.bytes;
    this.view = system.ram.view;
    this.words = words;
    this.fuel = system.fuel;
    this.argumentsCell = R.arguments * Int32Array.BYTES_PER_ELEMENT;
    const tracer = new Tracer(this);
    this.heap = new Heap(system.board, system.fuel, R.heapStart, R.heapTop, {
      ceiling: () => words[R.stackLimit],
      trace: (marker) => tracer.trace(marker),
      moved: (marker) => this.dicts.moved(marker),
    });
    this.strings = new Strings(this);
    this.arrays = new Arrays(this);
    this.matching = new Matching(this);
    this.dicts = new Dicts(this);
    this.globals = new Globals(this);
    this.code = new Code(this);
  }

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

  /** No program and no variables. */
  clear({ start, end }: Span): void {
    const { words, R } = this;
    this.bytes.fill(0, this.registers.start, this.registers.end);
    words[R.start] = words[R.codeEnd] = start;
    words[R.end] = words[R.globalsStart] = end;
    this.heap.reset(start);
    this.dropFrames();
    this.dropCaches();
  }

  dropFrames(): void {
    const { words, R } = this;
    words[R.stackLimit] = words[R.stackTop] = words[R.frame] = this.globalsStart;
    words[R.lineTop] = LINE_FRAME.end;
    words[R.pc] = words[R.progress] = 0;
    this.bytes[this.argumentsCell] = Tag.Unset;
  }

  dropCaches(): void {
    this.code.dropCache();
    this.globals.dropCache();
    this.dicts.dropIndexes();
  }

  /** Collects, gives up spare capacity, and tells what is then unused. */
  compact(): Span {
    this.heap.collect(true);
    return { start: this.heap.top, end: this.words[this.R.stackLimit] };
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

  /** Calls `visit` with every cell outside the heap that holds a live value. */
  forEachRoot(visit: (cell: number) => void): void {
    const { words, R, globalsStart } = this;
    const stackTop = words[R.stackTop];
    const lineTop = words[R.lineTop];
    const isInOrder = this.heap.top <= stackTop && 0 <= stackTop && globalsStart <= this.bytes.length;
    if (!isInOrder || lineTop < LINE_FRAME.start) throw new MachineFault("the stack is damaged");
    this.globals.visitEach(visit);
    for (let cell = stackTop; cell < globalsStart; cell += Cell.Size) visit(cell);
    for (let cell = lineTop; cell < LINE_FRAME.end; cell += Cell.Size) visit(cell);
    visit(this.argumentsCell);
    if (this.holdsFont) visit(FONT_CELL);
    this.fuel.work((globalsStart - stackTop) >> 3);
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
