// A pasted script runs line by line, like anything typed. `keep` then makes its loose lines the program's top level.
import { ProgramError } from "../../board/errors.ts";
import type { Paste } from "../../board/records.ts";
import { Colour } from "../../devices/screen.ts";
import { assemble } from "../../monotronian/syntax/assembler.ts";
import { LineReader } from "../../monotronian/syntax/encoding.ts";
import { listLines } from "../../monotronian/syntax/lister.ts";
import { isIdleExpression } from "../../monotronian/syntax/parser.ts";
import { T } from "../../monotronian/syntax/tokens.ts";
import { say } from "../../system/prompt.ts";
import { Source } from "../../system/sources.ts";
import { plural } from "../../text/wording.ts";
import { findCommand } from "../command-line.ts";
import { byName, type Part, partsOf, topLevelOf } from "../parts.ts";
import { partsIn, revise } from "../revisions.ts";
import { TOP_LEVEL } from "../sections.ts";
import type { Command } from "./command.ts";
import type { Session } from "./session.ts";

const TEXT_NAME = "the paste";

/** A command that was pasted with a script, as against the script's own use of that name. */
function isCommand({ space, commands }: Session, row: string, script: string): boolean {
  const word = findCommand(row, commands, space)?.word;
  if (word === undefined) return false;
  return !new RegExp(`\\b(?:fn|struct|for) +${word}\\b|\\b${word} *:?=|\\bfn .*[(, ]${word} *[,)]`).test(script);
}

/** As a file would be read, but without its commands. It throws if that would not load. */
function pastedParts(session: Session, { text }: Paste): Part[] {
  const rows = text.trimEnd().split("\n");
  const isLeftOut = rows.map((row) => isCommand(session, row, text));
  // They are blanked, so that an error has the right line's number.
  const source = new Source(rows.map((row, index) => (isLeftOut[index] ? "" : row)).join("\n"), TEXT_NAME);
  const { tokens, fileLines } = assemble(source);
  const listed = [...listLines(new LineReader(tokens, 0, tokens.length, session.space.code.lexicon))];
  return partsOf(listed.filter((_, index) => !isLeftOut[fileLines.get(index) - 1]).map(({ line }) => line));
}

function isStatement({ lines: [{ statement }] }: Part): boolean {
  return statement.token !== T.Blank && statement.token !== T.CommentLine && !isIdleExpression(statement);
}

/** At the first prompt after a paste has all been read. */
export function offerToKeep(session: Session): void {
  const { system, space } = session;
  const { board, keys } = system;
  const { paste } = board.notes;
  if (!paste || paste.arrived || space.code.hasDraft) return;
  board.refillKeyboard();
  if (keys.count > 0) return;
  let parts: Part[] = [];
  try {
    parts = pastedParts(session, paste);
  } catch (error) {
    // Its lines have been refused one by one already, or were not meant for this prompt.
    if (!(error instanceof ProgramError)) throw error;
  }
  const present = byName(partsIn(space));
  const arrived = parts.flatMap(({ name, text }) =>
    name !== undefined && present.get(name)?.text === text ? name : [],
  );
  const isLoose = topLevelOf(parts).some(isStatement);
  system.note({ paste: { ...paste, arrived, isLoose, isOffered: paste.isOffered || isLoose } });
  system.console.freshLine();
  if (!isLoose || paste.isOffered) return;
  session.say("Pasted lines outside any function run once. keep makes them the program's top level.");
}

/** Once for each paste. */
export function warnOfLoosePaste({ system }: Session): void {
  const { paste } = system.board.notes;
  if (!paste?.isLoose) return;
  system.note({ paste: { ...paste, isLoose: false } });
  say(system, "Not in the file: the pasted lines outside any function. Type keep, then save again.", Colour.Yellow);
}

function keepPaste(session: Session): void {
  const { space, system } = session;
  const { code } = space;
  const { paste } = system.board.notes;
  const pasted = paste ? pastedParts(session, paste) : [];
  if (!paste || !topLevelOf(pasted).some(isStatement)) {
    session.say("There is nothing to keep: paste a script with lines outside any function.");
    return;
  }
  const present = byName(partsIn(space));
  const named = byName(pasted);
  const others = [...present.values()].filter(({ name }) => !named.has(name));
  // A function that was stored as it was pasted may have been mended since.
  const newest = (part: Part): Part => (paste.arrived?.includes(part.name ?? "") && present.get(part.name)) || part;
  const own = pasted.filter((part) => part.name === undefined || named.get(part.name) === part).map(newest);
  const lines = [...others, ...own].flatMap((part) => part.lines);
  const lost = revise(space, "keep", () => code.replace(code.program, lines));
  system.note({ paste: { ...paste, isLoose: false } });
  session.makeCurrent(TOP_LEVEL);
  const count = topLevelOf(pasted).flatMap((part) => part.lines).length;
  session.say(`Kept ${plural(count, "line")} as the top level: list shows them, and run runs them.`);
  if (lost) session.say(`It replaced ${lost}: undo brings yours back.`);
}

export const KEEP: Command = {
  name: "keep",
  group: "Commands",
  usage: "keep",
  summary: "Makes the lines of the last paste that are outside any function the program's top level.",
  example: "keep",
  least: 0,
  most: 0,
  run: keepPaste,
};
