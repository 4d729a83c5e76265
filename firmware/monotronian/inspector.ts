// Tells where a Monotronian program is and what its RAM holds, for errors, `mem` and the lab. It writes nothing.

import { MachineFault, type Place } from "../board/errors.ts";
import { LINE_FRAME } from "../board/memory-map.ts";
import { BYTES_PER_LINE } from "../devices/bitmap.ts";
import { ArrayField } from "../memory/array-header.ts";
import { Cell, Tag } from "../memory/cells.ts";
import { ITEM_SIZES } from "../memory/item-kinds.ts";
import type { Region } from "../memory/regions.ts";
import type { CodeToken, CodeView, Inspectable, Inspection } from "../system/program.ts";
import { plural, withCommas } from "../text/wording.ts";
import { Census } from "./memory/census.ts";
import { StructField } from "./memory/structs.ts";
import type { Workspace } from "./memory/workspace.ts";
import type { Routine } from "./plan/operation.ts";
import { NO_CALLER, offsetOf } from "./plan/pc.ts";
import type { Runtime } from "./runtime.ts";
import { explainForm, explainTokens } from "./syntax/explainer.ts";
import { formatLine } from "./syntax/lister.ts";
import { preview } from "./values/printer.ts";

export interface Frame {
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

const NAMES = "table of names";

export class Inspector implements Inspectable {
  private readonly space: Workspace;

  constructor(private readonly runtime: Runtime) {
    this.space = runtime.space;
  }

  /** The token that is running, or 0. */
  get offset(): number {
    return offsetOf(this.space.words[this.space.R.pc]);
  }

  locate(): Place {
    return this.placeOf(this.offset);
  }

  regions(): Region[] {
    const { code, words, R, globalsStart, end } = this.space;
    const census = new Census(this.space);
    census.countVideo();
    census.countRoots();
    return [
      { kind: "code", name: "names", ...code.names },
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
    if (offset < heap.start) return this.describeCode(offset);
    if (offset < heap.top) return this.describeHeap(offset);
    if (offset < words[R.stackLimit]) return undefined;
    if (offset < globalsStart) return this.describeStack(offset);
    const global = globals.list().find(({ start, cell }) => offset >= start && offset < cell + Cell.Size);
    if (!global) return undefined;
    return offset < global.cell ? `the name of the global ${global.name}` : `the global ${this.equation(global)}`;
  }

  inspect(): Inspection {
    const variables = this.variables().slice(0, MAX_VARIABLES);
    return {
      calls: this.innermostFrames().map(({ routine, at }) => this.placeOf(at).within ?? routine.name),
      variables: variables.map(({ name, cell }) => ({ name, value: preview(this.space, cell) })),
    };
  }

  code(): CodeView {
    return { tokens: this.tokens(), running: this.offset };
  }

  private *tokens(): Generator<CodeToken> {
    const { code } = this.space;
    const parts = [
      ...code.topLevel.map((span) => ({ ...span, name: "top level" })),
      ...[...code.functions.values()].map((span) => ({
        ...span,
        name: span.fields ? `struct ${span.name}` : `${span.name}()`,
      })),
      { ...code.draft, name: "open block" },
    ];
    const counts = new Map<string, number>();
    const { names, places } = code.lexicon;
    for (const [index, name] of names.entries()) {
      const start = places[index];
      yield { start, end: start + 1 + name.length, name, part: NAMES, plainSize: 0 };
    }
    for (const { name: part, ...span } of parts.sort((a, b) => a.start - b.start)) {
      for (const listed of code.lines(span)) {
        const line = (counts.get(part) ?? 0) + 1;
        counts.set(part, line);
        const place = { part, line, source: formatLine(listed.line, listed.indent) };
        for (const { start, end, name, form, plainSize } of explainTokens(code.reader(listed))) {
          yield { start, end, name, plainSize, remark: form && explainForm(form), ...place };
        }
      }
    }
  }

  private equation({ name, cell }: Variable): string {
    return this.space.bytes[cell] === Tag.Unset ? `${name}, not yet set` : `${name} = ${preview(this.space, cell)}`;
  }

  private placeOf(offset: number): Place {
    const { code, heap } = this.space;
    if (offset < code.program.start || offset >= heap.start) return {};
    const inFunction = code.functions.at(offset);
    const inDraft = offset >= code.draft.start;
    const spans = inFunction ? [inFunction] : inDraft ? [code.draft] : code.topLevelFrom(0);
    const name = inFunction ? `${inFunction.name}()` : inDraft ? "the block," : "the top level,";
    let number = 0;
    for (const span of spans) {
      for (const reader = code.reader(span); reader.hasMore; ) {
        const lineStart = reader.at;
        reader.skip();
        number++;
        if (offset >= reader.at) continue;
        return {
          within: `${name} line ${number}`,
          source: formatLine(code.reader({ start: lineStart, end: reader.at }).read()),
        };
      }
    }
    return {};
  }

  /** Innermost first. */
  *frames(): Generator<Frame> {
    const { space } = this;
    const { words, R } = space;
    let top = words[R.frame];
    let at = this.offset;
    if (at === 0 || (top !== LINE_FRAME.end && words[R.stackLimit] === space.globalsStart)) return;
    const { plans, calls } = this.runtime.engine;
    // Every frame has at least a cell, so more than this many is a ring that a poke has made.
    for (let left = space.bytes.length / Cell.Size; left > 0; left--) {
      const routine = plans.routineAt(at);
      yield { routine, top, at };
      const pc = routine.locals.length === 0 ? NO_CALLER : space.payload(top - routine.returnCell);
      if (pc === NO_CALLER) return;
      top = calls.callerFrame(calls.callAt(pc), top);
      at = offsetOf(pc);
    }
    throw new MachineFault("the stack is damaged");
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

  private describeCode(offset: number): string | undefined {
    const { code } = this.space;
    const { names, places } = code.lexicon;
    if (offset >= code.names.start && offset < code.names.end) {
      const index = places.findLastIndex((place) => place <= offset);
      return `name ${index} of the table, ${names[index]}, which short tokens refer to`;
    }
    const { within, source } = this.placeOf(offset);
    return within && `${within}: ${source}`;
  }

  private describeHeap(offset: number): string | undefined {
    const { start, end } = this.space.system.devices.bitmap;
    if (offset >= start && offset < end) return `line ${Math.floor((offset - start) / BYTES_PER_LINE)} of the bitmap`;
    const census = new Census(this.space);
    for (const { name, cell } of this.variables()) {
      census.count(cell);
      if (census.hasReached(offset)) return this.describeOwn(offset, name, cell) ?? `held by ${name}`;
    }
    return undefined;
  }

  /** For a byte of the variable's own string or array, as against something that it holds. */
  private describeOwn(offset: number, name: string, cell: number): string | undefined {
    const { bytes, arrays, strings } = this.space;
    const object = this.space.payload(cell);
    if (bytes[cell] === Tag.String) {
      const index = offset - strings.start(object);
      return index < 0 ? `the length of ${name}` : `character ${withCommas(index)} of ${name}`;
    }
    if (bytes[cell] === Tag.Struct) return this.describeField(offset, name, object);
    if (bytes[cell] !== Tag.Array) return undefined;
    const size = ITEM_SIZES[arrays.kind(object)];
    const length = arrays.length(object);
    if (offset >= object && offset < object + ArrayField.Size) {
      return `the header of ${name}: ${plural(length, "item")} of ${plural(size, "byte")}`;
    }
    const index = Math.floor((offset - arrays.items(object)) / size);
    if (index < 0 || index >= arrays.capacity(object)) return undefined;
    return `${index < length ? "" : "room for "}item ${withCommas(index)} of ${name}`;
  }

  private describeField(offset: number, name: string, struct: number): string | undefined {
    const { structs } = this.space;
    const definition = structs.definitionOf(struct);
    if (offset < struct || offset >= struct + structs.valueSize(definition)) return undefined;
    const position = Math.floor((offset - struct - StructField.Cells) / Cell.Size);
    if (position < 0) return `the header of ${name}, which says that it is made by ${structs.name(definition)}`;
    return this.equation({
      name: `${name}.${structs.fields(definition)[position]}`,
      cell: structs.cellOf(struct, position),
    });
  }

  private describeStack(offset: number): string | undefined {
    let depth = 0;
    for (const { routine, top } of this.frames()) {
      depth++;
      if (offset >= top) continue;
      const index = Math.floor((top - 1 - offset) / Cell.Size);
      const name: string | undefined = routine.locals[index];
      const frame = depth === 1 ? "the innermost frame" : `frame ${withCommas(depth)} from the innermost`;
      const what = name
        ? this.equation({ name, cell: top - (index + 1) * Cell.Size })
        : name === ""
          ? "the way back"
          : "working space";
      return `${what}, in ${frame}, of ${routine.name}`;
    }
    return undefined;
  }
}
