import type { HelpEntry } from "../../firmware/guest.ts";
import { BUILTINS } from "./builtins.ts";
import { CORE_HELP } from "./core-help.ts";

const WRITING = "Writing programs";

const SYNTAX: readonly HelpEntry[] = [
  {
    name: "numbers",
    group: WRITING,
    usage: "-12  0xff  0o17  0b101  1e6  1_000",
    summary: "A number pushes itself. It is an integer of any size that fits the RAM.",
    example: "0xff 1e30 .",
  },
  {
    name: "strings",
    group: WRITING,
    usage: "'text'",
    summary: "Pushes its characters, the first one last; in the present dialect, first. Write \\s for a space.",
    example: "'a\\sb' putc putc putc",
  },
  {
    name: "pointers",
    group: WRITING,
    usage: "[name]",
    summary: "Pushes a word's code in place of calling it.",
    example: "6 7 [*] eval .",
  },
  {
    name: "loops",
    group: WRITING,
    usage: "name: ... [ ... name ] ? ;",
    summary: "A word loops by calling itself as the last thing that it does. Such a call takes no RAM.",
    example: "down: dup print dup [ 1 - down ] ? ;\n9 down",
  },
  { name: "/*", group: WRITING, usage: "/* ... */", summary: "A comment.", example: "1 /* one */ ." },
  {
    name: ".load",
    group: WRITING,
    usage: ".load FILE",
    summary: "At the start of a line, reads a file in its place.",
    example: ".load poly.ff",
  },
  {
    name: ".include",
    group: WRITING,
    usage: ".include FILE",
    summary:
      "As .load, unless the file has been read before. Also spelt .import. <name> is a file in the library, lib.",
    example: ".include core.ff\n20 ! .",
  },
  {
    name: ".m",
    group: WRITING,
    usage: ".m WORDS",
    summary: "Runs the rest of the line as it is read, with the macros' own words. What it leaves takes its place.",
    example: "kilo:\n.m 2 10 ^\n* ;\n24 kilo .",
  },
  {
    name: ".ffp",
    group: WRITING,
    usage: ".ff WORDS  .ffp WORDS",
    summary: "The present dialect's .m. With .ffp, the macros can use the words of your library's <prelude>.",
    example: ".ff 6 7 *\nputn",
  },
  {
    name: ".dialect",
    group: WRITING,
    usage: ".dialect 2022  .dialect present",
    summary: "Chooses the original's dialect, or the one that its author writes today.",
    example: ".dialect present\n'ab' [7] .",
  },
  {
    name: ".call",
    group: WRITING,
    usage: "N .call  WORD .push",
    summary: "Turns the push before it into a call. .push turns a call into a push.",
    example: "2 3 43 .call dup .push .",
  },
  { name: ".exit", group: WRITING, usage: ".exit", summary: "Ends the program's text.", example: "1 . .exit 2 ." },
];

export const HELP: readonly HelpEntry[] = [
  ...SYNTAX,
  ...BUILTINS.map(({ name, group, effect, summary, example }) => ({
    name,
    group,
    usage: `${name} ( ${effect} )`,
    summary,
    example,
  })),
  ...CORE_HELP,
];
