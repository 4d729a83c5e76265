// What `?` does. It can pause after any character, so how far it has got is in the registers.
import { END_OF_INPUT, glyphOf, type InputPause, isSpace, ProgramError, type System } from "../../firmware/guest.ts";
import { R } from "./memory.ts";
import { extend, isDigit, Sym } from "./symbols.ts";

enum Seen {
  Sign = 1,
  Minus = 2,
  Digit = 4,
}

/** Skips white space and reads a signed decimal. The character after it is left to be read. */
export function readNumber({ input, fuel, ram: { words } }: System): number | InputPause {
  while (!fuel.tired) {
    const character = input.peekCharacter();
    if (typeof character === "string") return character;
    const seen = words[R.progress];
    if (isDigit(character)) {
      words[R.numberSoFar] = extend(seen & Seen.Digit ? words[R.numberSoFar] : 0, character);
      words[R.progress] |= Seen.Digit;
    } else if (seen & Seen.Digit) {
      words[R.progress] = 0;
      return seen & Seen.Minus ? -words[R.numberSoFar] : words[R.numberSoFar];
    } else if (seen === 0 && character === Sym.Add) words[R.progress] = Seen.Sign;
    else if (seen === 0 && character === Sym.Subtract) words[R.progress] = Seen.Sign | Seen.Minus;
    else if (seen !== 0 || !isSpace(character)) throw new ProgramError(`? needs a number, but ${describe(character)}`);
    input.readCharacter();
    fuel.work(1);
  }
  return "busy";
}

function describe(character: number): string {
  if (character === END_OF_INPUT) return "the input has ended";
  return isSpace(character) ? "the input has a sign with no digits" : `the input has "${glyphOf(character)}"`;
}
