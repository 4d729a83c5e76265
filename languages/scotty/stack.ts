// The stack holds what is waiting for a value. It grows downwards, and each entry starts with its kind.
//
//   First, Argument   | kind | site 4 |
//   Second            | kind | site 4 | the first operand 8 |
//   Return            | kind | site 4 | the caller's parameter 8 | where to go on 4 |
//
// A site is the operator or the call: its token while a line runs, its place in the text while it is read.
import { FLOAT_SIZE, type Memory, OFFSET_SIZE } from "./memory.ts";

export enum Waiting {
  Nothing,
  First,
  Second,
  Argument,
  Return,
}

const SITE = 1;
const SAVED = SITE + OFFSET_SIZE;
const RETURN_TO = SAVED + FLOAT_SIZE;

export function entrySize(kind: Waiting): number {
  if (kind === Waiting.Return) return RETURN_TO + OFFSET_SIZE;
  return kind === Waiting.Second ? RETURN_TO : SAVED;
}

export class Stack {
  private readonly view: DataView;

  constructor(private readonly memory: Memory) {
    this.view = memory.ram.view;
  }

  kind(entry = this.memory.stackTop): Waiting {
    return entry < this.memory.grant.end ? this.view.getUint8(entry) : Waiting.Nothing;
  }

  site(entry = this.memory.stackTop): number {
    return this.view.getInt32(entry + SITE, true);
  }

  saved(entry = this.memory.stackTop): number {
    return this.view.getFloat64(entry + SAVED, true);
  }

  returnTo(): number {
    return this.view.getInt32(this.memory.stackTop + RETURN_TO, true);
  }

  push(kind: Waiting, site: number, saved = 0, returnTo = 0): void {
    const { view } = this;
    const size = entrySize(kind);
    const entry = this.memory.growStack(size);
    view.setUint8(entry, kind);
    view.setInt32(entry + SITE, site, true);
    if (size > SAVED) view.setFloat64(entry + SAVED, saved, true);
    if (size > RETURN_TO) view.setInt32(entry + RETURN_TO, returnTo, true);
  }

  pop(): void {
    this.memory.shrinkStack(entrySize(this.kind()));
  }

  /** The offset of each entry, newest first. */
  *entries(): Generator<number> {
    const { stackTop, grant } = this.memory;
    for (let entry = stackTop; entry + entrySize(this.kind(entry)) <= grant.end; entry += entrySize(this.kind(entry))) {
      yield entry;
    }
  }
}
