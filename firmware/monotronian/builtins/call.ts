// A built-in's view of its arguments, which are cells in the caller's frame. The result replaces the first.

import { ProgramError } from "../../board/errors.ts";
import type { Pause } from "../../board/fuel.ts";
import { Cell, floatOf, isText, Tag, typeName } from "../../memory/cells.ts";
import type { System } from "../../system/system.ts";
import { decimal, plural } from "../../text/wording.ts";
import type { Workspace } from "../memory/workspace.ts";
import type { Operators } from "../values/operators.ts";
import type { Output } from "../values/output.ts";
import { piecesOf } from "../values/printer.ts";

/** `poked`: a poke may have changed what the caches were made from. */
export type Interruption = Pause | "poked" | "exit";

/**
 * It gives its result through `call`, or nil if it gives none. After a pause it is run again from the start, so it
 * must leave its arguments alone until it is done.
 */
// biome-ignore lint/suspicious/noConfusingVoidType: most bodies never pause, and return nothing
export type Body = (call: Call) => Interruption | undefined | void;

export interface Callable {
  readonly name: string;
  readonly least: number;
  readonly most: number;
  readonly body: Body;
}

/** How a call is written. */
export interface CallSite {
  readonly count: number;
  readonly startsWithLiteral: boolean;
}

/** What a call with so many arguments does in Python or BASIC. */
const OTHER_CALLS: ReadonlyMap<string, string> = new Map([
  ["get/3", "it gives nil for an absent key, so test for that, or use contains(d, k)"],
  ["pop/2", "remove(a, i) takes out any item, and gives it"],
  ["round/2", "fixed(x, digits) gives text with so many decimals"],
  ["random/0", "random(n) gives 1 to n, and maths_random() a float below 1"],
  ["random/2", "random(n) gives 1 to n"],
  ["set/0", "there are no sets: use a dict's keys, or an array with contains(a, v)"],
  ["set/1", "there are no sets: use a dict's keys, or an array with contains(a, v)"],
]);

export function wrongCount(name: string, least: number, most: number, given: number, hint?: string): ProgramError {
  let wanted = `${least} ${most === least + 1 ? "or" : "to"} ${most} arguments`;
  if (least === most) wanted = plural(least, "argument");
  else if (most === Number.POSITIVE_INFINITY) wanted = `at least ${plural(least, "argument")}`;
  return new ProgramError(`${name} takes ${wanted}, not ${given}${hint ? `: ${hint}` : ""}`);
}

export class Call {
  count = 0;
  startsWithLiteral = false;
  /** What the last `poked` outcome is about. */
  pokedOffset = 0;
  readonly system: System;
  private builtin?: Callable;
  private first = 0;
  private hasResult = false;

  constructor(
    readonly space: Workspace,
    readonly operators: Operators,
    readonly output: Output,
  ) {
    this.system = space.system;
  }

  /** The step has been taken; it is given back if the built-in pauses. */
  run(builtin: Callable, first: number, { count, startsWithLiteral }: CallSite): Interruption | undefined {
    const { name, least, most } = builtin;
    if (count < least || count > most) {
      throw wrongCount(`${name}()`, least, most, count, OTHER_CALLS.get(`${name}/${count}`));
    }
    this.builtin = builtin;
    this.first = first;
    this.count = count;
    this.startsWithLiteral = startsWithLiteral;
    this.hasResult = false;
    const outcome = builtin.body(this) as Interruption | undefined;
    if (outcome !== undefined && outcome !== "poked" && outcome !== "exit") this.space.fuel.left++;
    else if (!this.hasResult) this.give(Tag.Nil, 0);
    return outcome;
  }

  cell(index: number): number {
    return this.first - index * Cell.Size;
  }

  tag(index: number): Tag {
    return this.space.bytes[this.cell(index)];
  }

  payload(index: number): number {
    return this.space.payload(this.cell(index));
  }

  error(problem: string): ProgramError {
    return new ProgramError(`${this.builtin?.name}() ${problem}`);
  }

  wrongType(index: number, wanted: string): ProgramError {
    const which = this.count > 1 ? ` as argument ${index + 1}` : "";
    return this.error(`takes ${wanted}${which}, not ${this.space.structs.typeIn(this.cell(index))}`);
  }

  /** The payload of an argument that must have this tag. */
  typed(index: number, tag: Tag): number {
    if (this.tag(index) !== tag) throw this.wrongType(index, typeName(tag));
    return this.payload(index);
  }

  integer(index: number): number {
    return this.typed(index, Tag.Integer);
  }

  /** `what` names it in the error, with its article. */
  integerIn(index: number, what: string, least: number, most = Number.POSITIVE_INFINITY): number {
    const value = this.integer(index);
    if (value >= least && value <= most) return value;
    const range = most === Number.POSITIVE_INFINITY ? `of ${least} or more` : `from ${least} to ${most}`;
    throw this.error(`takes ${what} ${range}, not ${value}`);
  }

  /** An integer or a float. */
  number(index: number): number {
    const tag = this.tag(index);
    if (tag === Tag.Float) return floatOf(this.payload(index));
    if (tag !== Tag.Integer) throw this.wrongType(index, "a number");
    return this.payload(index);
  }

  /** The cell of a string or a char. */
  textCell(index: number): number {
    if (!isText(this.tag(index))) throw this.wrongType(index, "a string");
    return this.cell(index);
  }

  /** It paused, and is being run again. */
  get isResumed(): boolean {
    return this.space.words[this.space.R.progress] !== 0;
  }

  /** What `string` gives, on the host; undefined when the built-in must pause and ask again. */
  textOf(index: number): string | undefined {
    if (this.tag(index) === Tag.Integer) return decimal(this.payload(index));
    return this.output.gather(() => piecesOf(this.space, this.cell(index)));
  }

  isTrue(index: number): boolean {
    return this.operators.isTrue(this.tag(index), this.payload(index));
  }

  give(tag: Tag, payload: number): void {
    this.space.set(this.first, tag, payload);
    this.hasResult = true;
  }

  giveInteger(value: number): void {
    this.give(Tag.Integer, value);
  }

  giveBoolean(value: boolean): void {
    this.give(Tag.Boolean, value ? 1 : 0);
  }

  giveFloat(value: number): void {
    this.space.setFloat(this.first, value);
    this.hasResult = true;
  }

  giveText(text: string): void {
    this.give(Tag.String, this.space.strings.fromText(text));
  }

  giveGathered(makePieces: () => Iterator<string>): "busy" | undefined {
    const text = this.output.gather(makePieces);
    if (text === undefined) return "busy";
    this.giveText(text);
    return undefined;
  }

  giveArgument(index: number): void {
    this.give(this.tag(index), this.payload(index));
  }

  giveItem(array: number, index: number): void {
    this.give(this.space.arrays.tagAt(array, index), this.space.arrays.payloadAt(array, index));
  }
}
