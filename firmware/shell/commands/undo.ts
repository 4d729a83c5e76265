// Bringing back what was dropped or replaced.
import { ProgramError } from "../../board/errors.ts";
import { type Kept, textIn } from "../../board/records.ts";
import { bringBack, keptAt, restoreFile, undoList } from "../../system/keeper.ts";
import { reopenText } from "../outside-editor.ts";
import { restoreCode } from "../revisions.ts";
import type { Command, Sequel } from "./command.ts";
import { SAMPLE_FUNCTION } from "./listing.ts";
import type { Session } from "./session.ts";

const LIST = "list";

function argumentOf(session: Session): string {
  return session.count === 0
    ? ""
    : session
        .text(0, "a number")
        .replace(/[\s()"]/g, "")
        .toLowerCase();
}

function restore(session: Session, kept: Kept): void {
  const { system, space, work, loader, current } = session;
  if (kept.kind === "file") restoreFile(system, kept);
  else if (kept.kind === "block") work.reopenBlock(textIn(kept));
  else if (kept.kind === "text") reopenText(session, kept.bytes);
  else if (kept.kind === "guest") {
    const program = loader.languageFor("", kept.name);
    if (!program) throw new ProgramError(`this machine has no language named ${kept.name}`);
    loader.startPrompt(program, session.freeRam(), textIn(kept));
  } else {
    restoreCode(space, kept);
    const [, first] = (kept.kind === "functions" && /^fn ([^(]+)/m.exec(textIn(kept))) || [];
    session.makeCurrent(first ?? current?.name);
  }
}

function undo(session: Session): Sequel | undefined {
  const argument = argumentOf(session);
  return argument === LIST ? undefined : undoEntry(session, keptAt(session.system, argument));
}

export function undoEntry(session: Session, kept: Kept): "guest" | "editor" | "done" {
  bringBack(session.system, kept, () => restore(session, kept));
  if (kept.kind === "block") session.work.showOpenBlock();
  if (kept.kind === "text") return "editor";
  return kept.kind === "guest" ? "guest" : "done";
}

export const UNDO: Command = {
  name: "undo",
  group: "Commands",
  usage: "undo, undo list, undo(n)",
  summary:
    "Brings back the code or file that was last dropped or replaced; again goes further back. " +
    "undo list numbers all that is kept.",
  example: `${SAMPLE_FUNCTION}\ndelete(hi)\nundo`,
  least: 0,
  most: 1,
  takesText: true,
  run: undo,
  report: ({ system }) => undoList(system),
};
