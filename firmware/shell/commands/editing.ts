// Changing the program.

import { ProgramError } from "../../board/errors.ts";
import { MAX_TYPED_LINE } from "../../console/line-editor.ts";
import { Tag } from "../../memory/cells.ts";
import { idleAdvice, STRUCT_IN_BLOCK } from "../../monotronian/syntax/blocks.ts";
import type { Line } from "../../monotronian/syntax/encoding.ts";
import { formatLine, type ListedLine } from "../../monotronian/syntax/lister.ts";
import type { FunctionSpan } from "../../monotronian/syntax/outline.ts";
import { isIdleExpression, parseLine } from "../../monotronian/syntax/parser.ts";
import { T } from "../../monotronian/syntax/tokens.ts";
import { straighten } from "../../text/decoder.ts";
import { plural } from "../../text/wording.ts";
import { openProgram } from "../outside-editor.ts";
import { revise } from "../revisions.ts";
import { linesOf, type Section, TOP, TOP_LEVEL } from "../sections.ts";
import { type Change, deleteAtTop, insertAtTop, replaceAtTop } from "../top-level.ts";
import type { Command, Sequel } from "./command.ts";
import { lineNumber, SAMPLE_FUNCTION } from "./listing.ts";
import type { Session } from "./session.ts";

const GROUP = "Commands";

/** The section that the first argument names, or else the one that is being worked on. */
function chosenSection(session: Session, command: string): Section {
  if (session.count === 2) return session.section(0);
  const { current } = session;
  if (!current) throw new ProgramError(`say which function, as in ${command}(f, 2), or ${TOP} for the top level`);
  return current;
}

/** `change` is given all the program's lines, and the index among them of the first one at or after `offset`. */
function changeTopLevel(
  { space }: Session,
  cause: string,
  offset: number,
  change: (lines: Line[], at: number) => Change,
): { lost?: string; news?: string } {
  const { code } = space;
  const listed = code.lines(code.program);
  const before = listed.filter(({ start }) => start < offset);
  const all = listed.map(({ line }) => line);
  const { lines, news } = change(all, before.length);
  return { lost: revise(space, cause, () => code.replace(code.program, lines)), news };
}

function deleteSection(session: Session): void {
  const { space, current } = session;
  const { code } = space;
  const { title, function: span } = session.section(0);
  const lost = revise(space, "delete", () => {
    if (span) code.replace(span, []);
    else {
      const functions = [...code.functions.values()].flatMap((each) => code.lines(each).map(({ line }) => line));
      code.replace(code.program, functions);
    }
  });
  session.say(lost ? `Deleted ${title}: undo brings it back.` : "The top level is empty.");
  session.makeCurrent(current?.name);
}

function deleteLine(session: Session): void {
  const { code } = session.space;
  const cause = "a line was deleted";
  const section = chosenSection(session, "delete");
  const number = lineNumber(session, session.count - 1, section);
  const listed = linesOf(code, section)[number - 1];
  const { token } = listed.line.statement;
  const span = section.function;
  if (span?.fields) throw new ProgramError(`a struct is one line: delete(${span.name}) removes it`);
  if (token === T.Fn || token === T.EndFn) {
    throw new ProgramError(`the fn and endfn lines cannot be deleted: delete(${section.name}) removes the function`);
  }
  const { lost, news } = span
    ? { lost: revise(session.space, cause, () => code.replace(listed, [])), news: undefined }
    : changeTopLevel(session, cause, listed.start, deleteAtTop);
  session.say(`Deleted line ${number} of ${section.title}${lost ? ": undo brings it back" : ""}.`);
  if (news) session.say(news);
  session.makeCurrent(section.name);
}

function askForLine(session: Session, inserts: boolean): "line" {
  const command = inserts ? "insert" : "edit";
  if (session.count === 1 && session.namesSection(0)) {
    const { name } = session.section(0);
    throw new ProgramError(`say which line, as in ${command}(${name === TOP_LEVEL ? TOP : name}, 2)`);
  }
  const section = chosenSection(session, command);
  const span = section.function;
  const line = lineNumber(session, session.count - 1, section, inserts && !span ? 0 : 1);
  if (inserts && span?.fields) throw new ProgramError(`a struct is one line: change it with edit(${span.name}, 1)`);
  if (inserts && span && line === session.space.code.lines(span).length) {
    throw new ProgramError(`line ${line} is the endfn: a new line must come before it`);
  }
  session.makeCurrent(section.name);
  session.edit = { line, inserts };
  return "line";
}

function edit(session: Session): Sequel {
  return session.count === 0 ? openProgram(session) : askForLine(session, false);
}

function editedLines(session: Session): ListedLine[] {
  return linesOf(session.space.code, session.current as Section);
}

/** What the editor starts with. */
export function offeredLine(session: Session): string {
  if (session.edit.inserts || !session.system.board.settings.interactive) return "";
  const text = formatLine(editedLines(session)[session.edit.line - 1].line, 0, MAX_TYPED_LINE);
  if (text.length <= MAX_TYPED_LINE) return text;
  throw new ProgramError(`the line is too long to edit: the limit is ${plural(MAX_TYPED_LINE, "character")}`);
}

function refusalInFunction(session: Session, span: FunctionSpan, old: T, { statement }: Line): string | undefined {
  const { token, text: name } = statement;
  if (old === T.Struct && token !== T.Struct) return `expected a struct line: delete(${span.name}) removes this one`;
  if (old !== T.Struct && token === T.Struct) return STRUCT_IN_BLOCK;
  if (token !== old && [token, old].some((each) => each === T.Fn || each === T.EndFn)) {
    return "a function starts with its one fn line, and ends with its one endfn";
  }
  const isTaken = isHeading(token) && name !== span.name && session.space.code.functions.has(name);
  return isTaken ? `there is already a function named ${name}` : undefined;
}

function isHeading(token: T): boolean {
  return token === T.Fn || token === T.Struct;
}

export function takeEditedLine(session: Session, text: string): void {
  const { space } = session;
  const { code } = space;
  const { inserts, line: number } = session.edit;
  const { function: span, title } = session.current as Section;
  const lines = editedLines(session);
  const listed = lines[number - 1];
  const line = parseLine(text);
  const { statement } = line;
  const refusal = span
    ? refusalInFunction(session, span, inserts ? T.Blank : listed.line.statement.token, line)
    : isHeading(statement.token) && "this is the top level: a function or struct is typed at the $ prompt";
  if (refusal || isIdleExpression(statement)) {
    throw new ProgramError(refusal || idleAdvice(statement), { source: straighten(text) });
  }
  const cause = inserts ? "insert" : "edit";
  const after = listed?.end ?? lines[0]?.start ?? code.program.end;
  const place = inserts ? { start: after, end: after } : listed;
  const { lost, news } = span
    ? { lost: revise(space, cause, () => code.replace(place, [line])), news: undefined }
    : changeTopLevel(session, cause, place.start, (all, at) => (inserts ? insertAtTop : replaceAtTop)(all, at, line));
  if (lost && !inserts) session.say(`Replaced line ${number} of ${title}: undo brings it back.`);
  if (news) session.say(news);
  if (isHeading(statement.token) && statement.text !== span?.name) session.warnIfHidingCommand(statement.text);
}

function newCommand(session: Session): void {
  const { space, system } = session;
  const lost = revise(space, "new", () => {
    system.devices.reset();
    space.clear({ start: space.start, end: space.end });
    system.note({ hostLine: "", ownFiles: [] });
  });
  if (lost) session.say("Cleared the program: undo brings it back.");
  session.makeCurrent(undefined);
}

export const EDITING: readonly Command[] = [
  {
    name: "insert",
    group: GROUP,
    usage: "insert(f, n), insert(n)",
    summary: "Asks for a line, and puts it after line n of a function, or of top.",
    example: `${SAMPLE_FUNCTION}\ninsert(hi, 2)\nprintln("there")`,
    least: 1,
    most: 2,
    takesFunction: true,
    run: (session) => askForLine(session, true),
  },
  {
    name: "edit",
    group: GROUP,
    usage: "edit(f, n), edit(n), edit",
    summary:
      "Offers line n for editing. Without f, it is in the function last defined, listed or changed. " +
      "On a terminal, edit alone opens the whole program in your own editor.",
    example: `${SAMPLE_FUNCTION}\nedit(2)\nprintln("Hello")`,
    least: 0,
    most: 2,
    takesFunction: true,
    run: edit,
  },
  {
    name: "delete",
    group: GROUP,
    usage: "delete(f, n), delete(n), delete(f)",
    summary: "Removes a line, or the whole function.",
    example: `${SAMPLE_FUNCTION}\ndelete(hi, 2)`,
    least: 1,
    most: 2,
    takesFunction: true,
    run: (session) => (session.count === 2 || session.tag(0) === Tag.Integer ? deleteLine : deleteSection)(session),
  },
  {
    name: "new",
    group: GROUP,
    usage: "new",
    summary: "Clears the program and the variables.",
    example: "new",
    least: 0,
    most: 0,
    run: newCommand,
  },
];
