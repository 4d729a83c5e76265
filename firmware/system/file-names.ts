// From the name that was typed to the file that was meant.
import type { Disk } from "../board/board.ts";
import { ProgramError } from "../board/errors.ts";
import { nearest } from "../text/nearest.ts";

/** The end of v1.2 is not one. */
const EXTENSION = /(?<=[^/])\.[a-z][a-z\d]*$/i;

export function hasExtension(name: string): boolean {
  return EXTENSION.test(name);
}

/** The files that a name may stand for, the likeliest first. */
export function spellingsOf(name: string, extensions: readonly string[]): string[] {
  const extended = extensions.map((extension) => name + extension);
  if (extensions.some((extension) => name.toLowerCase().endsWith(extension))) return [name];
  return /[^/]\.[^./]+$/.test(name) ? [name, ...extended] : extended;
}

/** The first spelling that a file has exactly; else the first that one has in another letter case. */
export function findFile(disk: Disk, spellings: readonly string[]): string | undefined {
  const exact = spellings.find((name) => disk.read(name));
  if (exact !== undefined) return exact;
  const names = disk.list().map(({ name }) => name);
  for (const spelling of spellings) {
    const found = names.filter((name) => name.toLowerCase() === spelling.toLowerCase());
    if (found.length > 1) throw new ProgramError(`${spelling} could be ${found.join(" or ")}: type it exactly`);
    if (found.length === 1) return found[0];
  }
  return undefined;
}

/** As `findFile`, but refuses a name that no file has, with the nearest that one does. */
export function existingFile(disk: Disk, spellings: readonly string[]): string {
  const found = findFile(disk, spellings);
  if (found !== undefined) return found;
  const names = disk.list().map(({ name }) => name);
  throw new ProgramError(`there is no file named ${spellings[0]}${didYouMeanFile(spellings[0], names)}`);
}

/** For the end of a message; empty if nothing is near. */
export function didYouMeanFile(name: string, names: readonly string[]): string {
  const stemOf = (file: string): string => file.replace(EXTENSION, "");
  const namesakes = names.filter((file) => stemOf(file) === stemOf(name));
  const stem = nearest(stemOf(name), names.map(stemOf));
  const meant = nearest(name, namesakes) ?? namesakes.at(0) ?? names.find((file) => stemOf(file) === stem);
  return meant === undefined ? "" : `: did you mean ${meant}?`;
}
