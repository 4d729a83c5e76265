// From a line of text to its tree, or to an error that says what to type instead.
import { ProgramError } from "../../board/errors.ts";
import { type Line, type Tree, tree } from "./encoding.ts";
import { adviceFor } from "./habits.ts";
import { StatementParser } from "./statement-parser.ts";
import { isCall, isExpression, T } from "./tokens.ts";

/** What `list` puts before a line, and above a function. Both are dropped, so that a listing can be pasted. */
const LISTING = /^\s*(?:\d\d+:(?!=)|(Listing \d+ lines of (?:\S+\(\)|the top level)\s*$))/;
const ELSEIF = /^[\s\d:]*elseif\b/i;

function parse(text: string): Line {
  const listing = LISTING.exec(text);
  if (listing?.[1]) return { statement: tree(T.Blank) };
  const column = listing ? listing[0].length : 0;
  try {
    return new StatementParser(text, column).line();
  } catch (error) {
    const branch = ELSEIF.test(text) && new StatementParser(text, column).elseifLine();
    if (!branch) throw error;
    return branch;
  }
}

function parses(text: string): boolean {
  try {
    parse(text);
    return true;
  } catch (error) {
    if (error instanceof ProgramError) return false;
    throw error;
  }
}

export function parseLine(text: string): Line {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof ProgramError) error.message = adviceFor(text, parses) ?? error.message;
    throw error;
  }
}

/** What follows a command's name, which ends at `column`: expressions, with or without brackets around them. */
export function parseArguments(text: string, column: number): Tree[] {
  return new StatementParser(text, column).commandArguments();
}

/** A value on its own line does nothing, which in a function is surely a slip. */
export function isIdleExpression({ token }: Tree): boolean {
  return isExpression(token) && !isCall(token);
}
