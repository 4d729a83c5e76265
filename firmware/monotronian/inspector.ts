// Tells where a Monotronian program is and what its RAM holds, for errors, `mem` and the lab. It writes nothing.
import type { Place } from "../board/errors.ts";
import { LINE_FRAME, type Span } from "../board/memory-map.ts";
import type { Region } from "../memory/regions.ts";
import type { Inspectable, Inspection } from "../shell/program.ts";
import { Cell, Tag } from "./memory/cells.ts";
import { Census } from "./memory/census.ts";
import type { Workspace } from "./memory/workspace.ts";
import { Pc } from "./run/node.ts";
import type { Routine } from "./run/plans.ts";
import { preview } from "./run/printer.ts";
import type { Runtime } from "./run/runtime.ts";
import { LineReader } from "./syntax/encoding.ts";
import { formatLine } from "./syntax/lister.ts";

interface Frame {
  readonly routine: Routine;
  readonly top: number;
  /** The token that it has reached. */
  readonly at: number;
}

interface Variable {
  readonly name: string;
  readonly cell: number;
}

const MAX_CALLS = 100;
const MAX_VARIABLES = 200;

export class Inspector implements Inspectable {
  private readonly space: Workspace;

  constructor(private readonly runtime: Runtime) {
    this.space = runtime.space;
  }

  /** The token that is running, or 0. */
  get offset(): number {
    return Math.max(this.space.words[this.space.R.pc] >> 1, 0);
  }

  locate(): Place {
    return this.placeOf(this.offset);
  }

  regions(): Region[] {
    const { code, words, R, globalsStart, end } = this.space;
    const census = new Census(this.space);
    this.space.forEachRoot((cell) => census.count(cell));
    return [
      { kind: "code", name: "program", ...code.program },
      { kind: "code", name: "open block", ...code.draft },
      ...census.regions(),
      { kind: "stack", name: "call stack", start: words[R.stackLimit], end: globalsStart },
      { kind: "variables", name: "globals", start: globalsStart, end },
    ];
  }

  holdings(): { name: string; bytes: number }[] {
    const census = new Census(this.space);
    const holdings = this.variables().map(({ name, cell }) => ({ name, bytes: census.count(cell) }));
    return holdings.filter(({ bytes }) => bytes > 0).sort((a, b) => b.bytes - a.bytes);
  }

  describe(offset: number): string | undefined {
    const { heap, words, R, globalsStart, globals } = this.space;
    if (offset < heap.start) {
      const { within, source } = this.placeOf(offset);
      return within && `${within}: ${source}`;
    }
    if (offset < heap.top) return this.describeHeap(offset);
    if (offset < words[R.stackLimit]) return undefined;
    if (offset < globalsStart) return this.describeStack(offset);
    const global = globals.list().find(({ start, cell }) => offset >= start && offset < cell + Cell.Size);
    return global && `the ${offset < global.cell ? "name" : "value"} of the global ${global.name}`;
  }

  inspect(): Inspection {
    const variables = this.variables().slice(0, MAX_VARIABLES);
    return {
      calls: this.innermostFrames().map(({ routine, at }) => this.placeOf(at).within ?? routine.name),
      variables: variables.map(({ name, cell }) => ({ name, value: preview(this.space, cell) })),
    };
  }

  private placeOf(offset: number): Place {
    const { code, bytes, start, heap } = this.space;
    if (offset < start || offset >= heap.start) return {};
    const inFunction = code.functionAt(offset);
    const inDraft = offset >= code.draft.start;
    const spans: Span[] = inFunction ? [inFunction] : inDraft ? [code.draft] : code.topLevel;
    const name = inFunction ? `${inFunction.name}()` : inDraft ? "the block," : "the top level,";
    let number = 0;
    for (const span of spans) {
      for (const reader = new LineReader(bytes, span.start, span.end); reader.hasMore; ) {
        const lineStart = reader.at;
        reader.skip();
        number++;
        if (offset >= reader.at) continue;
        return {
          within: `${name} line ${number}`,
          source: formatLine(new LineReader(bytes, lineStart, reader.at).read()),
        };
      }
    }
    return {};
  }

  private *frames(): Generator<Frame> {
    const { space } = this;
    const { words, R } = space;
    let top = words[R.frame];
    let at = this.offset;
    if (at === 0 || (top !== LINE_FRAME.end && words[R.stackLimit] === space.globalsStart)) return;
    const { plans, calls } = this.runtime.engine;
    for (;;) {
      const routine = plans.routineAt(at);
      yield { routine, top, at };
      const pc = routine.locals.length === 0 ? Pc.Nowhere : space.payload(top - (routine.parameters + 1) * Cell.Size);
      if (pc === Pc.Nowhere) return;
      top = calls.callerFrame(calls.callAt(pc), top);
      at = pc >> 1;
    }
  }

  private innermostFrames(): Frame[] {
    const frames: Frame[] = [];
    for (const frame of this.frames()) if (frames.push(frame) === MAX_CALLS) break;
    return frames;
  }

  /** The innermost function's locals, the globals, then the callers' locals. */
  private variables(): Variable[] {
    const [innermost = [], ...callers] = this.innermostFrames().map(({ routine, top }) =>
      routine.locals.map((name, index) => ({
        name: `${name} in ${routine.name}`,
        cell: top - (index + 1) * Cell.Size,
      })),
    );
    const { bytes, globals } = this.space;
    const all = [...innermost, ...globals.list(), ...callers.flat()];
    return all.filter(({ cell }) => bytes[cell] !== Tag.Unset && bytes[cell] !== Tag.Return);
  }

  private describeHeap(offset: number): string | undefined {
    const census = new Census(this.space);
    for (const { name, cell } of this.variables()) {
      census.count(cell);
      if (census.hasReached(offset)) return `held by ${name}`;
    }
    return undefined;
  }

  private describeStack(offset: number): string | undefined {
    for (const { routine, top } of this.frames()) {
      if (offset >= top) continue;
      const local: string | undefined = routine.locals[Math.floor((top - 1 - offset) / Cell.Size)];
      const what = local === undefined ? "working space" : local || "the way back";
      return `${what}, in a frame of ${routine.name}`;
    }
    return undefined;
  }
}
