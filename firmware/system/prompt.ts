// What the shell's prompt and the guests' prompts have in common.
import type { Completions } from "../console/line-editor.ts";
import { Colour } from "../devices/screen.ts";
import type { System } from "./system.ts";

export function showPrompt({ console, editor, input }: System, prompt: string, offered = ""): void {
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
