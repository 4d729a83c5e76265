// The colours of a listing, from the lexer's own view of each line.
import { ProgramError } from "../board/errors.ts";
import { tint } from "../console/pager.ts";
import { Colour } from "../devices/screen.ts";
import { type Lexeme, Lexer } from "../monotronian/syntax/lexer.ts";
import { formatLine, type ListedLine } from "../monotronian/syntax/lister.ts";
import { RESERVED_WORDS, T } from "../monotronian/syntax/tokens.ts";
import { printable } from "../text/cp850.ts";

/** Blue and red are hard to read on black. */
const INK = { keyword: Colour.Yellow, text: Colour.Green, number: Colour.Magenta, comment: Colour.Cyan };
/** `struct` and `in` are keywords only in their own statements, as this lexeme of the line. */
const UNRESERVED_KEYWORD: Partial<Record<T, number>> = { [T.Struct]: 0, [T.ForIn]: 2 };

function inkOf({ kind, text, literal }: Lexeme): Colour | undefined {
  if (literal) return literal.token === T.String || literal.token === T.Char ? INK.text : INK.number;
  return kind === "symbol" && RESERVED_WORDS.has(text) ? INK.keyword : undefined;
}

export function colouredLine({ line, indent }: ListedLine, outdent = 0): string {
  const text = formatLine(line, indent - outdent);
  const lexer = new Lexer(text, 0);
  let shown = "";
  let done = 0;
  const add = (ink: Colour | undefined, start: number, end: number): void => {
    if (ink === undefined || start === end) return;
    shown += printable(text.slice(done, start)) + tint(ink, printable(text.slice(start, end)));
    done = end;
  };
  try {
    let lexeme = lexer.next();
    for (let index = 0; lexeme.kind !== "end"; lexeme = lexer.next(), index++) {
      const ink = index === UNRESERVED_KEYWORD[line.statement.token] ? INK.keyword : inkOf(lexeme);
      add(ink, lexeme.column, lexeme.column + lexeme.text.length);
    }
    add(INK.comment, lexeme.column, text.length);
  } catch (error) {
    // A poke can make a line that would not be read again. The rest of it is shown plain.
    if (!(error instanceof ProgramError)) throw error;
  }
  return shown + printable(text.slice(done));
}
