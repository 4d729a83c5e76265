// `edit` alone: the program goes to the user's own editor, and what comes back takes its place.
import { ProgramError } from "../board/errors.ts";
import type { Kept } from "../board/records.ts";
import { Colour } from "../devices/screen.ts";
import { assembleAloud } from "../monotronian/program.ts";
import { keep } from "../system/keeper.ts";
import { say } from "../system/prompt.ts";
import { Source } from "../system/sources.ts";
import { decodeFile } from "../system/text-file.ts";
import { sameBytes } from "../text/checksum.ts";
import { plural } from "../text/wording.ts";
import type { Session } from "./commands/session.ts";
import { keptProgram } from "./revisions.ts";

const TEXT_NAME = "the edited text";

export function keptEditedText(bytes: Uint8Array, cause = "it could be loaded"): Kept {
  return { kind: "text", name: TEXT_NAME, cause, bytes };
}

function open({ system }: Session, bytes: Uint8Array): "editor" {
  const { textEditor } = system.board;
  if (!textEditor) throw new ProgramError("say which line, as in edit(f, 2): edit alone is for a terminal");
  textEditor.open(bytes);
  return "editor";
}

/** Opens the text that last failed to load, unless the program has changed since. */
export function openProgram(session: Session): "editor" {
  const { system, work } = session;
  const { refused } = system.board.notes;
  if (refused?.program === work.text) return open(session, refused.bytes);
  system.note({ refused: undefined });
  return open(session, new TextEncoder().encode(work.text));
}

export function reopenText(session: Session, bytes: Uint8Array): void {
  open(session, bytes);
  session.system.note({ refused: { bytes, program: session.work.text } });
}

/** False while the editor is still open. */
export function takeEditedText(session: Session): boolean {
  const { system, work } = session;
  const edited = system.board.textEditor?.result();
  if (!edited) return false;
  const { bytes, problem } = edited;
  const isProgram = sameBytes(bytes, new TextEncoder().encode(work.text));
  const earlier = system.board.notes.refused?.bytes;
  system.note({ refused: undefined });
  if (earlier) putLast(session, earlier);
  try {
    if (problem !== undefined) throw new ProgramError(problem);
    if (isProgram) session.say("The program is as it was.");
    else load(session, bytes);
  } catch (error) {
    if (!isProgram) keepRefused(session, bytes, earlier !== undefined && sameBytes(earlier, bytes));
    throw error;
  }
  return true;
}

/** Text that has had its second chance must not stand in the way of `undo`. */
function putLast({ system }: Session, bytes: Uint8Array): void {
  const { undo } = system.board;
  const entry = undo.entries.find((kept) => kept.kind === "text" && sameBytes(kept.bytes, bytes));
  if (entry) undo.remove(entry);
  undo.keep(keptEditedText(bytes), "last");
}

function keepRefused({ system, work }: Session, bytes: Uint8Array, isGivenUp: boolean): void {
  if (isGivenUp) {
    const { length } = system.board.undo.entries;
    say(system, `Not loaded. undo ${length} opens that text again, and edit the program.`, Colour.Yellow);
    return;
  }
  keep(system, keptEditedText(bytes));
  system.note({ refused: { bytes, program: work.text } });
  say(system, "Not loaded, but kept: edit opens your text again.", Colour.Yellow);
}

function load(session: Session, bytes: Uint8Array): void {
  const { space, system, work, current } = session;
  const { code } = space;
  const before = work.text;
  const { text, warnings } = decodeFile(TEXT_NAME, bytes);
  const source = new Source(text, TEXT_NAME);
  const { tokens } = assembleAloud(system, source, { shortForms: code.shortForms, room: space.end - space.start });
  session.runtime.stop();
  code.install(code.prepare(tokens, []));
  system.note({ hostLine: source.hostLine });
  for (const { line, message } of warnings) system.report({ kind: "warning", message, file: TEXT_NAME, line });
  if (warnings.length > 0) system.board.undo.keep(keptEditedText(bytes, "it was fitted to the code page"), "last");
  session.makeCurrent(current?.name);
  session.say(`Loaded ${TEXT_NAME}. The program takes ${plural(code.size, "byte")}.`);
  if (before !== "" && before !== work.text) keep(system, keptProgram(before, "edit"), "It replaced the program");
}
