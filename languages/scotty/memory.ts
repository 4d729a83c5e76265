// The grant is filled from both ends, so memory runs out only when they meet.
//
//   | definitions | the line being read or run ->        <- stack |
import { OutOfMemory, PROCESS_REGISTERS, type Ram, registersIn, type Span } from "../../firmware/guest.ts";

export const FLOAT_SIZE = 8;
export const OFFSET_SIZE = 4;

export const R = registersIn(PROCESS_REGISTERS, [
  "atPrompt",
  "phase",
  /** Places in the text: the reader's, the start of its line, and the start of its last word. */
  "position",
  "linePosition",
  "wordPosition",
  /** Offsets: the end of the definitions, where the line's record starts; the end of that; the top of the stack. */
  "line",
  "lineEnd",
  "stackTop",
  /** The next token, and the one that an error would be about. */
  "pc",
  "site",
  /** Two 64-bit floats: the value just worked out, and the running function's parameter. */
  "valueLow",
  "valueHigh",
  "parameterLow",
  "parameterHigh",
  /** How many definitions have been made. */
  "defined",
]);

export const VALUE = R.valueLow * Int32Array.BYTES_PER_ELEMENT;
export const PARAMETER = R.parameterLow * Int32Array.BYTES_PER_ELEMENT;

export enum Phase {
  /** Between lines. */
  Idle,
  /** Reading: an operand must come next, or one has just ended. */
  ReadOperand,
  ReadAfterOperand,
  /** Running: the same two moments. */
  RunOperand,
  RunAfterOperand,
}

export class Memory {
  private readonly words: Int32Array;

  constructor(
    readonly ram: Ram,
    readonly grant: Span,
  ) {
    this.words = ram.words;
  }

  get line(): number {
    return this.words[R.line];
  }

  get lineEnd(): number {
    return this.words[R.lineEnd];
  }

  get stackTop(): number {
    return this.words[R.stackTop];
  }

  /** False when a stray poke has left the parts out of order or outside the grant. */
  get isSound(): boolean {
    const { grant, line, lineEnd, stackTop } = this;
    return grant.start <= line && line <= lineEnd && lineEnd <= stackTop && stackTop <= grant.end;
  }

  /** Keeps the definitions up to `end`, and nothing else. */
  keep(end: number): void {
    this.words[R.line] = end;
    this.words[R.lineEnd] = end;
    this.words[R.stackTop] = this.grant.end;
    this.words[R.phase] = Phase.Idle;
  }

  /** Adds bytes to the line's record, and gives their offset. */
  extendLine(size: number): number {
    const at = this.lineEnd;
    this.require(size, "the line's tokens");
    this.words[R.lineEnd] = at + size;
    return at;
  }

  /** Adds bytes to the stack, and gives its new top. */
  growStack(size: number): number {
    this.require(size, "the stack");
    this.words[R.stackTop] -= size;
    return this.stackTop;
  }

  shrinkStack(size: number): void {
    this.words[R.stackTop] += size;
  }

  private require(size: number, what: string): void {
    const free = this.stackTop - this.lineEnd;
    if (size > free) throw new OutOfMemory(what, size, free);
  }
}
