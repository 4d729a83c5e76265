/** The first byte of an instruction in RAM. Below `FIRST_OWN_OP` it is the language's code for a built-in word. */
export const enum Op {
  Nop = 0,
  Eval = 1,
  Putc = 2,
  Getc = 3,
  Print = 5,
  Clock = 6,
  Drop = 8,
  ToQueue = 14,
  FromQueue = 15,
  ShiftLeft = 16,
  ShiftRight = 17,
  Clear = 24,
  Rand = 26,
  Exit = 27,
  Dup = 33,
  Depth = 35,
  Swap = 36,
  Remainder = 37,
  And = 38,
  Stash = 40,
  Fetch = 41,
  Multiply = 42,
  Add = 43,
  Cons = 44,
  Subtract = 45,
  PrintStack = 46,
  Divide = 47,
  OpenWord = 58,
  CloseWord = 59,
  Less = 60,
  Equal = 61,
  Greater = 62,
  When = 63,
  OpenQuote = 91,
  CloseQuote = 93,
  Power = 94,
  Or = 124,
  Not = 126,

  PushByte = 128,
  PushSmall,
  PushLarge,
  CallNear,
  CallFar,
  Word,
  Quote,
  Return,
  Consed,
}

export const FIRST_OWN_OP = Op.PushByte;

/** The sizes of the instructions that have operands. code.ts has their layout. */
export const enum Size {
  PushByte = 2,
  CallNear = 3,
  /** `PushSmall`, `CallFar` and `Word`, which have 32 bits. */
  Wide = 5,
  Quote = 7,
  Consed = 4,
}

/** Where a quote's two fields are, from its first byte. */
export const enum QuoteField {
  Code = 1,
  Length = 4,
}

/** Code, files and RAM are all under 16 MiB, so three bytes hold any offset in them. */
export const UINT24_SIZE = 3;

export function getUint24(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
}

export function setUint24(bytes: Uint8Array, at: number, value: number): void {
  bytes[at] = value;
  bytes[at + 1] = value >> 8;
  bytes[at + 2] = value >> 16;
}
