// A data stack or a queue: an area of cells, oldest first. Callers check the depth before they take from it.
import type { Fuel } from "../../firmware/guest.ts";
import type { Calculator } from "./calculator.ts";
import type { Memory } from "./memory.ts";
import {
  CELL_SIZE,
  isLargeCell,
  isSmall,
  largeBits,
  largeCell,
  offsetOf,
  readLarge,
  type Value,
  writeLarge,
} from "./numbers.ts";
import type { Op } from "./opcodes.ts";
import { Area, startRegister, topRegister } from "./registers.ts";

export class Stack {
  private readonly words: Int32Array;
  private readonly startRegister: number;
  private readonly topRegister: number;

  constructor(
    private readonly memory: Memory,
    private readonly fuel: Fuel,
    private readonly area: Area,
  ) {
    this.words = memory.ram.words;
    this.startRegister = startRegister(area);
    this.topRegister = topRegister(area);
  }

  get depth(): number {
    return (this.words[this.topRegister] - this.words[this.startRegister]) >> 2;
  }

  /** `back` counts from the newest value, which is 0. */
  peek(back = 0): Value {
    const cell = this.words[this.indexOf(back)];
    if (!isLargeCell(cell)) return cell >> 1;
    const at = offsetOf(cell);
    return readLarge(this.memory.ram, at, this.memory.heapObjectSize(at));
  }

  /** The bits in a value's magnitude, without reading all of it. */
  bits(back = 0): number {
    const cell = this.words[this.indexOf(back)];
    if (!isLargeCell(cell)) return 32 - Math.clz32(Math.abs(cell >> 1));
    const at = offsetOf(cell);
    return largeBits(this.memory.ram, at, this.memory.heapObjectSize(at));
  }

  pop(): Value {
    const value = this.peek();
    this.drop();
    return value;
  }

  drop(count = 1): void {
    this.words[this.topRegister] -= count * CELL_SIZE;
  }

  takeOldest(): Value {
    const value = this.peek(this.depth - 1);
    this.words[this.startRegister] += CELL_SIZE;
    return value;
  }

  clear(): void {
    this.drop(this.depth);
  }

  push(value: Value): void {
    const at = this.memory.extend(this.area, CELL_SIZE);
    if (isSmall(value)) {
      this.words[at >> 2] = (value as number) << 1;
      return;
    }
    // The cell comes first, holding 0, so that the number is never in the heap with nothing to keep it.
    this.words[at >> 2] = 0;
    const offset = writeLarge(this.memory.ram, value, this.allocate);
    this.words[this.indexOf(0)] = largeCell(offset);
  }

  /** Copies the newest value of a stack, which may be this one. A large one is shared. */
  pushCopy(from: Stack): void {
    this.memory.reserve(this.area, CELL_SIZE);
    this.words[this.words[this.topRegister] >> 2] = this.words[from.indexOf(0)];
    this.words[this.topRegister] += CELL_SIZE;
  }

  /** Replaces the two newest values with the result of `op`, unless the calculator declines. */
  combine(calculator: Calculator, op: Op): boolean {
    const { words } = this;
    if (!calculator.compute(op, words[this.indexOf(1)], words[this.indexOf(0)])) return false;
    this.fuel.work(calculator.work);
    this.drop();
    words[this.indexOf(0)] = 0;
    const cell = calculator.store();
    words[this.indexOf(0)] = cell;
    return true;
  }

  swap(): void {
    const { words } = this;
    const top = this.indexOf(0);
    [words[top], words[top - 1]] = [words[top - 1], words[top]];
  }

  /** Moves every value to `queue`, whose area lies just below. That needs no room. */
  stashIn(queue: Stack): void {
    const { memory, area } = this;
    const size = memory.used(area);
    memory.move(memory.start(area), memory.top(queue.area), size);
    memory.setTop(queue.area, memory.top(queue.area) + size);
    memory.setStart(area, memory.top(area));
  }

  /** Moves the newest `count` values of `queue` under this stack's. That needs no room either. */
  fetchFrom(queue: Stack, count: number): void {
    const { memory, area } = this;
    const size = count * CELL_SIZE;
    queue.drop(count);
    memory.setStart(area, memory.start(area) - size);
    memory.move(memory.top(queue.area), memory.start(area), size);
  }

  private indexOf(back: number): number {
    return (this.words[this.topRegister] >> 2) - 1 - back;
  }

  private readonly allocate = (bits: number): number => {
    const size = this.memory.checkedSize(bits);
    this.fuel.work(size);
    return this.memory.extend(Area.Heap, size);
  };
}
