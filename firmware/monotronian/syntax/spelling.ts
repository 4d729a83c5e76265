// The pieces of a line, for the editor and `list`: the lexer finds them, and the parser says what the line does to a block.
import { ProgramError } from "../../board/errors.ts";
import type { Mark, Marking, Role, Spelling } from "../../system/spelling.ts";
import { opensBlock } from "./blocks.ts";
import { type Lexeme, Lexer, NAME_PATTERN } from "./lexer.ts";
import { INDENT_WIDTH } from "./lister.ts";
import { parseLine } from "./parser.ts";
import { RESERVED_WORDS, T } from "./tokens.ts";

const CLOSERS: ReadonlySet<T> = new Set([T.EndIf, T.EndWhile, T.Next, T.EndFn]);
/** What completes a line's first word, so that a line which is half typed can be parsed. */
const ENDINGS = ["", " x", " x()", " x in x"];
/** `struct` and `in` are keywords only in their own statements, as this piece of the line. */
const UNRESERVED_KEYWORD: Partial<Record<T, number>> = { [T.Struct]: 0, [T.ForIn]: 2 };

function unlessRefused<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ProgramError) return undefined;
    throw error;
  }
}

function statementOf({ line, word }: Marking): T | undefined {
  for (const text of [line, ...ENDINGS.map((ending) => word + ending)]) {
    const token = unlessRefused(() => parseLine(text).statement.token);
    if (token !== undefined) return token;
  }
  return undefined;
}

function nestingOf(token: T | undefined): Mark["nesting"] {
  if (token === undefined) return undefined;
  if (token === T.Else || token === T.Elif) return "divides";
  return opensBlock(token) ? "opens" : CLOSERS.has(token) ? "closes" : undefined;
}

function roleOf({ kind, text, literal }: Lexeme, { marks }: Marking, statement: T | undefined): Role {
  if (literal) return literal.token === T.String || literal.token === T.Char ? "string" : "number";
  if (kind === "symbol") return RESERVED_WORDS.has(text) ? "keyword" : "symbol";
  if (marks.length === 1 && (statement === T.Fn || statement === T.Struct)) return "definition";
  const isKeyword = marks.length === 0 && nestingOf(statement) !== undefined;
  return isKeyword || (statement !== undefined && UNRESERVED_KEYWORD[statement] === marks.length) ? "keyword" : "word";
}

export const MONOTRONIAN_SPELLING: Spelling = {
  comments: { line: "#" },
  indent: INDENT_WIDTH,
  lastWord: new RegExp(`${NAME_PATTERN}$`),
  markNext(marking): void {
    const { line } = marking;
    const statement = statementOf(marking);
    while (marking.at < line.length) {
      const lexeme = unlessRefused(() => new Lexer(line, marking.at).next());
      if (!lexeme) {
        // Most often a string that is still being typed.
        marking.at += line.slice(marking.at).search(/\S/);
        if (/["']/.test(line[marking.at])) marking.takeRest("string");
        else marking.take(1, "symbol");
        continue;
      }
      marking.at = lexeme.column;
      const nesting = marking.marks.length === 0 ? nestingOf(statement) : undefined;
      if (lexeme.kind === "end") marking.takeRest("comment");
      else marking.take(lexeme.text.length, roleOf(lexeme, marking, statement), { name: lexeme.text, nesting });
    }
  },
};
