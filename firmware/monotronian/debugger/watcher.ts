// How a debugger follows a program. While a board has a watcher, nothing is translated, and routines are decoded with
// an `Op.Line` before each line. Those are only in the cache, so they take no RAM and no steps.
import type { Board } from "../../board/board.ts";
import { T } from "../syntax/tokens.ts";

export interface LineWatcher {
  /** A slice starts. Until the next one does, nothing outside the machine affects it. */
  sliceStarts(): void;
  /**
   * The line at an offset is about to run, and the machine may be copied. `depth` is more in a function than in its
   * caller. True ends the slice here.
   */
  stopsAt(offset: number, depth: number): boolean;
}

/** A change takes effect when the caches are next dropped: at the start of a run, or by a `restore`. */
export const LINE_WATCHERS = new WeakMap<Board, LineWatcher>();

const NOTHING_TO_RUN: ReadonlySet<T> = new Set([T.Blank, T.CommentLine, T.Global, T.Fn, T.Struct, T.Else, T.EndIf]);

/** Whether a watcher is told of a line that starts with this token. */
export function isWatched(token: T): boolean {
  return !NOTHING_TO_RUN.has(token);
}
