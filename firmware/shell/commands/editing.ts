// Listing and changing the program.

import { ProgramError } from "../../board/errors.ts";
import { MAX_TYPED_LINE } from "../../console/line-editor.ts";
import { tint } from "../../console/pager.ts";
import { Colour } from "../../devices/screen.ts";
import { Tag } from "../../memory/cells.ts";
import { idleAdvice, STRUCT_IN_BLOCK } from "../../monotronian/syntax/blocks.ts";
import { formatLine, type ListedLine } from "../../monotronian/syntax/lister.ts";
import type { FunctionSpan } from "../../monotronian/syntax/outline.ts";
import { isIdleExpression, parseLine } from "../../monotronian/syntax/parser.ts";
import { T } from "../../monotronian/syntax/tokens.ts";
import { straighten } from "../../text/decoder.ts";
import { plural } from "../../text/wording.ts";
import { colouredLine } from "../colouring.ts";
import { revise } from "../revisions.ts";
import type { Command } from "./command.ts";
import type { Session } from "./session.ts";

const GROUP = "Commands";
const NO_NUMBER = "    ";
export const SAMPLE_FUNCTION = 'fn hi()\nprintln("Hi")\nendfn';

export function numbered(listed: ListedLine, number: number, outdent = 0): string {
  const text = colouredLine(listed, outdent);
  return tint(Colour.Cyan, `${String(number).padStart(2, "0")}:`) + (text === "" ? "" : ` ${text}`);
}

function lineNumber(session: Session, index: number, span: FunctionSpan): number {
  const number = session.integer(index, "a line number");
  const { length } = session.space.code.lines(span);
  if (number < 1 || number > length) throw new ProgramError(`${span.name}() has no line ${number}: it has ${length}`);
  return number;
}

function listProgram({ space }: Session): string[] {
  let number = 0;
  return space.code.lines(space.code.program).map((listed) => {
    const { token } = listed.line.statement;
    if (number === 0 && token !== T.Fn && token !== T.Struct) return (NO_NUMBER + colouredLine(listed)).trimEnd();
    const row = numbered(listed, ++number);
    if (token === T.EndFn || token === T.Struct) number = 0;
    return row;
  });
}

function listFunction(session: Session): string[] {
  const span = session.function(0);
  const lines = session.space.code.lines(span);
  if (session.count === 1) {
    return [
      `Listing ${lines.length} lines of ${span.name}()`,
      ...lines.map((line, index) => numbered(line, index + 1)),
    ];
  }
  const from = lineNumber(session, 1, span);
  const to = session.count > 2 ? session.integer(2, "a line number") : lines.length;
  if (to < from) throw new ProgramError(`line ${to} comes before line ${from}`);
  const chosen = lines.slice(from - 1, to);
  const written = chosen.filter(({ line }) => line.statement.token !== T.Blank);
  const shared = written.reduce((least, { indent }) => Math.min(least, indent), Number.POSITIVE_INFINITY);
  return chosen.map((line, index) => numbered(line, from + index, Math.min(shared, line.indent)));
}

function deleteCommand(session: Session): void {
  const { code } = session.space;
  const span = session.function(0);
  if (session.count === 1) {
    const { current } = session;
    revise(session.space, "delete", () => code.replace(span, []));
    session.say(`Deleted ${span.name}(): undo brings it back.`);
    session.makeCurrent(current?.name);
    return;
  }
  const listed = code.lines(span)[lineNumber(session, 1, span) - 1];
  const { token } = listed.line.statement;
  if (span.fields) throw new ProgramError(`a struct is one line: delete(${span.name}) removes it`);
  if (token === T.Fn || token === T.EndFn) {
    throw new ProgramError(`the fn and endfn lines cannot be deleted: delete(${span.name}) removes the function`);
  }
  revise(session.space, "a line was deleted", () => code.replace(listed, []));
  session.say("Deleted the line: undo brings it back.");
  session.makeCurrent(span.name);
}

function askForLine(session: Session, inserts: boolean): "line" {
  if (session.count === 1 && session.tag(0) === Tag.Function) {
    throw new ProgramError(`say which line, as in edit(${session.function(0).name}, 2)`);
  }
  const span = session.count === 2 ? session.function(0) : session.current;
  if (!span) throw new ProgramError("say which function, as in edit(f, 2)");
  const line = lineNumber(session, session.count - 1, span);
  if (inserts && span.fields) throw new ProgramError(`a struct is one line: change it with edit(${span.name}, 1)`);
  if (inserts && line === session.space.code.lines(span).length) {
    throw new ProgramError(`line ${line} is the endfn: a new line must come before it`);
  }
  session.makeCurrent(span.name);
  session.edit = { line, inserts };
  return "line";
}

function editedLine(session: Session): { span: FunctionSpan; listed: ListedLine } {
  const span = session.current as FunctionSpan;
  return { span, listed: session.space.code.lines(span)[session.edit.line - 1] };
}

/** What the editor starts with. */
export function offeredLine(session: Session): string {
  if (session.edit.inserts || !session.system.board.settings.interactive) return "";
  const text = formatLine(editedLine(session).listed.line, 0, MAX_TYPED_LINE);
  if (text.length <= MAX_TYPED_LINE) return text;
  throw new ProgramError(`the line is too long to edit: the limit is ${plural(MAX_TYPED_LINE, "character")}`);
}

export function takeEditedLine(session: Session, text: string): void {
  const { code } = session.space;
  const { span, listed } = editedLine(session);
  const { inserts } = session.edit;
  const line = parseLine(text);
  const { token, text: name } = line.statement;
  const refuse = (message: string): ProgramError => new ProgramError(message, { source: straighten(text) });
  const old = inserts ? T.Blank : listed.line.statement.token;
  if (old === T.Struct && token !== T.Struct)
    throw refuse(`expected a struct line: delete(${span.name}) removes this one`);
  if (old !== T.Struct && token === T.Struct) throw refuse(STRUCT_IN_BLOCK);
  if (token !== old && [token, old].some((each) => each === T.Fn || each === T.EndFn)) {
    throw refuse("a function starts with its one fn line, and ends with its one endfn");
  }
  if (isIdleExpression(line.statement)) throw refuse(idleAdvice(line.statement));
  const renames = (token === T.Fn || token === T.Struct) && name !== span.name;
  if (renames && code.functions.has(name)) throw refuse(`there is already a function named ${name}`);
  if (inserts) code.replace({ start: listed.end, end: listed.end }, [line]);
  else if (revise(session.space, "edit", () => code.replace(listed, [line]))) {
    session.say("Replaced the line: undo brings it back.");
  }
  if (renames) session.warnIfHidingCommand(name);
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
    name: "list",
    group: GROUP,
    usage: "list, list(f), list(f, from, to)",
    summary: "Shows the program, one function, or some of its lines.",
    example: `${SAMPLE_FUNCTION}\nlist hi`,
    least: 0,
    most: 3,
    takesFunction: true,
    run: (session) => {
      const { start, end } = session.space.code.program;
      if (session.count > 0) session.makeCurrent(session.function(0).name);
      else if (end === start) session.say("There is no program yet: fn starts a function.");
    },
    report: (session) => (session.count === 0 ? listProgram(session) : listFunction(session)),
  },
  {
    name: "insert",
    group: GROUP,
    usage: "insert(f, n)",
    summary: "Asks for a line, and puts it after line n of a function.",
    example: `${SAMPLE_FUNCTION}\ninsert(hi, 2)\nprintln("there")`,
    least: 2,
    most: 2,
    takesFunction: true,
    run: (session) => askForLine(session, true),
  },
  {
    name: "edit",
    group: GROUP,
    usage: "edit(f, n), edit(n)",
    summary: "Offers line n for editing. Without f, it is in the function last defined, listed or changed.",
    example: `${SAMPLE_FUNCTION}\nedit(2)\nprintln("Hello")`,
    least: 1,
    most: 2,
    takesFunction: true,
    run: (session) => askForLine(session, false),
  },
  {
    name: "delete",
    group: GROUP,
    usage: "delete(f, n), delete(f)",
    summary: "Removes a line, or the whole function.",
    example: `${SAMPLE_FUNCTION}\ndelete(hi, 2)`,
    least: 1,
    most: 2,
    takesFunction: true,
    run: deleteCommand,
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
