// Tells a command from a line of Monotronian, and turns its arguments into expressions.

import { ProgramError } from "../board/errors.ts";
import { isText, Tag } from "../memory/cells.ts";
import type { Workspace } from "../monotronian/memory/workspace.ts";
import { type Tree, tree } from "../monotronian/syntax/encoding.ts";
import { NAME_PATTERN } from "../monotronian/syntax/lexer.ts";
import { parseArguments } from "../monotronian/syntax/parser.ts";
import { RESERVED_WORDS, T } from "../monotronian/syntax/tokens.ts";
import { straighten } from "../text/decoder.ts";
import { didYouMean } from "../text/nearest.ts";
import type { Command } from "./commands/command.ts";
import type { CommandEntry } from "./commands/session.ts";
import { TOP, TOP_LEVEL } from "./sections.ts";

export interface CommandLine<Entry = Command> {
  readonly command: Entry;
  /** Its name, as it was spelt. */
  readonly word: string;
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
const BARE_FILE_NAME = /^\s+([^\s"”'’()[\],#]+)(?:\s*,|(?=\s|$))/;

export function findCommand<Entry extends CommandEntry>(
  text: string,
  commands: readonly Entry[],
  space: Workspace,
): CommandLine<Entry> | undefined {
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
  return { command, word, target: assigned?.[1] ?? "", column: match[0].length };
}

export function argumentsOf({ command, column }: CommandLine, text: string, { code, globals }: Workspace): Tree[] {
  if (command.takesText) {
    const rest = straighten(text.slice(column)).trim();
    return rest === "" || /^\(\s*\)$/.test(rest) ? [] : [tree(T.String, [], rest)];
  }
  const bare = command.takesFile ? BARE_FILE_NAME.exec(text.slice(column)) : null;
  if (bare && !isText(globals.tagOf(bare[1]))) {
    const rest = column + bare[0].length;
    return [tree(T.String, [], bare[1]), ...parseArguments(text, rest)];
  }
  const args = parseArguments(text, column);
  if (!command.takesFunction || args[0]?.token !== T.Get) return args;
  const name = args[0].text;
  const variable = globals.tagOf(name);
  if (code.functions.has(name) && variable !== Tag.Function) return args.with(0, tree(T.FunctionName, [], name));
  // To `edit`, a variable on its own has always been a line's number.
  const isValue = variable === Tag.Function || isText(variable) || (command.name === "edit" && args.length === 1);
  if (name.toLowerCase() === TOP && (variable === Tag.Unset || !isValue))
    return args.with(0, tree(T.String, [], TOP_LEVEL));
  if (variable === Tag.Unset)
    throw new ProgramError(`the program has no function named ${name}${didYouMean(name, code.functions.keys())}`);
  return args;
}
