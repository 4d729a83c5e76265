import { RANDOM_STATE, registersIn } from "./memory-map.ts";
import type { Ram } from "./ram.ts";

const { state } = registersIn(RANDOM_STATE, ["state"]);
const RANGE = 2 ** 32;

/** The SplitMix32 generator, with its one word of state in RAM. */
export class Random {
  constructor(private readonly ram: Ram) {}

  seed(seed: number): void {
    this.ram.words[state] = seed;
  }

  /** 0 to 2^32 - 1. */
  next(): number {
    this.ram.words[state] += 0x9e3779b9 | 0;
    let bits = this.ram.words[state];
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return (bits ^ (bits >>> 15)) >>> 0;
  }

  /** 0 to `limit` - 1, evenly, for a limit from 1 to 2^32. */
  below(limit: number): number {
    const fairRange = RANGE - (RANGE % limit);
    for (;;) {
      const bits = this.next();
      if (bits < fairRange) return bits % limit;
    }
  }
}
