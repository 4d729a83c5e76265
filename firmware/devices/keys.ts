import { byteOf, characterOf } from "../text/cp850.ts";

/** Codes of the keys that are not characters, as `key()` gives them. Characters are their code page 850 bytes. */
export enum Key {
  Home = 1,
  WordLeft = 2,
  /** Ctrl-C. Like Esc, it is a key only to an application. */
  Interrupt = 3,
  EndOfInput = 4,
  End = 5,
  WordRight = 6,
  Backspace = 8,
  Tab = 9,
  Enter = 10,
  Up = 17,
  Down = 18,
  Left = 19,
  Right = 20,
  ClearLine = 21,
  BackspaceWord = 23,
  DeleteWord = 24,
  Escape = 27,
  Delete = 127,
}

export type BreakKey = Key.Interrupt | Key.Escape;

// Text needs three codes more than the code page has: two that remember a quote was curly, and a tab that is not
// the Tab key. Programs never see them.
const CURLY_DOUBLE = 0x1c;
const CURLY_SINGLE = 0x1d;
const TEXT_TAB = 0x1f;
const MARKS: ReadonlyMap<number, { exact: string; plain: number }> = new Map([
  [CURLY_DOUBLE, { exact: "”", plain: 0x22 }],
  [CURLY_SINGLE, { exact: "’", plain: 0x27 }],
  [TEXT_TAB, { exact: "\t", plain: Key.Tab }],
]);
const CODES = new Map([...MARKS].map(([code, { exact }]) => [exact, code]));

/** The key code that types a character of decoded text. */
export function codeOf(character: string): number {
  const byte = byteOf(character.charCodeAt(0));
  return CODES.get(character) ?? (MARKS.has(byte) ? "?".charCodeAt(0) : byte);
}

export function typedCharacter(code: number): string {
  return MARKS.get(code)?.exact ?? characterOf(code);
}

/** The byte that a program gets for a key code. */
export function plainByte(code: number): number {
  return MARKS.get(code)?.plain ?? code;
}

export function isText(code: number): boolean {
  return MARKS.has(code) || (code >= 0x20 && code !== Key.Delete);
}
