// What the operators mean, for every type. Both engines come here for all that they have no shortcut for.
// Operands are cells in the frame, the first one highest, and the result replaces the first.

import { ProgramError } from "../../board/errors.ts";
import { Cell, floatOf, isCollection, isNumber, isText, Tag, typeName } from "../../memory/cells.ts";
import { plural } from "../../text/wording.ts";
import { DictField } from "../memory/dicts.ts";
import type { Workspace } from "../memory/workspace.ts";
import { Fields } from "./fields.ts";
import type { Operator } from "./operator.ts";
import { calculateIntegers, calculateNumbers, compareNumbers, isOrdering } from "./operator.ts";
import { preview } from "./printer.ts";
import { Sequences } from "./sequences.ts";

function repeats(tag: Tag, countTag: Tag): boolean {
  return countTag === Tag.Integer && (tag === Tag.Array || isText(tag));
}

export class Operators {
  readonly sequences: Sequences;
  readonly fields: Fields;
  private readonly bytes: Uint8Array;

  constructor(private readonly space: Workspace) {
    this.sequences = new Sequences(space);
    this.fields = new Fields(space);
    this.bytes = space.bytes;
  }

  isTrue(tag: Tag, payload: number): boolean {
    if (tag === Tag.Float) return floatOf(payload) !== 0;
    if (tag === Tag.String) return this.bytes[payload] !== 0;
    return isCollection(tag) ? this.space.arrays.length(payload) > 0 : payload !== 0;
  }

  /** `leftIsSpent`: nothing else refers to the left operand, as in `a + b + c`. */
  calculate(operator: Operator, left: number, leftIsSpent: boolean): void {
    const { space, bytes } = this;
    const right = left - Cell.Size;
    const tag = bytes[left];
    if (operator === "+" && isText(tag) && isText(bytes[right])) {
      space.set(left, Tag.String, space.strings.join(left, right, leftIsSpent));
    } else if (operator === "+" && isCollection(tag) && tag === bytes[right]) this.sequences.join(left);
    else if (operator === "*" && repeats(tag, bytes[right])) this.sequences.repeat(left, left, right);
    else if (operator === "*" && repeats(bytes[right], tag)) this.sequences.repeat(left, right, left);
    else {
      const takesFloats = operator !== "&" && operator !== "|";
      const fits = tag === bytes[right] && (tag === Tag.Integer || (tag === Tag.Float && takesFloats));
      if (!fits) throw this.mismatch(operator, left, right);
      const a = this.number(left);
      const b = this.number(right);
      if (b === 0 && (operator === "/" || operator === "%")) throw new ProgramError("division by zero");
      if (tag === Tag.Float) space.setFloat(left, calculateNumbers(operator, a, b));
      else space.set(left, tag, calculateIntegers(operator, a, b));
    }
  }

  compare(operator: Operator, left: number, right: number): boolean {
    const { space } = this;
    const tag = this.bytes[left];
    const other = this.bytes[right];
    const areText = isText(tag) && isText(other);
    if (!isOrdering(operator)) {
      const equality = space.matching.equality(tag, space.payload(left), other, space.payload(right));
      if (equality < 0) throw this.mismatch(operator, left, right);
      return (equality === 1) === (operator === "==");
    }
    if (areText) {
      const { strings } = space;
      const [a, b] = [strings.startIn(left), strings.startIn(right)];
      return compareNumbers(operator, strings.compare(a, strings.lengthIn(left), b, strings.lengthIn(right)), 0);
    }
    if (tag !== other || !(isNumber(tag) || tag === Tag.Boolean)) throw this.mismatch(operator, left, right);
    return compareNumbers(operator, this.number(left), this.number(right));
  }

  negate(cell: number): void {
    const tag = this.bytes[cell];
    if (tag === Tag.Integer) this.space.set(cell, tag, -this.number(cell) | 0);
    else if (tag === Tag.Float) this.space.setFloat(cell, -this.number(cell));
    else throw new ProgramError(`- takes an integer or a float, not ${typeName(tag)}`);
  }

  notBoolean(operator: Operator, cell: number): ProgramError {
    const takes = operator === "not" ? "not takes a boolean" : `${operator} takes booleans`;
    return new ProgramError(`${takes}, not ${typeName(this.bytes[cell])}: compare it, or use boolean()`);
  }

  /** `container[index]` */
  index(cell: number): void {
    const { space } = this;
    const tag = this.bytes[cell];
    const key = cell - Cell.Size;
    const object = space.payload(cell);
    if (tag === Tag.Dict) space.arrays.load(object + DictField.Values, this.keyPosition(object, key), cell);
    else if (tag === Tag.Array) space.arrays.load(object, this.position(cell, key), cell);
    else if (tag === Tag.String) {
      space.set(cell, Tag.Char, this.bytes[space.strings.start(object) + this.position(cell, key)]);
    } else throw this.notIndexable(cell);
  }

  /** The index is in the cell after the container's. */
  assignIndex(cell: number, value: number): void {
    const { space } = this;
    const key = cell - Cell.Size;
    const tag = this.bytes[cell];
    if (tag === Tag.Dict) space.dicts.store(cell, space.dicts.find(space.payload(cell), key), key, value);
    else if (tag === Tag.Array) space.arrays.set(cell, 0, this.position(cell, key), value);
    else if (tag === Tag.String) throw new ProgramError("a string cannot be changed: make a new one");
    else throw this.notIndexable(cell);
  }

  /** The index in `key`, checked against the array or string in `cell`. */
  position(cell: number, key: number): number {
    const { space, bytes } = this;
    if (bytes[key] !== Tag.Integer) throw new ProgramError(`an index must be an integer, not ${typeName(bytes[key])}`);
    const index = space.payload(key);
    const isArray = bytes[cell] === Tag.Array;
    const length = isArray ? space.arrays.length(space.payload(cell)) : space.strings.lengthIn(cell);
    if (index >= 0 && index < length) return index;
    const holds = isArray ? `the array has ${plural(length, "item")}` : `the string has ${plural(length, "character")}`;
    const hint = index < 0 && length > 0 ? ", and the last is at len(a) - 1" : "";
    throw new ProgramError(`index ${index} is out of range: ${holds}${hint}`);
  }

  keyPosition(dict: number, key: number): number {
    const position = this.space.dicts.find(dict, key);
    if (position < 0) throw new ProgramError(`the dict has no key ${preview(this.space, key)}`);
    return position;
  }

  /** Checks a `for`'s cells, which are its start, its end and any step, and tells whether it runs at all. */
  startsLoop(first: number, hasStep: boolean): boolean {
    const { space, bytes } = this;
    const last = first - Cell.Size * (hasStep ? 2 : 1);
    for (let cell = first; cell >= last; cell -= Cell.Size) {
      if (bytes[cell] === Tag.Integer) continue;
      const hint = bytes[cell] === Tag.Float ? ": count in whole steps and scale inside the loop, or use while" : "";
      throw new ProgramError(`for takes integers, not ${typeName(bytes[cell])}${hint}`);
    }
    const step = hasStep ? space.payload(last) : 1;
    if (step === 0) throw new ProgramError("a for loop's step cannot be 0");
    const [from, to] = [space.payload(first), space.payload(first - Cell.Size)];
    return step > 0 ? from <= to : from >= to;
  }

  private number(cell: number): number {
    const payload = this.space.payload(cell);
    return this.bytes[cell] === Tag.Float ? floatOf(payload) : payload;
  }

  private mismatch(operator: Operator, left: number, right: number): ProgramError {
    const [a, b] = [this.bytes[left], this.bytes[right]];
    const { structs } = this.space;
    let hint = "";
    if (operator === "&" && (isText(a) || isText(b))) hint = ": + joins text";
    else if (operator === "&" || operator === "|") hint = ": it takes integers";
    else if (isNumber(a) && isNumber(b)) hint = ": convert one with float() or int()";
    else if (a === Tag.Function || b === Tag.Function) hint = this.functionHint(a === Tag.Function ? left : right);
    else if (operator === "+" && a === Tag.Array) hint = ": add an item with append(a, v), or a + [v]";
    else if (operator === "%" && isText(a)) hint = ': println("$ and $", a, b) fills in each $; see also fixed';
    else if ((isText(a) && isNumber(b)) || (isNumber(a) && isText(b))) hint = ": convert one with string() or int()";
    return new ProgramError(`cannot use ${operator} on ${structs.typeIn(left)} and ${structs.typeIn(right)}${hint}`);
  }

  private functionHint(cell: number): string {
    const name = this.space.strings.text(this.space.payload(cell));
    return `: call it as ${name}(), or assign a variable of that name first`;
  }

  private notIndexable(cell: number): ProgramError {
    const hint = this.bytes[cell] === Tag.Struct ? ": name a field after a dot" : "";
    return new ProgramError(`${this.space.structs.typeIn(cell)} cannot be indexed${hint}`);
  }
}
