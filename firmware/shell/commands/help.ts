import { CONSTANTS } from "../../monotronian/builtins/maths.ts";
import { BUILTINS } from "../../monotronian/builtins/table.ts";
import { KEYWORD_HELP } from "../../monotronian/keyword-help.ts";
import { helpIndex, helpTopic, topicIn } from "../../system/help-pages.ts";
import type { HelpEntry } from "../../system/program.ts";
import type { Command } from "./command.ts";

const OTHER_SPELLINGS = new Map(
  Object.entries({ "=": ":=", "<>": "!=", color: "colour", "{": "{}", "}": "{}", slice: "..", method: "." }),
);

export function helpEntries(commands: readonly HelpEntry[]): HelpEntry[] {
  return [...commands, ...KEYWORD_HELP, ...BUILTINS, ...CONSTANTS];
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
    const withoutCommand = session.loader.programs.filter(({ machineCode }, index) => index === 0 || machineCode);
    const languages = withoutCommand.map(({ name, summary, example }) => ({
      name,
      group: "Languages",
      usage: name,
      summary,
      example,
    }));
    const entries = [...helpEntries(session.commands), ...languages];
    if (session.count === 0) return [...helpIndex(entries), "help NAME explains one, with an example."];
    const topic = session.text(0, "a name");
    return helpTopic(entries, OTHER_SPELLINGS.get(topicIn(topic)) ?? topic);
  },
};
