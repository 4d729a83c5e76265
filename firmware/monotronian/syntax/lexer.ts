// Splits a line of text into lexemes.
import { ProgramError } from "../../board/errors.ts";
import { byteOf, characterOf, printable } from "../../text/cp850.ts";
import { straighten } from "../../text/decoder.ts";
import { type Tree, tree } from "./encoding.ts";
import { ESCAPES } from "./escapes.ts";
import { MAX_COUNT, RESERVED_WORDS, T } from "./tokens.ts";

export interface Lexeme {
  /** A `symbol` is punctuation or a reserved word. At the `end`, `comment` is what follows a `#`. */
  kind: "name" | "symbol" | "literal" | "end";
  /** Symbols are in their standard spelling. */
  text: string;
  column: number;
  literal?: Tree;
  comment?: string;
}

const LETTERS = "A-Za-z_ªµºÀ-ÖØ-öø-ÿıƒ";
export const NAME_PATTERN = `[${LETTERS}][${LETTERS}0-9]*`;
/** One more than the largest integer: legal after a minus sign, which the parser checks. */
export const MOST_NEGATIVE = 2 ** 31;

const NAME = new RegExp(NAME_PATTERN, "y");
const EXPONENT = "[eE][+-]?\\d+";
/** A point after digits is not theirs if it starts `..` or a method. */
const POINT = `\\.(?:\\d+|(?=${EXPONENT})|(?![.${LETTERS}]))`;
const NUMBER = new RegExp(`0[xX][0-9a-fA-F]+|(?:\\d+(?:${POINT})?|\\.\\d+)(?:${EXPONENT})?`, "y");
const NUMBER_TAIL = new RegExp(`(?:[${LETTERS}0-9]|\\.\\d)+`, "y");
const SYMBOL = /[-+*/%:=!<>]=|<>|\.\.|\.(?!\d)|[-+*/%&|<>=()[\]{},:]/y;
const SPACE = /\s/;
const HEX_BYTE = /[0-9a-fA-F]{2}/y;
const HEX_PREFIX = "0x";
const MAX_HEX = 0xffff_ffff;
const CURLY_OF: Record<string, string> = { '"': "”", "'": "’" };
const HINTS: Record<string, string> = {
  ";": "write one statement a line",
  "!": "write not, or != to compare",
};

/** Gives the one string for each word, which the parser compares more quickly than a copy. */
const RESERVED = new Map([...RESERVED_WORDS].map((word) => [word, word]));

enum Trait {
  Letter = 1,
  Capital = 2,
  Digit = 4,
  Point = 8,
  Bracket = 16,
  Sign = 32,
  /** Beyond ASCII. */
  Foreign = 64,
}

const TRAITS = new Uint8Array(128);
for (const [trait, characters] of [
  [Trait.Letter, "abcdefghijklmnopqrstuvwxyz_"],
  [Trait.Letter | Trait.Capital, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"],
  [Trait.Digit, "0123456789"],
  [Trait.Point, "."],
  [Trait.Bracket, "()[]{},"],
  [Trait.Sign, "-+*/%&|<>=:"],
] as const) {
  for (const character of characters) TRAITS[character.charCodeAt(0)] = trait;
}

export function syntaxError(message: string, line: string, column: number): ProgramError {
  return new ProgramError(message, { source: straighten(line), column });
}

/** Every one has all the fields, so that the host sees one shape. */
function lexeme(kind: Lexeme["kind"], text: string, column: number, literal?: Tree): Lexeme {
  return { kind, text, column, literal, comment: undefined };
}

function isOtherSpace(character: string): boolean {
  return (character < " " || character > "~") && SPACE.test(character);
}

export class Lexer {
  constructor(
    private readonly line: string,
    private at: number,
  ) {}

  next(): Lexeme {
    const { line } = this;
    let column = this.at;
    while (column < line.length && (line[column] === " " || isOtherSpace(line[column]))) column++;
    this.at = column;
    if (column >= line.length) return lexeme("end", "", column);
    const first = line[column];
    if (first === "#") return { ...lexeme("end", "", column), comment: straighten(line.slice(column + 1)).trimEnd() };
    const traits = this.traitsAt(column);
    const quick =
      traits & Trait.Letter
        ? this.plainName(column)
        : traits & Trait.Digit
          ? this.plainInteger(column)
          : this.plainSymbol(column, traits);
    if (quick) return quick;
    const name = this.match(NAME);
    if (name) return this.word(name, name.toLowerCase(), column);
    const symbol = this.match(SYMBOL);
    if (symbol) return lexeme("symbol", symbol === "<>" ? "!=" : symbol, column);
    const number = this.match(NUMBER);
    const literal = number ? this.number(number, column) : this.quotedLiteral(first, column);
    return lexeme("literal", line.slice(column, this.at), column, literal);
  }

  /** This and the next two take the commonest lexemes without the cost of a pattern, and leave the rest. */
  private plainName(column: number): Lexeme | undefined {
    const { line } = this;
    let end = column;
    let seen = 0;
    for (; end < line.length; end++) {
      const code = line.charCodeAt(end);
      if (code >= TRAITS.length) return undefined;
      if (!(TRAITS[code] & (Trait.Letter | Trait.Digit))) break;
      seen |= TRAITS[code];
    }
    const name = line.slice(column, end);
    this.at = end;
    return this.word(name, seen & Trait.Capital ? name.toLowerCase() : name, column);
  }

  private plainSymbol(column: number, traits: number): Lexeme | undefined {
    const isAlone = traits & Trait.Bracket || (traits & Trait.Sign && !(this.traitsAt(column + 1) & Trait.Sign));
    const symbol = isAlone ? this.line[column] : this.line.startsWith(":=", column) ? ":=" : undefined;
    if (symbol === undefined) return undefined;
    this.at += symbol.length;
    return lexeme("symbol", symbol, column);
  }

  private plainInteger(column: number): Lexeme | undefined {
    let end = column;
    while (this.traitsAt(end) & Trait.Digit) end++;
    if (this.traitsAt(end) & (Trait.Letter | Trait.Foreign | Trait.Point)) return undefined;
    const digits = this.line.slice(column, end);
    this.at = end;
    return lexeme("literal", digits, column, tree(T.Integer, undefined, "", Number(digits)));
  }

  private traitsAt(index: number): number {
    if (index >= this.line.length) return 0;
    const code = this.line.charCodeAt(index);
    return code < TRAITS.length ? TRAITS[code] : Trait.Foreign;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.line)) return undefined;
    const matched = this.line.slice(this.at, pattern.lastIndex);
    this.at = pattern.lastIndex;
    return matched;
  }

  private error(message: string, column: number): ProgramError {
    return syntaxError(message, this.line, column);
  }

  private word(text: string, lowerCase: string, column: number): Lexeme {
    const reserved = text.length > 1 ? RESERVED.get(lowerCase) : undefined;
    if (reserved) return lexeme("symbol", reserved, column);
    if (text.length > MAX_COUNT) throw this.error(`the name is too long: the limit is ${MAX_COUNT} characters`, column);
    return lexeme("name", text, column);
  }

  private number(text: string, column: number): Tree {
    const tail = this.match(NUMBER_TAIL);
    if (tail) throw this.error(`${text}${tail} is not a number`, column);
    const value = Number(text);
    if (text.toLowerCase().startsWith(HEX_PREFIX)) {
      if (value > MAX_HEX) throw this.error(`${text} is too large: hex goes up to 0xFFFFFFFF`, column);
      return { ...tree(T.Hex, [], "", value), digits: Math.min(text.length - HEX_PREFIX.length, MAX_COUNT) };
    }
    if (/^\d+$/.test(text)) return tree(T.Integer, [], "", value);
    if (!Number.isFinite(Math.fround(value))) throw this.error(`${text} is too large for a float`, column);
    return tree(T.Float, [], "", Math.fround(value));
  }

  private quotedLiteral(opener: string, column: number): Tree {
    const quote = straighten(opener);
    if (!(quote in CURLY_OF)) {
      const hint = opener in HINTS ? `: ${HINTS[opener]}` : "";
      throw this.error(`unexpected ${printable(opener)}${hint}`, column);
    }
    const text = this.quotedText(opener, quote, column);
    if (quote === "'") {
      if (text.length !== 1) throw this.error('a char holds one character: write a string in "double quotes"', column);
      return tree(T.Char, [], "", byteOf(text.charCodeAt(0)));
    }
    if (text.length > MAX_COUNT) throw this.error(`the string is too long: the limit is ${MAX_COUNT} bytes`, column);
    return tree(T.String, [], text);
  }

  /** A curly quote ends only what a curly quote opened. */
  private quotedText(opener: string, quote: string, column: number): string {
    let text = "";
    for (this.at++; this.at < this.line.length; ) {
      const character = this.line[this.at++];
      if (character === quote || character === opener) return text;
      text += character === "\\" && this.at < this.line.length ? this.escaped() : straighten(character);
    }
    throw this.error(`the closing ${quote} is missing`, column);
  }

  private escaped(): string {
    const column = this.at - 1;
    const letter = straighten(this.line[this.at++]);
    const digits = letter === "x" ? this.match(HEX_BYTE) : undefined;
    const character = digits ? characterOf(Number.parseInt(digits, 16)) : ESCAPES.get(letter);
    if (character !== undefined) return character;
    if (letter === "x") throw this.error("\\x needs two hex digits", column);
    throw this.error(`\\${printable(letter)} is not an escape: write \\\\ for a backslash`, column);
  }
}
