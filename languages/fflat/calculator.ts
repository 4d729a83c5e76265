// Works on large integers where they lie in RAM, when that is quicker than turning them into `bigint` and back.
// What it declines (long products and divisors, powers, the bits of negative numbers) goes to arithmetic.ts.
import { Accumulator, compareMagnitudes, Operand } from "./limbs.ts";
import type { Memory } from "./memory.ts";
import {
  CELL_SIZE,
  firstLimbIndex,
  isLargeCell,
  isNegativeHeader,
  isSmall,
  LIMB_BITS,
  largeCell,
  limbsInSize,
  MAX_BITS,
  offsetOf,
  sizeForLimbs,
  writeLimbs,
} from "./numbers.ts";
import { Op } from "./opcodes.ts";
import { Area } from "./registers.ts";

/** The most limbs in a product's shorter factor. */
const MAX_SHORT_FACTOR = 16;
/** The most bits to shift left by, so that a result which must be refused is never computed here. */
const MAX_LEFT_SHIFT = 1024;
const MAX_LIMBS = MAX_BITS / LIMB_BITS;

/** In place of a cell. No number lies at offset 0. */
export const NO_CELL = largeCell(0);

export class Calculator {
  /** The cost of the last operation, in the units of `Fuel.work`. */
  work = 0;
  private readonly ramLimbs: Uint32Array;
  private readonly smallLimbs = new Uint32Array(2);
  private readonly a = new Operand(this.smallLimbs);
  private readonly b = new Operand(this.smallLimbs);
  private readonly result = new Accumulator();

  constructor(private readonly memory: Memory) {
    const { words } = memory.ram;
    this.ramLimbs = new Uint32Array(words.buffer, 0, words.length);
  }

  /** Leaves the result in scratch, for `store` or `tryStore`. False when it declines. */
  compute(op: Op, aCell: number, bCell: number): boolean {
    const { a, b, result } = this;
    this.load(a, aCell, 0);
    this.load(b, bCell, 1);
    this.work = a.length + b.length;
    result.negative = false;
    switch (op) {
      case Op.Subtract:
        b.negative = !b.negative;
        return this.add();
      case Op.Add:
        return this.add();
      case Op.Multiply:
        return this.multiply();
      case Op.Divide:
      case Op.Remainder:
        return this.divide(op);
      case Op.Less:
      case Op.Equal:
      case Op.Greater:
        return this.compare(op);
      case Op.And:
      case Op.Or:
        if (a.negative || b.negative) return false;
        if (op === Op.And) result.and(a, b);
        else result.or(a, b);
        return true;
      case Op.ShiftLeft:
      case Op.ShiftRight:
        return !isLargeCell(bCell) && this.shift(op === Op.ShiftLeft ? bCell >> 1 : -(bCell >> 1));
      default:
        return false;
    }
  }

  /** The result as a cell, or `NO_CELL` if it would take a collection. Nothing moves. */
  tryStore(): number {
    const { memory, result } = this;
    const magnitude = result.length === 0 ? 0 : result.limbs[0];
    const lowest = result.negative ? -magnitude : magnitude;
    if (result.length <= 1 && isSmall(lowest)) return lowest << 1;
    const size = sizeForLimbs(result.length);
    return result.length <= MAX_LIMBS && memory.hasRoom(Area.Heap, size) ? this.write(size) : NO_CELL;
  }

  /** The result as a cell. Every area may move. */
  store(): number {
    const cell = this.tryStore();
    return cell === NO_CELL ? this.write(this.memory.checkedSize(this.result.length * LIMB_BITS)) : cell;
  }

  /** A cell for a copy of the literal at `from`, or `NO_CELL` if that would take a collection. Nothing moves. */
  tryCopy(from: number, size: number): number {
    const { memory } = this;
    if (!memory.hasRoom(Area.Heap, size)) return NO_CELL;
    const { view, words } = memory.ram;
    const at = memory.extend(Area.Heap, size);
    for (let done = 0; done < size; done += CELL_SIZE) words[(at + done) >> 2] = view.getInt32(from + done, true);
    return largeCell(at);
  }

  private write(size: number): number {
    const { memory, result } = this;
    const at = memory.extend(Area.Heap, size);
    writeLimbs(this.ramLimbs, at, result.limbs, result.length, result.negative);
    return largeCell(at);
  }

  private load(operand: Operand, cell: number, slot: number): void {
    if (isLargeCell(cell)) {
      const at = offsetOf(cell);
      operand.length = limbsInSize(this.memory.heapObjectSize(at));
      operand.negative = isNegativeHeader(this.ramLimbs[at >> 2]);
      operand.limbs = this.ramLimbs;
      operand.first = firstLimbIndex(at);
      return;
    }
    this.smallLimbs[slot] = Math.abs(cell >> 1);
    operand.length = cell === 0 ? 0 : 1;
    operand.negative = cell < 0;
    operand.limbs = this.smallLimbs;
    operand.first = slot;
  }

  private add(): true {
    const { a, b, result } = this;
    const larger = compareMagnitudes(a, b) < 0 ? b : a;
    result.add(larger, larger === a ? b : a, a.negative === b.negative ? 1 : -1);
    result.negative = larger.negative;
    return true;
  }

  private multiply(): boolean {
    const { a, b, result } = this;
    const shorter = a.length < b.length ? a : b;
    if (shorter.length > MAX_SHORT_FACTOR) return false;
    result.multiply(shorter === a ? b : a, shorter);
    result.negative = a.negative !== b.negative;
    this.work += a.length * b.length;
    return true;
  }

  private divide(op: Op): boolean {
    const { a, b, result } = this;
    if (b.length !== 1) return false;
    const remainder = result.divide(a, b.limb(0));
    if (op === Op.Remainder) result.setLimb(remainder);
    result.negative = a.negative !== (op === Op.Divide && b.negative);
    return true;
  }

  private compare(op: Op): true {
    const { a, b, result } = this;
    const order = a.negative === b.negative ? compareMagnitudes(a, b) : 1;
    const signed = a.negative ? -order : order;
    result.setLimb(Number(op === Op.Less ? signed < 0 : op === Op.Greater ? signed > 0 : signed === 0));
    return true;
  }

  private shift(count: number): boolean {
    const { a, result } = this;
    if (count > MAX_LEFT_SHIFT || (a.negative && count < 0)) return false;
    result.shift(a, count);
    result.negative = a.negative;
    return true;
  }
}
