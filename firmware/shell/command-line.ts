// Tells a command from a line of Monotronian, and turns its arguments into expressions.
import { Tag } from "../monotronian/memory/cells.ts";
import type { Workspace } from "../monotronian/memory/workspace.ts";
import { type Tree, tree } from "../monotronian/syntax/encoding.ts";
import { NAME_PATTERN } from "../monotronian/syntax/lexer.ts";
import { parseArguments } from "../monotronian/syntax/parser.ts";
import { RESERVED_WORDS, T } from "../monotronian/syntax/tokens.ts";
import { straighten } from "../text/decoder.ts";
import type { Command } from "./commands/command.ts";

export interface CommandLine {
  readonly command: Command;
  /** The left side of an assignment, or "". */
  readonly target: string;
  /** Where the arguments start. */
  readonly column: number;
}

const ASSIGNED = new RegExp(`^\\s*((${NAME_PATTERN})(?:\\s*\\[.*?\\])?)\\s*:?=\\s*(${NAME_PATTERN})`);
const ALONE = new RegExp(`^\\s*(${NAME_PATTERN})`);
const STARTS_ASSIGNMENT = /^\s*(?::=|=(?!=)|\[)/;
/** What cannot follow a variable that is being read, but for a bracket, which a variable does not hide. */
const STARTS_ARGUMENT = new RegExp(`^\\s*(?:[("”\\d]|(?!(?:and|or)\\b)${NAME_PATTERN})`, "i");

export function findCommand(text: string, commands: readonly Command[], space: Workspace): CommandLine | undefined {
  const assigned = ASSIGNED.exec(text);
  const match = assigned ?? ALONE.exec(text);
  if (!match || RESERVED_WORDS.has((assigned?.[2] ?? "").toLowerCase())) return undefined;
  const word = match[match.length - 1];
  const command = commands.find(({ name }) => name === word.toLowerCase());
  if (!command || space.code.functions.has(word)) return undefined;
  const rest = text.slice(match[0].length);
  const variable = space.globals.tagOf(word);
  if (variable === Tag.Function || (variable !== Tag.Unset && !STARTS_ARGUMENT.test(rest))) return undefined;
  // `help :=` asks about assignment.
  if (STARTS_ASSIGNMENT.test(rest) && !(command.takesText && /^\s*\S+\s*$/.test(rest) && !/\w/.test(rest)))
    return undefined;
  return { command, target: assigned?.[1] ?? "", column: match[0].length };
}

export function argumentsOf({ command, column }: CommandLine, text: string, { code, globals }: Workspace): Tree[] {
  if (command.takesText) {
    const rest = straighten(text.slice(column)).trim();
    return rest === "" || /^\(\s*\)$/.test(rest) ? [] : [tree(T.String, [], rest)];
  }
  const [first, ...others] = parseArguments(text, column);
  if (!first) return [];
  const namesFunction = first.token === T.Get && code.functions.has(first.text) && command.takesFunction;
  return [
    namesFunction && globals.tagOf(first.text) !== Tag.Function ? { ...first, token: T.FunctionName } : first,
    ...others,
  ];
}
