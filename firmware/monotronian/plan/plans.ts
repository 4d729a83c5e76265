// The routines that have been decoded, and what each name means. It is only a cache: the state of a run is in RAM, as
// the frames and a `pc`.

import { MachineFault } from "../../board/errors.ts";
import { LINE_FRAME, RUN_LINE, type Span } from "../../board/memory-map.ts";
import { builtinNamed, constantNamed } from "../builtins/table.ts";
import type { Workspace } from "../memory/workspace.ts";
import type { FunctionSpan } from "../syntax/outline.ts";
import { decodeFunction, decodeLines } from "./decoder.ts";
import type { Binding, Operation, Routine } from "./operation.ts";
import { isCall, Op } from "./ops.ts";
import { offsetOf, pcOf } from "./pc.ts";

/** RUN_LINE holds a 16-bit length, then tokens. */
export const LINE_TOKENS = RUN_LINE.start + 2;
const WORK_PER_OPERATION = 8;

export class Plans {
  private readonly bindings = new Map<string, Binding>();
  private readonly unnamed = new Map<string, Routine>();
  private readonly byPc = new Map<number, Operation>();

  constructor(
    readonly space: Workspace,
    readonly isWatched = false,
  ) {}

  binding(name: string): Binding {
    let binding = this.bindings.get(name);
    if (binding) return binding;
    const span = this.space.code.functions.get(name);
    const builtin = span ? undefined : builtinNamed(name);
    const constant = span ? undefined : constantNamed(name);
    binding = { name, cell: this.space.globals.cellOf(name), span, builtin, constant, routine: undefined };
    this.bindings.set(name, binding);
    return binding;
  }

  routineOf(binding: Binding): Routine {
    binding.routine ??= this.adopt(decodeFunction(this, binding.span as FunctionSpan));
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
    return span && !span.fields ? this.routineOf(this.binding(span.name)) : this.topLevel;
  }

  operationAt(pc: number): Operation {
    const operation = this.byPc.get(pc) ?? this.routineAt(offsetOf(pc)).operations.find((each) => each.pc === pc);
    if (operation) return operation;
    // A debugger has let go of a routine that was yet to start: no other `Op.Line` is ever left in RAM.
    if (pc === pcOf(offsetOf(pc), Op.Line)) return this.routineAt(offsetOf(pc)).entry;
    throw new MachineFault("the program is not where it was left");
  }

  /** Saves `operationAt` a search. */
  remember(operation: Operation): void {
    this.byPc.set(operation.pc, operation);
  }

  /** Writes the registers for an operation that is about to allocate, fail or pause. */
  standAt({ pc, depth, routine }: Operation, frame: number): void {
    const { words, R } = this.space;
    words[R.pc] = pc;
    words[R.frame] = frame;
    if (frame === LINE_FRAME.end) {
      words[R.lineTop] = frame - depth;
      words[R.stackTop] = words[R.stackLimit] = words[R.globalsStart];
    } else {
      words[R.stackTop] = frame - depth;
      words[R.stackLimit] = frame - routine.frameSize;
    }
  }

  private routine(name: string, spans: () => Span[], keepsValues = false): Routine {
    const routine = this.unnamed.get(name) ?? this.adopt(decodeLines(this, name, spans(), keepsValues));
    this.unnamed.set(name, routine);
    return routine;
  }

  private adopt(routine: Routine): Routine {
    // A return has only its call's `pc` to go by.
    for (const operation of routine.operations) if (isCall(operation.kind)) this.remember(operation);
    this.space.fuel.work(routine.operations.length * WORK_PER_OPERATION);
    return routine;
  }
}
