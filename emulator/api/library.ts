import { DIALECTS, type Dialect, type Library } from "../../firmware/board/library.ts";
import { checkedName } from "../machine/disks.ts";

export interface LibraryOptions {
  /** Which f-flat-minor. By default each program shows it. */
  dialect?: Dialect;
  /** The folders of `files` that f-flat-minor's `.import <name>` looks in: `lib` and `ff/lib` by default. */
  lib?: readonly string[];
}

export function libraryOptions({ dialect, lib = [] }: LibraryOptions): { dialect?: Dialect; library: Library } {
  if (dialect !== undefined && !DIALECTS.includes(dialect)) {
    throw new RangeError(`dialect must be the string "2022" or "present", not ${dialect}`);
  }
  if (!Array.isArray(lib) || lib.some((folder) => typeof folder !== "string")) {
    throw new TypeError("lib must be an array of the names of folders");
  }
  const rootOrName = (folder: string): string => (folder === "." ? "" : checkedName(folder.normalize("NFC")));
  return { dialect, library: { folders: lib.map((folder) => rootOrName(folder.replace(/\/$/, ""))) } };
}
