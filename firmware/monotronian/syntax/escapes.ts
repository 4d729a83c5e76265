// Backslash escapes in string and char literals.
import { byteOf } from "../../text/cp850.ts";
import { hex } from "../../text/wording.ts";

export const ESCAPES: ReadonlyMap<string, string> = new Map(
  Object.entries({ n: "\n", r: "\r", t: "\t", b: "\b", e: "\x1b", "\\": "\\", '"': '"', "'": "'" }),
);
const LETTERS = new Map([...ESCAPES].map(([letter, character]) => [character, letter]));

/** Text as it is written between quotes of one kind. Invisible characters get escapes too. */
export function escapeText(text: string, quote: string): string {
  return text.replace(/[^ -~¡-¬®-\uffff]|["'\\]/g, (character) => {
    if ((character === '"' || character === "'") && character !== quote) return character;
    return `\\${LETTERS.get(character) ?? `x${hex(byteOf(character.charCodeAt(0)), 2).toUpperCase()}`}`;
  });
}

export function quoted(text: string, quote: string): string {
  return quote + escapeText(text, quote) + quote;
}
