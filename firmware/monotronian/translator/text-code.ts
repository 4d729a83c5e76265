// Comparing a string with one that lies in the program.
import { headMask } from "../memory/matching.ts";
import type { Sheet } from "./sheet.ts";
import { at, wordIn } from "./value-code.ts";

const WORD = 4;
const LONGEST_UNROLLED = 16;

/** A word at a time. The first holds the length, and may reach past the string but not past RAM: a frame lies above. */
export function sameTextCode(sheet: Sheet, string: string, literal: number): string {
  const { strings, view } = sheet.space;
  const size = strings.size(literal);
  if (size > LONGEST_UNROLLED) return `matching.sameStrings(${string},${literal})`;
  const mask = headMask(size);
  const tests = [`(${wordIn(at(string))}&${mask})===${view.getInt32(literal, true) & mask}`];
  for (let offset = size - WORD; offset > 0; offset -= WORD) {
    tests.push(`${wordIn(at(string), offset)}===${view.getInt32(literal + offset, true)}`);
  }
  return `(${tests.join("&&")})`;
}
