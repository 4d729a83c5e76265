// What Tab offers at the Monotronian prompt.

import type { Completions } from "../console/line-editor.ts";
import { Tag } from "../memory/cells.ts";
import { BUILTINS } from "../monotronian/builtins/table.ts";
import type { Workspace } from "../monotronian/memory/workspace.ts";
import { NAME_PATTERN } from "../monotronian/syntax/lexer.ts";
import { completions } from "../system/prompt.ts";
import { helpEntries } from "./commands/help.ts";
import type { Session } from "./commands/session.ts";

const LAST_WORD = new RegExp(`${NAME_PATTERN}$`);
const MEMBER = new RegExp(`(?:(?<![.\\w])(${NAME_PATTERN})|[^.])\\.(?:${NAME_PATTERN})?$`);
/** A command, then what opens its first argument, then the start of that. */
const FIRST_ARGUMENT = /^\s*(?:\S+\s*:?=\s*)?(\w+)(?:\s*(\(?\s*")([^"]*)|\s+([^\s"(]*))$/;
const IN_STRING_OR_COMMENT = /^(?:[^"#]|"(?:[^"\\]|\\.)*")*(?:#.*|"(?:[^"\\]|\\.)*)$/;

/** After a dot: the fields of the owner if it is a global, else of every structure, and whatever takes an argument. */
function memberCompletions(space: Workspace, owner: string | undefined, typed: string): Completions {
  const { globals, structs, code } = space;
  const tag = globals.tagOf(owner ?? "");
  let fields = tag === Tag.Unset ? code.structures.flatMap((span) => span.fields ?? []) : [];
  if (tag === Tag.Struct) fields = structs.fields(structs.definitionOf(space.payload(globals.cellOf(owner ?? ""))));
  const own = [...code.functions.values()].filter(
    (span) => !span.fields && code.reader(span).read().statement.names.length > 0,
  );
  // They would crowd a structure's own fields out of the list.
  const builtIn = typed === "" && tag === Tag.Struct ? [] : BUILTINS.filter(({ most }) => most > 0);
  // With the dot, as something must have been typed.
  const members = [...fields, ...[...own, ...builtIn].map(({ name }) => name)].map((name) => `.${name}`);
  return completions(`.${typed}`, members);
}

export function complete(before: string, { commands, space, system }: Session): Completions {
  const [, word, opening = "", quoted, bare] = FIRST_ARGUMENT.exec(before) ?? [];
  if (commands.some(({ name, takesFile }) => takesFile && name === word?.toLowerCase())) {
    const files = system.board.disk.list().map(({ name }) => name);
    const ending = (opening ? '"' : "") + (opening.startsWith("(") ? ")" : "");
    return { ...completions(quoted ?? bare, files), ending };
  }
  const typed = IN_STRING_OR_COMMENT.test(before) ? "" : (LAST_WORD.exec(before)?.[0] ?? "");
  const owner = MEMBER.exec(before);
  if (owner && !IN_STRING_OR_COMMENT.test(before)) return memberCompletions(space, owner[1], typed);
  const known = [...helpEntries(commands), ...space.globals.list()].map(({ name }) => name);
  return completions(typed, [...known, ...space.code.functions.keys()]);
}
