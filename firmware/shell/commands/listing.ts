// Showing the program.

import { ProgramError } from "../../board/errors.ts";
import { tint } from "../../console/pager.ts";
import { Colour } from "../../devices/screen.ts";
import type { ListedLine } from "../../monotronian/syntax/lister.ts";
import { T } from "../../monotronian/syntax/tokens.ts";
import { colouredLine } from "../colouring.ts";
import { linesOf, type Section } from "../sections.ts";
import type { Command } from "./command.ts";
import type { Session } from "./session.ts";

const NO_NUMBER = "    ";
export const SAMPLE_FUNCTION = 'fn hi()\nprintln("Hi")\nendfn';

/** The top level's numbers have a colour of their own, as they count on past the functions. */
export function numbered(listed: ListedLine, number: number, isTopLevel: boolean, outdent = 0): string {
  const text = colouredLine(listed, outdent);
  const label = tint(isTopLevel ? Colour.Green : Colour.Cyan, `${String(number).padStart(2, "0")}:`);
  return text === "" ? label : `${label} ${text}`;
}

export function lineNumber(session: Session, index: number, section: Section, least = 1): number {
  const number = session.integer(index, "a line number");
  const { length } = linesOf(session.space.code, section);
  if (number < least || number > length) {
    throw new ProgramError(`${section.title} has no line ${number}: it has ${length}`);
  }
  return number;
}

function listProgram({ space, system }: Session): string[] {
  let inFunction = 0;
  let atTop = 0;
  return space.code.lines(space.code.program).map((listed) => {
    const { token } = listed.line.statement;
    if (inFunction === 0 && token !== T.Fn && token !== T.Struct) {
      // Scripts read a piped listing, in which these lines have never had numbers.
      if (!system.board.settings.interactive) return (NO_NUMBER + colouredLine(listed)).trimEnd();
      return numbered(listed, ++atTop, true);
    }
    const row = numbered(listed, ++inFunction, false);
    if (token === T.EndFn || token === T.Struct) inFunction = 0;
    return row;
  });
}

function listSection(session: Session): string[] {
  const section = session.section(0);
  const isTopLevel = !section.function;
  const lines = linesOf(session.space.code, section);
  if (session.count === 1) {
    return [
      `Listing ${lines.length} lines of ${section.title}`,
      ...lines.map((line, index) => numbered(line, index + 1, isTopLevel)),
    ];
  }
  const from = lineNumber(session, 1, section);
  const to = session.count > 2 ? session.integer(2, "a line number") : lines.length;
  if (to < from) throw new ProgramError(`line ${to} comes before line ${from}`);
  const chosen = lines.slice(from - 1, to);
  const written = chosen.filter(({ line }) => line.statement.token !== T.Blank);
  const shared = written.reduce((least, { indent }) => Math.min(least, indent), Number.POSITIVE_INFINITY);
  return chosen.map((line, index) => numbered(line, from + index, isTopLevel, Math.min(shared, line.indent)));
}

export const LIST: Command = {
  name: "list",
  group: "Commands",
  usage: "list, list(f), list(f, from, to)",
  summary:
    "Shows the program, one function, or some of its lines. In place of f, top is the lines outside any function.",
  example: `${SAMPLE_FUNCTION}\nlist hi`,
  least: 0,
  most: 3,
  takesFunction: true,
  run: (session) => {
    const { start, end } = session.space.code.program;
    if (session.count > 0) session.makeCurrent(session.section(0).name);
    else if (end === start) session.say("There is no program yet: fn starts a function.");
  },
  report: (session) => (session.count === 0 ? listProgram(session) : listSection(session)),
};
