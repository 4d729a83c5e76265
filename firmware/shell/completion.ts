// What Tab offers at the Monotronian prompt.
import type { Completions } from "../console/line-editor.ts";
import { NAME_PATTERN } from "../monotronian/syntax/lexer.ts";
import { completions } from "../system/prompt.ts";
import { helpEntries } from "./commands/help.ts";
import type { Session } from "./commands/session.ts";

const LAST_WORD = new RegExp(`${NAME_PATTERN}$`);
/** A command, then what opens its first argument, then the start of that. */
const FIRST_ARGUMENT = /^\s*(?:\S+\s*:?=\s*)?(\w+)(?:\s*(\(?\s*")([^"]*)|\s+([^\s"(]*))$/;
const IN_STRING_OR_COMMENT = /^(?:[^"#]|"(?:[^"\\]|\\.)*")*(?:#.*|"(?:[^"\\]|\\.)*)$/;

export function complete(before: string, { commands, space, system }: Session): Completions {
  const [, word, opening = "", quoted, bare] = FIRST_ARGUMENT.exec(before) ?? [];
  if (commands.some(({ name, takesFile }) => takesFile && name === word?.toLowerCase())) {
    const files = system.board.disk.list().map(({ name }) => name);
    const ending = (opening ? '"' : "") + (opening.startsWith("(") ? ")" : "");
    return { ...completions(quoted ?? bare, files), ending };
  }
  const typed = IN_STRING_OR_COMMENT.test(before) ? "" : (LAST_WORD.exec(before)?.[0] ?? "");
  const known = [...helpEntries(commands), ...space.globals.list()].map(({ name }) => name);
  return completions(typed, [...known, ...space.code.functions.keys()]);
}
