// Strings that lie in the program: their text goes into the code as numbers.
import { headMask } from "../memory/short-text.ts";
import type { Sheet } from "./sheet.ts";
import { addressCode, at, type Value, wordIn } from "./value-code.ts";

const WORD = 4;
const LONGEST_UNROLLED = 16;
const CHARACTERS = 256;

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

/** A literal is a table of its characters. */
export function hasCharCode(sheet: Sheet, { code, constant }: Value, char: string): string {
  if (constant === undefined) return `strings.findChar(${code},${char})>=0`;
  const { bytes, strings } = sheet.space;
  const table = new Uint8Array(CHARACTERS);
  for (const each of bytes.subarray(strings.start(constant), constant + strings.size(constant))) table[each] = 1;
  return `${sheet.constant(table)}[${char}]===1`;
}

/** Writes them one after another, and up to three bytes more. */
export function copyTextsCode({ space: { bytes, strings } }: Sheet, to: string, literals: readonly number[]): string {
  const text = literals.flatMap((literal) => [...bytes.subarray(literal, literal + strings.size(literal))]);
  const words = new DataView(Uint8Array.of(...text, 0, 0, 0).buffer);
  let code = "";
  for (let offset = 0; offset < text.length; offset += WORD) {
    code += `view.setInt32(${addressCode(at(to, offset))},${words.getInt32(offset, true)},true);`;
  }
  return code;
}
