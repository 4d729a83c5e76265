// Whatever drops or replaces the user's text goes through here, so that `undo` can bring it back.
import { ProgramError } from "../board/errors.ts";
import { COLUMNS } from "../board/memory-map.ts";
import { checksumFor, type Kept, titleOf } from "../board/records.ts";
import { tint } from "../console/pager.ts";
import { Colour } from "../devices/screen.ts";
import { checksumOf, sameBytes } from "../text/checksum.ts";
import { printable } from "../text/cp850.ts";
import { plural, wrap } from "../text/wording.ts";
import { say } from "./prompt.ts";
import type { System } from "./system.ts";

export const BY_UNDO = "undo";
const NUMBER_WIDTH = 4;

/** `news` says what has happened to it. What `undo` itself replaces waits behind the rest, so that it goes on back. */
export function keep(system: System, kept: Kept, news?: string): void {
  system.board.undo.keep(kept, kept.cause === BY_UNDO ? "last" : "next");
  if (news !== undefined) say(system, `${news}: undo brings it back.`);
}

/** The user's own file of that name, as an entry for the record. */
export function fileToKeep({ board }: System, name: string, cause: string): Kept | undefined {
  const bytes = board.disk.readOwn(name);
  return bytes && { kind: "file", name, cause, bytes };
}

/** True when it replaced other contents. If the write fails, nothing has changed. */
export function writeFile(system: System, name: string, bytes: Uint8Array, cause: string): boolean {
  const old = fileToKeep(system, name, cause);
  system.board.disk.write(name, bytes);
  if (!old || sameBytes(old.bytes, bytes)) return false;
  keep(system, old);
  return true;
}

/** Notes that the work came from this file, or has gone to it, as the file is now. */
export function ownFile(system: System, name: string): void {
  const { disk, notes } = system.board;
  const others = notes.ownFiles.filter(([file]) => file !== name);
  system.note({ ownFiles: [...others, [name, checksumOf(disk.read(name) ?? "")]] });
}

export function isAsItWas({ board }: System, name: string): boolean {
  const bytes = board.disk.read(name);
  return bytes !== undefined && checksumOf(bytes) === checksumFor(board.notes.ownFiles, name);
}

/** The entry that `undo` or `undo 3` asks for. */
export function keptAt({ board }: System, argument: string): Kept {
  const { entries } = board.undo;
  if (!/^\d*$/.test(argument)) throw new ProgramError("write undo, undo list, or undo and a number from that list");
  if (entries.length === 0) throw new ProgramError("there is nothing to undo");
  const kept = entries[Number(argument || 1) - 1];
  if (!kept) throw new ProgramError(`there is no number ${argument}: undo list has ${plural(entries.length, "item")}`);
  return kept;
}

/** Takes an entry out of the record once `restore` has put it back, and says what it was. */
export function bringBack(system: System, kept: Kept, restore: () => void): void {
  const { undo } = system.board;
  const before = undo.entries;
  // First, so that a full record has room for what it replaces.
  undo.remove(kept);
  try {
    restore();
  } catch (error) {
    undo.keep(kept, before[0] === kept ? "next" : "last");
    throw error;
  }
  say(system, `Brought back ${titleOf(kept)}, from before ${kept.cause}.`);
  const displaced = undo.entries.findLastIndex((entry) => !before.includes(entry));
  if (displaced >= 0) say(system, `undo ${displaced + 1} brings back what that replaced.`);
}

export function restoreFile(system: System, { name, bytes }: Kept): void {
  writeFile(system, name, bytes, BY_UNDO);
}

export function undoList({ board }: System): string[] {
  if (board.undo.entries.length === 0) return ["There is nothing to undo."];
  return board.undo.entries.flatMap((kept, index) =>
    wrap(printable(`${titleOf(kept)}, from before ${kept.cause}`), COLUMNS - NUMBER_WIDTH).map(
      (row, part) => tint(Colour.Cyan, (part === 0 ? String(index + 1) : "").padEnd(NUMBER_WIDTH)) + row,
    ),
  );
}
