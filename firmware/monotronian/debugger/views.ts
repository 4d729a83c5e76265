// What a debugger shows of a Monotronian program: where it is, its frames, and their variables. It writes nothing.
import { PROCESS_REGISTERS, WORKSPACE_REGISTERS } from "../../board/memory-map.ts";
import { Cell, Tag } from "../../memory/cells.ts";
import type { System } from "../../system/system.ts";
import { type Frame, Inspector } from "../inspector.ts";
import { Census } from "../memory/census.ts";
import { Runtime } from "../runtime.ts";
import type { LineReader } from "../syntax/encoding.ts";
import { beginningOf } from "../values/printer.ts";
import { depthOf } from "./reach-line.ts";

const LONGEST_VALUE = 2000;
const MOST_VARIABLES = 200;

export interface ShownVariable {
  readonly name: string;
  readonly value: string;
  /** As `size` gives it: the cell, and all that it refers to. */
  readonly bytes: number;
  /** Of an array, a dict or a string. */
  readonly length?: number;
}

export class Views {
  private readonly runtime: Runtime;
  private readonly inspector: Inspector;

  /** Of the file that the loader runs, or else of the program at the prompt. */
  constructor(system: System, isFile: boolean) {
    this.runtime = new Runtime(system, isFile ? PROCESS_REGISTERS : WORKSPACE_REGISTERS, () => []);
    this.inspector = new Inspector(this.runtime);
  }

  get program(): LineReader {
    const { code } = this.runtime.space;
    return code.reader(code.program);
  }

  /** The token that is running, or 0. */
  get offset(): number {
    return this.inspector.offset;
  }

  /** As a watcher is told it. */
  get depth(): number {
    const [frame] = this.inspector.frames();
    return frame ? depthOf(this.runtime.space, frame.routine, frame.top) : 0;
  }

  /** Innermost first. */
  get frames(): Frame[] {
    return [...this.inspector.frames()];
  }

  get globals(): ShownVariable[] {
    return this.show(this.runtime.space.globals.list());
  }

  localsOf({ routine, top }: Frame): ShownVariable[] {
    return this.show(routine.locals.map((name, index) => ({ name, cell: top - (index + 1) * Cell.Size })));
  }

  private show(variables: readonly { name: string; cell: number }[]): ShownVariable[] {
    const { space } = this.runtime;
    const set = variables.filter(({ cell }) => space.bytes[cell] !== Tag.Unset && space.bytes[cell] !== Tag.Return);
    return set.slice(0, MOST_VARIABLES).map(({ name, cell }) => ({
      name,
      value: beginningOf(space, cell, LONGEST_VALUE, true),
      bytes: Cell.Size + new Census(space).count(cell),
      length: this.lengthOf(space.bytes[cell], space.payload(cell)),
    }));
  }

  private lengthOf(tag: Tag, object: number): number | undefined {
    const { arrays, strings } = this.runtime.space;
    if (tag === Tag.String) return strings.length(object);
    return tag === Tag.Array || tag === Tag.Dict ? arrays.length(object) : undefined;
  }
}
