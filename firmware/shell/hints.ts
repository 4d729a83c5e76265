// Words that people bring from other prompts, and what to type here instead.
import type { Settings } from "../board/board.ts";

const LEAVING = ["bye", "exit", "quit"];
const INSTEAD = new Map([
  ["ls", "dir lists the files"],
  ["clear", "cls() clears the screen, and new the program"],
  ["monotronian", "this is its prompt already"],
]);

export function hintFor(word: string, { canPowerOff }: Settings): string | undefined {
  if (!LEAVING.includes(word.toLowerCase())) return INSTEAD.get(word.toLowerCase());
  return canPowerOff ? "Ctrl-D switches off" : "there is no other prompt to go back to";
}
