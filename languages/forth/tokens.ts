// Compiled code: 16-bit tokens, ending in 0. A token is the number of a word's header.
//
//   | token |                          most words
//   | token | value |                  #LITS, #LITL
//   | token | distance |               a jump, in bytes from the distance's own place
//   | token | length | characters |    #TEXT or #STRING, padded to an even length

export const TOKEN_SIZE = 2;
export const MIN_OPERAND = -0x8000;
export const MAX_OPERAND = 0x7fff;
/** The distance of a jump to the token after it. */
export const NO_JUMP = TOKEN_SIZE;

/** The tokens that the compiler lays down of its own accord. They are the first built-in words. */
export enum Token {
  End,
  ShortLiteral,
  LongLiteral,
  BranchIfZero,
  Branch,
  Text,
  Do,
  DownDo,
  Loop,
  PlusLoop,
  MinusLoop,
  Leave,
}

/**
 * The first built-in words have the tokens from 0, and the user's follow them. Programs can see tokens, so the built-in
 * words that came later have theirs from here, above all of the user's.
 */
export const FIRST_LATER_TOKEN = MAX_OPERAND + 1;
/** What `S"` lays down. */
export const STRING_TOKEN = FIRST_LATER_TOKEN;

export type Operand = "value" | "distance" | "text";

/** Reads past the end of RAM give 0. */
export function tokenAt(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8);
}

export function operandOf(bytes: Uint8Array, at: number): number {
  return (tokenAt(bytes, at + TOKEN_SIZE) << 16) >> 16;
}

export function targetOf(bytes: Uint8Array, at: number): number {
  return at + TOKEN_SIZE + operandOf(bytes, at);
}

/** The characters of the #TEXT or #STRING at `at`, which end with the RAM if its length is wrong. */
export function textOf(bytes: Uint8Array, at: number): { start: number; end: number } {
  const start = at + 2 * TOKEN_SIZE;
  return { start, end: Math.min(start + tokenAt(bytes, at + TOKEN_SIZE), bytes.length) };
}

/** The offset of the token after the one at `at`. */
export function skip(bytes: Uint8Array, at: number, operand: Operand | undefined): number {
  if (operand === undefined) return at + TOKEN_SIZE;
  const length = operand === "text" ? tokenAt(bytes, at + TOKEN_SIZE) : 0;
  return at + 2 * TOKEN_SIZE + length + (length % TOKEN_SIZE);
}
