// What has line numbers of its own: each function, and the top level. Errors count lines in the same way.
import type { Span } from "../board/memory-map.ts";
import type { Code } from "../monotronian/memory/code.ts";
import type { ListedLine } from "../monotronian/syntax/lister.ts";
import type { FunctionSpan } from "../monotronian/syntax/outline.ts";

/** What commands take for the top level, in place of a function's name. */
export const TOP = "top";
/** Stands for it once a command's line has been read. No function can have this name. */
export const TOP_LEVEL = "the top level";

export interface Section {
  readonly name: string;
  /** To stand in a sentence. */
  readonly title: string;
  readonly spans: readonly Span[];
  /** Absent for the top level. */
  readonly function?: FunctionSpan;
}

export function sectionNamed(code: Code, name: string): Section | undefined {
  if (name === TOP_LEVEL) return { name, title: name, spans: code.topLevel };
  const span = code.functions.get(name);
  return span && { name, title: `${name}()`, spans: [span], function: span };
}

export function linesOf(code: Code, { spans }: Section): ListedLine[] {
  return spans.flatMap((span) => code.lines(span));
}

/** The section that is all of the program. An empty program is a top level. */
export function soleSection(code: Code): Section | undefined {
  const [first = TOP_LEVEL, second] = code.functions.keys();
  const hasTopLevel = code.topLevel.some(({ start, end }) => end > start);
  return second !== undefined || (hasTopLevel && first !== TOP_LEVEL) ? undefined : sectionNamed(code, first);
}
