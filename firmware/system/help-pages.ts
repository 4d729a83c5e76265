// Lays out help entries in 48 columns, for the shell and for the guests' prompts.
import { ProgramError } from "../board/errors.ts";
import { COLUMNS } from "../board/memory-map.ts";
import { tint } from "../console/pager.ts";
import { Colour } from "../devices/screen.ts";
import { printable } from "../text/cp850.ts";
import { wrap } from "../text/wording.ts";
import type { HelpEntry } from "./program.ts";

const INDENT = "  ";
const MAX_RELATED = 8;

/** What `help for`, `help(for)`, `help "for"` or `help len()` asks about. */
export function topicIn(rest: string): string {
  const topic = rest.trim();
  const unbracketed = /^\((.+)\)$/.exec(topic)?.[1].trim() ?? topic;
  return /^["'](.+)["']$/.exec(unbracketed)?.[1] ?? unbracketed.replace(/(?<=\w)\(\)$/, "");
}

/** Offers the entries that mention the topic. */
function noHelpFor(entries: readonly HelpEntry[], topic: string): ProgramError {
  const mentioning = (field: "name" | "summary"): string[] =>
    entries.filter((entry) => entry[field].toLowerCase().includes(topic.toLowerCase())).map(({ name }) => name);
  const related = [...new Set([...mentioning("name"), ...mentioning("summary")])].slice(0, MAX_RELATED);
  const advice = related.length > 0 ? `see ${related.join(", ")}` : "help alone lists it all";
  return new ProgramError(`there is no help for ${topic}: ${advice}`);
}

export function helpIndex(entries: readonly HelpEntry[]): string[] {
  const groups = [...new Set(entries.map(({ group }) => group))];
  return groups.flatMap((group) => {
    const names = entries.filter((entry) => entry.group === group).map(({ name }) => name);
    return [tint(Colour.Yellow, group), ...wrap(INDENT + names.join(" "), COLUMNS, INDENT)];
  });
}

export function helpTopic(entries: readonly HelpEntry[], topic: string): string[] {
  const named = (wanted: string): HelpEntry[] =>
    entries.filter(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  const found = named(topic).length > 0 ? named(topic) : named(topicIn(topic));
  if (found.length === 0) throw noHelpFor(entries, topicIn(topic));
  return found.flatMap(({ usage, summary, example }) => [
    ...wrap(usage, COLUMNS, INDENT).map((row) => tint(Colour.Yellow, row)),
    ...wrap(summary, COLUMNS),
    "Example:",
    ...example.split("\n").map((line) => tint(Colour.Cyan, INDENT + printable(line))),
  ]);
}
