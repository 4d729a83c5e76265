// What the Forth keeps in the system area's spare block, so that it costs no program RAM.
//
//   | registers: 12 | PAD: 256 | a text: 196 | another: 196 |
import { ProgramError, registersIn, SPARE_BLOCK, type System } from "../../firmware/guest.ts";

export const SCRATCH = registersIn(SPARE_BLOCK, [
  /** Those of this file, or of this line at the prompt. */
  "warnings",
  "textsKept",
]);

export const PAD_SIZE = 256;
const TEXT_SIZE = 196;
const TEXTS = 2;
const FIRST_TEXT = SPARE_BLOCK.end - TEXTS * TEXT_SIZE;
export const PAD = FIRST_TEXT - PAD_SIZE;

export function clearScratch({ ram }: System): void {
  ram.bytes.fill(0, SPARE_BLOCK.start, SPARE_BLOCK.end);
}

/** Keeps the text of an `S"` outside a definition, in place of the last but one. Gives its offset. */
export function keepText({ ram, outside }: System, text: Uint8Array): number {
  if (text.length > TEXT_SIZE) {
    throw new ProgramError(`outside a definition, the text after S" is limited to ${TEXT_SIZE} characters`);
  }
  const at = FIRST_TEXT + ((ram.words[SCRATCH.textsKept]++ >>> 0) % TEXTS) * TEXT_SIZE;
  ram.bytes.set(text, at);
  outside?.usedSystem(at, text.length);
  return at;
}
