// Words that people bring from other prompts, and what to type here instead.

import type { Settings } from "../board/board.ts";
import { ProgramError } from "../board/errors.ts";
import type { Line } from "../monotronian/syntax/encoding.ts";
import { parseLine } from "../monotronian/syntax/parser.ts";
import { nearest } from "../text/nearest.ts";

const WORD_AND_ARGUMENT = /^\s*([a-z]+)\s+["\w][^=]*$/i;
const LEAVING = ["bye", "exit", "quit", "system"];
const INSTEAD = new Map([
  ["ls", "dir lists the files"],
  ["cat", "dir lists the files"],
  ["files", "dir lists the files"],
  ["renum", "lines have no numbers of their own; list main counts them, for edit and insert"],
  ["cont", "a program that has stopped cannot go on, but its variables are kept; run starts it again"],
  ["clear", "cls() clears the screen, and new the program"],
  ["monotronian", "this is its prompt already"],
]);

/** As `parseLine`. A line that starts with a misspelt command, and its argument, gets that command's name. */
export function parseAtPrompt(text: string, commands: readonly string[]): Line {
  try {
    return parseLine(text);
  } catch (error) {
    const word = WORD_AND_ARGUMENT.exec(text)?.[1];
    const command = word === undefined ? undefined : nearest(word, commands);
    const isExplained = error instanceof ProgramError && !error.message.startsWith("expected ");
    if (command === undefined || isExplained) throw error;
    throw new ProgramError(`there is no command named ${word}: did you mean ${command}?`);
  }
}

export function hintFor(word: string, { canPowerOff }: Settings): string | undefined {
  if (!LEAVING.includes(word.toLowerCase())) return INSTEAD.get(word.toLowerCase());
  return canPowerOff ? "Ctrl-D switches off" : "there is no other prompt to go back to";
}
