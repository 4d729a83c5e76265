// Which files are taken as text.
import { ProgramError } from "../board/errors.ts";
import { type DecodedText, fitText, type OnReplace, unicodeOf } from "../text/decoder.ts";

export const MAX_FILE_BYTES = 4 * 1024 * 1024;

/** Decodes a whole file, or refuses it. `name` is for the refusal. */
export function decodeFile(name: string, bytes: Uint8Array, onReplace?: OnReplace): DecodedText {
  checkFileSize(name, bytes.length);
  const unicode = unicodeOf(bytes);
  if (looksBinary(unicode)) throw new ProgramError(`${name} is a binary file, not text`);
  return fitText(unicode, 1, onReplace);
}

export function checkFileSize(name: string, size: number): void {
  if (size > MAX_FILE_BYTES) throw new ProgramError(`${name} is too large: the limit for a file is 4 MiB`);
}

function looksBinary(text: string): boolean {
  if (text.includes("\0")) return true;
  const sample = text.slice(0, 4096);
  const strange = sample.replace(/[\t\n\v\f\r]/g, "").match(/\p{Cc}/gu) ?? [];
  const controls = strange.filter((character) => character !== "\x1b").length;
  return controls > 2 && controls * 20 > sample.length;
}
