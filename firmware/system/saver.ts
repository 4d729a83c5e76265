// `save`, at any prompt. On a screen it asks before it replaces a file that is not the work's own.
import { ProgramError } from "../board/errors.ts";
import type { Pause } from "../board/fuel.ts";
import { registersIn, SAVE_REGISTERS } from "../board/memory-map.ts";
import { checksumFor } from "../board/records.ts";
import { sameBytes } from "../text/checksum.ts";
import { plural } from "../text/wording.ts";
import { hasExtension } from "./file-names.ts";
import { isAsItWas, ownFile, writeFile } from "./keeper.ts";
import { say, showPrompt } from "./prompt.ts";
import type { System } from "./system.ts";

enum Stage {
  Start,
  Asking,
  Storing,
}

const R = registersIn(SAVE_REGISTERS, ["stage", "replaced"]);
const YES = /^\s*y(?:es)?\s*$/i;
const NO = /^\s*(?:no?)?\s*$/i;

/** `typed`: the answer was no answer but the next line, as in a paste. It is still in the editor. */
export type SaveOutcome = "saved" | "declined" | "typed";

/** The file that `save` writes for this name. */
export function nameToSave({ board }: System, typed: string, extension: string): string {
  const isWhole = hasExtension(typed) || (typed.includes(".") && board.disk.readOwn(typed) !== undefined);
  const name = isWhole ? typed : typed + extension;
  if (!board.settings.interactive || board.disk.readOwn(name)) return name;
  return board.notes.ownFiles.find(([file]) => file.toLowerCase() === name.toLowerCase())?.[0] ?? name;
}

export function beginSave(system: System, name: string): void {
  system.sources.mainFile = name;
  system.ram.words[R.stage] = Stage.Start;
}

/** Call it until it gives an outcome. */
export function continueSave(system: System, text: () => string): SaveOutcome | Pause {
  const { editor, ram, sources } = system;
  const name = sources.mainFile;
  if (ram.words[R.stage] === Stage.Storing) return confirm(system, name);
  if (ram.words[R.stage] === Stage.Start) {
    const doubt = doubtAbout(system, name, text());
    if (doubt === undefined) return write(system, name, text());
    say(system, doubt);
    showPrompt(system, "Replace it? (y/n) ");
    ram.words[R.stage] = Stage.Asking;
  }
  const status = editor.read();
  if (status !== "line" && status !== "end") return status;
  if (YES.test(editor.text)) return write(system, name, text());
  say(system, `Not saved: ${name} is as it was.`);
  if (NO.test(editor.text)) return "declined";
  editor.history.add(editor.codes.slice());
  return "typed";
}

function doubtAbout(system: System, name: string, text: string): string | undefined {
  const { disk, notes, settings } = system.board;
  const old = settings.interactive ? disk.readOwn(name) : undefined;
  if (!old?.length || isAsItWas(system, name) || sameBytes(old, new TextEncoder().encode(text))) return undefined;
  const wasOwn = checksumFor(notes.ownFiles, name) !== undefined;
  return wasOwn ? `${name} has changed since it was loaded or saved.` : `${name} exists, and was not loaded.`;
}

function write(system: System, name: string, text: string): SaveOutcome | Pause {
  const { words } = system.ram;
  words[R.replaced] = Number(writeFile(system, name, new TextEncoder().encode(text), "save"));
  ownFile(system, name);
  words[R.stage] = Stage.Storing;
  return confirm(system, name);
}

function confirm(system: System, name: string): SaveOutcome | Pause {
  const { disk } = system.board;
  const state = disk.stateOf(name);
  if (state === "storing") return "frame";
  if (state === "failed") throw new ProgramError(`${name} could not be stored, and lasts only while this page is open`);
  say(system, `Saved ${name}, ${plural(disk.read(name)?.length ?? 0, "byte")}.`);
  if (system.ram.words[R.replaced] !== 0) say(system, "undo brings back the file that it replaced.");
  return "saved";
}
