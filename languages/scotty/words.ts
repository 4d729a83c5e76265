// Text as words: runs of characters between spaces, and each bracket by itself.
import { isSpace, toText } from "../../firmware/guest.ts";

export const NEWLINE = 0x0a;
const OPEN = 0x28;
const CLOSE = 0x29;
/** Enough for every digit of the smallest 64-bit float. */
export const MAX_WORD = 1100;

export interface Word {
  /** Empty at the end of the line. Cut off just beyond `MAX_WORD`. */
  text: string;
  start: number;
  end: number;
}

function isBracket(byte: number): boolean {
  return byte === OPEN || byte === CLOSE;
}

/** The next word on this line. */
export function wordAt(bytes: Uint8Array, from: number): Word {
  let start = from;
  while (bytes[start] !== NEWLINE && isSpace(bytes[start])) start++;
  const limit = Math.min(bytes.length, start + MAX_WORD + 1);
  let end = start;
  if (isBracket(bytes[end])) end++;
  else while (end < limit && !isSpace(bytes[end]) && !isBracket(bytes[end])) end++;
  return { text: toText(bytes, start, end), start, end };
}

/** Passes over spaces and blank lines. */
export function skipBlank(bytes: Uint8Array, from: number): number {
  let position = from;
  while (isSpace(bytes[position])) position++;
  return position;
}

export function isName(word: string): boolean {
  return /^[A-Za-z][A-Za-z\d]*$/.test(word);
}
