// Lists of integers, for what a long program has by the hundred thousand. They lie outside the host's heap, whose
// collector would let them take several times their size.

import { doubled } from "../memory/doubled.ts";

const FIRST_CAPACITY = 16;

export class NumberList {
  length = 0;
  private numbers: Int32Array = new Int32Array(FIRST_CAPACITY);

  get(index: number): number {
    return this.numbers[index];
  }

  set(index: number, number: number): void {
    this.numbers[index] = number;
  }

  increment(index: number): void {
    this.numbers[index]++;
  }

  push(number: number): void {
    if (this.length === this.numbers.length) this.numbers = doubled(this.numbers);
    this.numbers[this.length++] = number;
  }

  /** Its numbers as they are now, without a copy. */
  get all(): Int32Array {
    return this.numbers.subarray(0, this.length);
  }
}

/** Among `count` numbers in rising order, the index of the last that is not above `limit`; or -1. */
export function lastAtOrBefore(limit: number, count: number, numberAt: (index: number) => number): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    if (numberAt(middle) <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
