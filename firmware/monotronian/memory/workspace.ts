// One Monotronian program: its area of RAM, and a view of each kind of thing that lies there.

import { MachineFault } from "../../board/errors.ts";
import { LINE_FRAME, type Span } from "../../board/memory-map.ts";
import { FONT_CELL } from "../../devices/font.ts";
import { Cell, Tag } from "../../memory/cells.ts";
import type { Marker } from "../../memory/marker.ts";
import type { System } from "../../system/system.ts";
import type { Signature } from "../syntax/lexicon.ts";
import { Area } from "./area.ts";
import { Arrays } from "./arrays.ts";
import { Code } from "./code.ts";
import { Dicts } from "./dicts.ts";
import { Globals } from "./globals.ts";
import { Matching } from "./matching.ts";
import { Strings } from "./strings.ts";
import { Structs } from "./structs.ts";
import { Tracer, type VisitCells } from "./tracer.ts";

export class Workspace extends Area {
  readonly strings: Strings = new Strings(this);
  readonly arrays: Arrays = new Arrays(this);
  readonly structs: Structs = new Structs(this);
  readonly matching: Matching = new Matching(this);
  readonly dicts: Dicts = new Dicts(this);
  readonly globals: Globals = new Globals(this);
  readonly code: Code;
  private readonly tracer: Tracer = new Tracer(this);

  /** `builtins` are those that short tokens can call. */
  constructor(system: System, registers: Span, builtins: readonly Signature[]) {
    super(system, registers);
    this.code = new Code(this, builtins);
  }

  /** No program and no variables. */
  clear({ start, end }: Span): void {
    const { words, R } = this;
    this.bytes.fill(0, this.registers.start, this.registers.end);
    words[R.start] = words[R.namesEnd] = words[R.codeEnd] = start;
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
    this.clearSpareCells();
  }

  dropCaches(): void {
    this.code.dropCache();
    this.globals.dropCache();
    this.dicts.indexes.drop();
  }

  /** Collects, gives up spare capacity, and tells what is then unused. */
  compact(): Span {
    this.heap.collect(true);
    return { start: this.heap.top, end: this.words[this.R.stackLimit] };
  }

  /** Calls `visit` with every run of cells outside the heap that hold live values. */
  forEachRoot(visit: VisitCells): void {
    const { words, R, globalsStart } = this;
    const stackTop = words[R.stackTop];
    const lineTop = words[R.lineTop];
    const isInOrder = this.heap.top <= stackTop && 0 <= stackTop && globalsStart <= this.bytes.length;
    if (!isInOrder || lineTop < LINE_FRAME.start) throw new MachineFault("the stack is damaged");
    this.globals.visitEach((cell) => visit(cell, cell + Cell.Size));
    visit(stackTop, globalsStart);
    visit(lineTop, LINE_FRAME.end);
    visit(this.argumentsCell, this.argumentsCell + Cell.Size);
    visit(this.spareCells[0], this.spareCells[1] + Cell.Size);
    if (this.holdsFont) visit(FONT_CELL, FONT_CELL + Cell.Size);
  }

  trace(marker: Marker): void {
    this.tracer.trace(marker);
  }

  moved(marker: Marker): void {
    this.dicts.indexes.moved(marker);
  }
}
