// What the engines have worked out about the tokens: the order to visit them in, where jumps go, and which cell each
// name means. It is only a cache. The state of a run is in RAM: the frames, and a `pc` that is a token's offset.
//
// Every expression has its place in the frame, so a frame has a fixed size:
//
//   frame →  parameters  return cell  other locals  for-loop counters  operands      (downward)
import { MachineFault } from "../../board/errors.ts";
import { LINE_FRAME, RUN_LINE, type Span } from "../../board/memory-map.ts";
import type { Builtin } from "../builtins/builtin.ts";
import { builtinNamed } from "../builtins/table.ts";
import type { Workspace } from "../memory/workspace.ts";
import type { FunctionSpan } from "../syntax/outline.ts";
import { Node } from "./node.ts";
import { Planner } from "./planner.ts";

/** All that a name can mean outside a frame. */
export interface Binding {
  readonly id: number;
  readonly name: string;
  /** The global's cell, or 0. */
  cell: number;
  readonly span?: FunctionSpan;
  /** Only when no function of the user's hides it. */
  readonly builtin?: Builtin;
  routine?: Routine;
}

/** A function, the top level, the draft, or the line being run. */
export interface Routine {
  readonly name: string;
  /** Its nodes. */
  readonly entry: number;
  readonly end: number;
  readonly parameters: number;
  /** The names of the frame's first cells; "" for the return cell. */
  readonly locals: readonly string[];
  readonly frameSize: number;
}

const FIRST_CAPACITY = 256 * Node.Size;

/** RUN_LINE holds a 16-bit length, then tokens. */
export const LINE_TOKENS = RUN_LINE.start + 2;

export class Plans {
  nodes = new Int32Array(FIRST_CAPACITY);
  size = 0;
  readonly bindings: Binding[] = [];
  private readonly byName = new Map<string, Binding>();
  private readonly unnamed = new Map<string, Routine>();
  private readonly nodesByPc = new Map<number, number>();

  constructor(readonly space: Workspace) {}

  add(pc: number, depth: number, operand: number, binding: number): number {
    const node = this.size;
    if (node === this.nodes.length) {
      const grown = new Int32Array(node * 2);
      grown.set(this.nodes);
      this.nodes = grown;
    }
    this.nodes[node + Node.Pc] = pc;
    this.nodes[node + Node.Depth] = depth;
    this.nodes[node + Node.Operand] = operand;
    this.nodes[node + Node.Binding] = binding;
    this.size += Node.Size;
    return node;
  }

  binding(name: string): Binding {
    let binding = this.byName.get(name);
    if (binding) return binding;
    const span = this.space.code.functions.get(name);
    const builtin = span ? undefined : builtinNamed(name);
    const cell = this.space.globals.cellOf(name);
    binding = { id: this.bindings.length, name, cell, span, builtin, routine: undefined };
    this.byName.set(name, binding);
    this.bindings.push(binding);
    return binding;
  }

  bindingAt(node: number): Binding {
    return this.bindings[this.nodes[node + Node.Binding]];
  }

  routineOf(binding: Binding): Routine {
    binding.routine ??= new Planner(this).planFunction(binding.span as FunctionSpan);
    return binding.routine;
  }

  get topLevel(): Routine {
    return this.routine("the top level", () => this.space.code.topLevel);
  }

  get draft(): Routine {
    return this.routine("the block", () => [this.space.code.draft]);
  }

  /** Its expressions leave their values in the frame, for the shell. */
  get line(): Routine {
    const end = LINE_TOKENS + this.space.view.getUint16(RUN_LINE.start, true);
    return this.routine("the prompt", () => [{ start: LINE_TOKENS, end }], true);
  }

  routineAt(offset: number): Routine {
    const { code } = this.space;
    if (offset < this.space.start) return this.line;
    if (offset >= code.draft.start) return this.draft;
    const span = code.functionAt(offset);
    return span ? this.routineOf(this.binding(span.name)) : this.topLevel;
  }

  nodeAt(pc: number): number {
    return this.nodesByPc.get(pc) ?? this.search(pc);
  }

  /** Saves `nodeAt` a search. */
  remember(node: number): void {
    this.nodesByPc.set(this.nodes[node + Node.Pc], node);
  }

  /** Writes the registers for a node that is about to allocate, fail or pause. */
  standAt(node: number, frame: number): void {
    const { nodes } = this;
    const { words, R } = this.space;
    words[R.pc] = nodes[node + Node.Pc];
    words[R.frame] = frame;
    if (frame === LINE_FRAME.end) {
      words[R.lineTop] = frame - nodes[node + Node.Depth];
      words[R.stackTop] = words[R.stackLimit] = words[R.globalsStart];
    } else {
      words[R.stackTop] = frame - nodes[node + Node.Depth];
      words[R.stackLimit] = frame - nodes[node + Node.Frame];
    }
  }

  private routine(name: string, spans: () => Span[], keepsValues = false): Routine {
    const routine = this.unnamed.get(name) ?? new Planner(this).planLines(name, spans(), keepsValues);
    this.unnamed.set(name, routine);
    return routine;
  }

  private search(pc: number): number {
    const { entry, end } = this.routineAt(pc >> 1);
    for (let node = entry; node < end; node += Node.Size) {
      if (this.nodes[node + Node.Pc] !== pc) continue;
      this.remember(node);
      return node;
    }
    throw new MachineFault("the program is not where it was left");
  }
}
