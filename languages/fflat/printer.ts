// `print` and `.`, which can pause part way: a number may have a million digits, and the stack a million values.
import type { System } from "../../firmware/guest.ts";
import { decimal } from "../../firmware/guest.ts";
import { R } from "./registers.ts";
import type { Stack } from "./stack.ts";

const PIECE_DIGITS = 8192;
/** A number with no more bits than this is printed in one go. */
const PIECE_BITS = PIECE_DIGITS * 3;
const DIGITS_PER_BIT = Math.log10(2);
const PIECE_WORK = 100_000;

/** A number's digits, by halving it again and again. Each multiplication or division ends a piece, if an empty one. */
function* decimalPieces(value: bigint, bits: number): Generator<string, void> {
  if (value < 0n) yield "-";
  const divisors = [10n ** BigInt(PIECE_DIGITS)];
  while (PIECE_DIGITS * 2 ** divisors.length <= bits * DIGITS_PER_BIT + 1) {
    divisors.push(divisors[divisors.length - 1] ** 2n);
    yield "";
  }
  const parts = [{ part: value < 0n ? -value : value, level: divisors.length, leading: true }];
  for (let next = parts.pop(); next; next = parts.pop()) {
    const { part, leading } = next;
    const level = next.level - 1;
    if (level < 0) yield part.toString().padStart(leading ? 0 : PIECE_DIGITS, "0");
    else if (leading && part < divisors[level]) parts.push({ part, level, leading });
    else {
      const high = part / divisors[level];
      yield "";
      parts.push({ part: part - high * divisors[level], level, leading: false }, { part: high, level, leading });
      yield "";
    }
  }
}

export class Printer {
  /** A cache: the number on the stack and the count of printed pieces give it again. */
  private pieces?: Generator<string, void>;
  private readonly words: Int32Array;

  constructor(
    private readonly system: System,
    private readonly stack: Stack,
  ) {
    this.words = system.ram.words;
  }

  printTop(): "busy" | undefined {
    if (!this.printValue(0)) return "busy";
    this.stack.drop();
    return undefined;
  }

  printStack(): "busy" | undefined {
    const { words, stack } = this;
    const { console, fuel } = this.system;
    if (words[R.printedValues] === 0 && words[R.printedPieces] === 0) console.print("[ ");
    while (words[R.printedValues] >>> 0 < stack.depth) {
      if (!this.printValue(stack.depth - 1 - words[R.printedValues])) return "busy";
      if (++words[R.printedValues] < stack.depth) console.print(" ");
      if (fuel.tired) return "busy";
    }
    console.print(" ]\n");
    words[R.printedValues] = 0;
    return undefined;
  }

  reset(): void {
    this.pieces = undefined;
    this.words[R.printedValues] = 0;
    this.words[R.printedPieces] = 0;
  }

  /** False when there is more of it to print. */
  private printValue(back: number): boolean {
    const { words, stack } = this;
    const { console, fuel } = this.system;
    const bits = stack.bits(back);
    if (bits <= PIECE_BITS) {
      const value = stack.peek(back);
      console.print(typeof value === "number" ? decimal(value) : String(value));
      return true;
    }
    if (!this.pieces) {
      this.pieces = decimalPieces(BigInt(stack.peek(back)), bits);
      for (let skipped = 0; skipped < words[R.printedPieces]; skipped++) if (this.pieces.next().done) break;
    }
    for (let piece = this.pieces.next(); !piece.done; piece = this.pieces.next()) {
      console.print(piece.value);
      words[R.printedPieces]++;
      fuel.work(Math.max(PIECE_WORK, bits));
      if (fuel.tired) return false;
    }
    this.pieces = undefined;
    words[R.printedPieces] = 0;
    return true;
  }
}
