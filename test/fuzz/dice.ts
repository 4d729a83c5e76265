import { Ram } from "../../firmware/board/ram.ts";
import { Random } from "../../firmware/board/random.ts";

/** The choices that make one case. Its number alone decides them, so that any case can be run again by itself. */
export class Dice {
  private readonly random = new Random(new Ram(1));

  constructor(seed: number) {
    this.random.seed(seed);
    // Neighbouring seeds would otherwise be a fixed distance apart in the generator's one sequence.
    this.random.seed(this.random.next());
  }

  below(limit: number) {
    return this.random.below(Math.max(limit, 1));
  }

  oneIn(odds: number) {
    return this.below(odds) === 0;
  }

  /** From 1 to `most`, with each order of magnitude about as likely as the next. */
  size(most: number) {
    return Math.round(most ** (this.below(1001) / 1000));
  }

  pick<Item>(items: readonly Item[]) {
    return items[this.below(items.length)];
  }

  many<Item>(count: number, make: () => Item) {
    return Array.from({ length: count }, make);
  }
}
