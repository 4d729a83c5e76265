// Where each word's and quote's instructions begin. All of this is a cache, made by walking the code.
import { NameTable } from "../../firmware/guest.ts";
import type { Code } from "./code.ts";
import { Op } from "./opcodes.ts";

const FIRST_TABLE_SIZE = 1024;
const MAX_TABLE_SIZE = 2 ** 23;

/** Interleaves the negative codes of words with the positive ones of quotes. */
export function slotOf(code: number): number {
  return ((code << 1) ^ (code >> 31)) >>> 0;
}

export class Entries {
  private bySlot = new Int32Array(FIRST_TABLE_SIZE);
  /** For codes that a program picked itself, far from the others. */
  private outliers = this.newOutliers();
  /** The offsets of the constructs that are inside no other, and of those that the walk is inside. */
  private outer: number[] = [];
  private open: number[] = [];
  private walked = 0;

  constructor(private readonly code: Code) {}

  /** Entries by `slotOf`, with 0 for none. It holds nearly all of them; `of` knows the rest. */
  get table(): Int32Array {
    this.catchUp();
    return this.bySlot;
  }

  /** 0 when the code is not defined. */
  of(code: number): number {
    return this.table[slotOf(code)] ?? this.outlier(code);
  }

  /** The offset of the outermost definition or quote that holds a byte of code. */
  ownerOf(offset: number): number {
    this.catchUp();
    const { outer } = this;
    let low = 0;
    for (let high = outer.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (outer[middle] <= offset) low = middle;
      else high = middle;
    }
    return outer[low] ?? 0;
  }

  /** After code has been removed. */
  drop(): void {
    this.bySlot = new Int32Array(FIRST_TABLE_SIZE);
    this.outliers = this.newOutliers();
    this.outer = [];
    this.open = [];
    this.walked = 0;
  }

  private catchUp(): void {
    const { code } = this;
    for (; this.walked < code.size; this.walked += code.sizeAt(this.walked)) {
      const op = code.opAt(this.walked);
      if (op === Op.Word || op === Op.Quote || op === Op.Consed) {
        if (this.open.push(this.walked) === 1) this.outer.push(this.walked);
      } else if (op === Op.Return) {
        const start = this.open.pop() ?? 0;
        this.add(start);
      }
    }
  }

  /** Its things are the offsets of headings, plus 1. */
  private newOutliers(): NameTable {
    return new NameTable((thing) => String(this.code.operandAt(thing - 1)));
  }

  private outlier(code: number): number {
    const thing = this.outliers.find(String(code));
    return thing === undefined ? 0 : this.entryAfter(thing - 1);
  }

  private entryAfter(heading: number): number {
    return heading + this.code.sizeAt(heading);
  }

  private add(heading: number): void {
    const slot = slotOf(this.code.operandAt(heading));
    if (slot >= MAX_TABLE_SIZE) {
      this.outliers.add(heading + 1);
      return;
    }
    if (slot >= this.bySlot.length) {
      const grown = new Int32Array(Math.min(slot * 2, MAX_TABLE_SIZE));
      grown.set(this.bySlot);
      this.bySlot = grown;
    }
    this.bySlot[slot] = this.entryAfter(heading);
  }
}
