// The decoded form of the tokens, which both engines work from. All of it is a cache.
import { Cell, Tag } from "../../memory/cells.ts";
import type { Builtin, Constant } from "../builtins/builtin.ts";
import type { FunctionSpan } from "../syntax/outline.ts";
import type { Operator } from "../values/operator.ts";
import { Op } from "./ops.ts";

/** All that a name can mean outside a frame. */
export interface Binding {
  readonly name: string;
  /** The global's cell, or 0. */
  cell: number;
  readonly span?: FunctionSpan;
  /** These two only when no function of the user's hides them. */
  readonly builtin?: Builtin;
  readonly constant?: Constant;
  routine?: Routine;
}

/** A routine, or a loop, of up to so many operations lies on one page. */
export const PAGE_OPERATIONS = 1500;

/** Each gives the page that has what is named. */
export interface Pages {
  withNumber(number: number): readonly Operation[];
  withToken(offset: number): readonly Operation[];
}

/**
 * A function, the top level, the draft, or the line being run. Every operand has its place in the frame, so a frame has
 * a fixed size:
 *
 *   frame →  parameters  return cell  other locals  what open loops keep  operands      (downward)
 */
export class Routine {
  /** All of them, unless it is long and has `pages` instead. */
  operations: readonly Operation[] = [];
  pages: Pages | undefined = undefined;
  /** In operations. */
  size = 0;
  frameSize: number;

  /** `locals` names the frame's first cells; "" is the return cell. */
  constructor(
    readonly name: string,
    readonly parameters: number,
    readonly locals: readonly string[],
  ) {
    this.frameSize = locals.length * Cell.Size;
  }

  /** Of a function: its distance below the frame's top. */
  get returnCell(): number {
    return (this.parameters + 1) * Cell.Size;
  }

  get entry(): Operation {
    return this.numbered(0);
  }

  numbered(number: number): Operation {
    const page = this.pages ? this.pages.withNumber(number) : this.operations;
    return page[number - page[0].number];
  }
}

export const MOST_DEFINITIONS_NOTED = 8;

export enum KeyPosition {
  NotSeen = -2,
  Varies = -1,
}

/** What the interpreter has seen an operation meet, for the translator to guess from. */
export class Observed {
  /** At an item: a bit for each `Kind` of array. */
  kinds = 0;
  /** At a store: how often it had to widen the array, or copy a literal. */
  reshapings = 0;
  /** At a store: it has given a dict a new key. */
  addsKeys = false;
  /** At a dict's value: where its key, a literal, has always been. */
  keyPosition: number = KeyPosition.NotSeen;
  /** At a field: the first few definitions that its structures have had. */
  readonly definitions: number[] = [];
  /** At a call: it has called the function of its name. */
  calledByName = false;
  /** At a call: the first few functions that its variable or operand has held. */
  readonly held: Binding[] = [];
  /** At a call: it has called what neither of those accounts for. */
  calledOthers = false;
}

export const NO_NAME: Binding = {
  name: "",
  cell: 0,
  span: undefined,
  builtin: undefined,
  constant: undefined,
  routine: undefined,
};
export const NOT_OBSERVED = new Observed();

/** One class for every kind, so that the host sees one shape. `Op` says which fields each kind uses. */
export class Operation {
  next: Operation = this;
  target: Operation = this;
  /** A cell, as its distance below the frame's top; 0 for none. */
  local = 0;
  name: Binding = NO_NAME;
  tag: Tag = Tag.Unset;
  payload = 0;
  count = 0;
  operator: Operator = "+";
  /** Of a call: its first argument is a string literal. */
  startsWithLiteral = false;
  /** A bit for each tag that its result has had. */
  resultTags = 0;
  /** Likewise for the collection of a `for … in`. */
  operandTags = 0;
  /** Its own only at items, fields and calls. */
  observed: Observed = NOT_OBSERVED;

  constructor(
    public kind: Op,
    public pc: number,
    /** Bytes of the frame that are live when it starts, its operands included. */
    public depth: number,
    public routine: Routine,
    /** Its place in the routine. */
    public number: number,
  ) {}

  /** Makes it as good as new. */
  become(kind: Op, pc: number, depth: number, routine: Routine, number: number): this {
    this.kind = kind;
    this.pc = pc;
    this.depth = depth;
    this.routine = routine;
    this.number = number;
    this.next = this.target = this;
    this.local = this.payload = this.count = this.resultTags = this.operandTags = 0;
    this.name = NO_NAME;
    this.tag = Tag.Unset;
    this.operator = "+";
    this.startsWithLiteral = false;
    this.observed = NOT_OBSERVED;
    return this;
  }

  /** Itself, or what it stands for. */
  get actual(): Operation {
    return this.kind === Op.Elsewhere ? this.routine.numbered(this.number) : this;
  }
}
