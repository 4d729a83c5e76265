import { BUILTINS } from "../../monotronian/builtins/table.ts";
import { KEYWORD_HELP } from "../../monotronian/keyword-help.ts";
import { helpIndex, helpTopic } from "../help-pages.ts";
import type { HelpEntry } from "../program.ts";
import type { Command } from "./command.ts";

export function helpEntries(commands: readonly Command[]): HelpEntry[] {
  return [...commands, ...KEYWORD_HELP, ...BUILTINS];
}

export const HELP: Command = {
  name: "help",
  group: "Commands",
  usage: "help, help(name)",
  summary:
    "Lists every command, language, keyword and built-in, or explains one. At the prompt, Tab completes a name, " +
    "Up and Down bring back earlier lines, and Esc is Break.",
  example: "help for",
  least: 0,
  most: 1,
  takesText: true,
  report: (session) => {
    const entries = helpEntries(session.commands);
    if (session.count > 0) return helpTopic(entries, session.text(0, "a name"));
    return [...helpIndex(entries), "help NAME explains one, with an example."];
  },
};
