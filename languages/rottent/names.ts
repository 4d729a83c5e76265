// Names are only numbers. For people, they are spelt as the code spells them.
import { shorten, toText } from "../../firmware/guest.ts";
import { extend, isLetterOrDigit, Sym } from "./symbols.ts";

const MAX_SHOWN = 40;

/** The letters and digits of the literal that ends just before `end`, if one does. */
export function literalBefore(code: Uint8Array, end: number): string | undefined {
  let start = end;
  while (isLetterOrDigit(code[start - 1])) start--;
  if (start === end || code[start - 1] !== Sym.Number) return undefined;
  return shorten(toText(code, start, Math.min(end, start + MAX_SHOWN + 1)), MAX_SHOWN);
}

/** How the code spells each name that it uses. */
export function spellingsIn(code: Uint8Array): Map<number, string> {
  const spellings = new Map<number, string>();
  for (const [, spelling] of toText(code).matchAll(/"[^"]*"|#([a-z\d]+)[=_@$]/gi)) {
    if (spelling === undefined || spelling.length > MAX_SHOWN) continue;
    const name = [...spelling].reduce((value, character) => extend(value, character.charCodeAt(0)), 0);
    spellings.set(name, spelling);
  }
  return spellings;
}
