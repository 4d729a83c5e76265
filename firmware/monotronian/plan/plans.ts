// The routines that have been decoded, and what each name means. It is only a cache: the state of a run is in RAM, as
// the frames and a `pc`.

import { MachineFault } from "../../board/errors.ts";
import { LINE_FRAME, RUN_LINE } from "../../board/memory-map.ts";
import { builtinNamed, constantNamed } from "../builtins/table.ts";
import type { Workspace } from "../memory/workspace.ts";
import type { FunctionSpan } from "../syntax/outline.ts";
import { type Binding, NOT_OBSERVED, type Operation, type Routine } from "./operation.ts";
import { OperationPool } from "./operation-pool.ts";
import { isCall, Op } from "./ops.ts";
import { offsetOf, pcOf } from "./pc.ts";
import { functionRoutine, type Keeper, linesRoutine, type Spans, type Survey, within } from "./routines.ts";

/** RUN_LINE holds a 16-bit length, then tokens. */
export const LINE_TOKENS = RUN_LINE.start + 2;
const WORK_PER_OPERATION = 8;
/** In bytes of the host's. A larger machine may have so many more for each of its own. */
const MOST_HELD = 12_000_000;
const HELD_PER_BYTE_OF_RAM = 3;
/** All but an operation count twice, as the host is slow to free them. */
const HOST_BYTES = { operation: 180, observed: 500, page: 2000, binding: 300 };

export class Plans implements Keeper {
  private readonly bindings = new Map<string, Binding>();
  private readonly unnamed = new Map<string, Routine>();
  private readonly byPc = new Map<number, Operation>();
  private held = 0;

  constructor(
    readonly space: Workspace,
    readonly isWatched = false,
    readonly surveys = new Map<string, Survey>(),
    readonly pool = new OperationPool(),
  ) {}

  /** It is time to start afresh. */
  get isFull(): boolean {
    return this.held > MOST_HELD + this.space.ram.end * HELD_PER_BYTE_OF_RAM;
  }

  /** Empty plans for the same program. These must not be used again. */
  successor(): Plans {
    this.pool.keepFirst(0);
    return new Plans(this.space, this.isWatched, this.surveys, this.pool);
  }

  binding(name: string): Binding {
    let binding = this.bindings.get(name);
    if (binding) return binding;
    const span = this.space.code.functions.get(name);
    const builtin = span ? undefined : builtinNamed(name);
    const constant = span ? undefined : constantNamed(name);
    binding = { name, cell: this.space.globals.cellOf(name), span, builtin, constant, routine: undefined };
    this.bindings.set(name, binding);
    this.held += HOST_BYTES.binding;
    return binding;
  }

  routineOf(binding: Binding): Routine {
    binding.routine ??= functionRoutine(this, binding.span as FunctionSpan);
    return binding.routine;
  }

  get topLevel(): Routine {
    const { code } = this.space;
    return this.routine("the top level", (from) => code.topLevelFrom(from));
  }

  get draft(): Routine {
    return this.routine("the block", within(this.space.code.draft));
  }

  /** Its expressions leave their values in the frame, for the shell. */
  get line(): Routine {
    const end = LINE_TOKENS + this.space.view.getUint16(RUN_LINE.start, true);
    return this.routine("the prompt", within({ start: LINE_TOKENS, end }), true);
  }

  routineAt(offset: number): Routine {
    const { code } = this.space;
    if (offset < this.space.start) return this.line;
    if (offset >= code.draft.start) return this.draft;
    const span = code.functions.at(offset);
    return span && !span.fields ? this.routineOf(this.binding(span.name)) : this.topLevel;
  }

  operationAt(pc: number): Operation {
    const operation = this.byPc.get(pc) ?? this.search(pc);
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

  adopt(operations: readonly Operation[]): void {
    this.held += HOST_BYTES.page + operations.length * HOST_BYTES.operation;
    for (const operation of operations) {
      // A return has only its call's `pc` to go by.
      if (isCall(operation.kind)) this.remember(operation);
      if (operation.observed !== NOT_OBSERVED) this.held += HOST_BYTES.observed;
    }
    this.space.fuel.work(operations.length * WORK_PER_OPERATION);
  }

  private search(pc: number): Operation | undefined {
    const { pages, operations } = this.routineAt(offsetOf(pc));
    return (pages?.withToken(offsetOf(pc)) ?? operations).find((each) => each.pc === pc);
  }

  private routine(name: string, spans: Spans, keepsValues = false): Routine {
    const routine = this.unnamed.get(name) ?? linesRoutine(this, name, spans, keepsValues);
    this.unnamed.set(name, routine);
    return routine;
  }
}
