// What the shell's prompt and the guests' prompts have in common.
import { COLUMNS } from "../board/memory-map.ts";
import type { Completions } from "../console/line-editor.ts";
import { Colour } from "../devices/screen.ts";
import { printable } from "../text/cp850.ts";
import { wrap } from "../text/wording.ts";
import type { System } from "./system.ts";

/** Confirms a change, on a screen only. */
export function say({ console }: System, text: string, colour = Colour.Cyan): void {
  console.inColour(colour, () => console.show(`${wrap(printable(text), COLUMNS).join("\n")}\n`));
}

export function showPrompt(system: System, prompt: string, offered = system.board.notes.offeredLine): void {
  const { console, editor, input, board } = system;
  if (board.notes.offeredLine !== "") system.note({ offeredLine: "" });
  input.discard();
  console.freshLine();
  console.clearRow();
  console.inColour(Colour.Green, () => console.show(prompt));
  editor.begin(offered);
}

/** The words that begin with `typed`, in any letter case, as `PromptAids.complete` gives them. */
export function completions(typed: string, words: readonly string[]): Completions {
  const exact = words.filter((word) => word.startsWith(typed));
  const loose = (): string[] => words.filter((word) => word.toLowerCase().startsWith(typed.toLowerCase()));
  return { typed: typed.length, choices: exact.length > 0 ? exact : loose() };
}
