// A built-in's view of its arguments, which are cells in the caller's frame. The result replaces the first.
import { ProgramError } from "../../board/errors.ts";
import type { Pause } from "../../board/fuel.ts";
import { Cell, floatOf, isText, Tag, typeName } from "../../memory/cells.ts";
import type { System } from "../../system/system.ts";
import type { Workspace } from "../memory/workspace.ts";
import { wrongCount } from "../run/calls.ts";
import type { Operators } from "../run/operators.ts";
import type { Output } from "../run/output.ts";
import type { Builtin } from "./builtin.ts";

export class Call {
  count = 0;
  /** What the last `poked` outcome is about. */
  pokedOffset = 0;
  readonly system: System;
  private builtin?: Builtin;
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
  run(builtin: Builtin, first: number, count: number): Pause | "poked" | undefined {
    const { name, least, most } = builtin;
    if (count < least || count > most) throw wrongCount(`${name}()`, least, most, count);
    this.builtin = builtin;
    this.first = first;
    this.count = count;
    this.hasResult = false;
    const outcome = builtin.body(this) as Pause | "poked" | undefined;
    if (outcome !== undefined && outcome !== "poked") this.space.fuel.left++;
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
    return this.error(`takes ${wanted}${which}, not ${typeName(this.tag(index))}`);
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

  giveArgument(index: number): void {
    this.give(this.tag(index), this.payload(index));
  }

  giveItem(array: number, index: number): void {
    this.give(this.space.arrays.tagAt(array, index), this.space.arrays.payloadAt(array, index));
  }
}
