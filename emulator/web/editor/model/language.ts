// A language as the editor sees it: its own spelling, and its own help.
import { CONSTANTS } from "../../../../firmware/monotronian/builtins/maths.ts";
import { BUILTINS } from "../../../../firmware/monotronian/builtins/table.ts";
import { KEYWORD_HELP } from "../../../../firmware/monotronian/keyword-help.ts";
import type { HelpEntry, Program } from "../../../../firmware/system/program.ts";
import { type Mark, Marking, type Spelling, type Unclosed } from "../../../../firmware/system/spelling.ts";
import { fitText, straighten } from "../../../../firmware/text/decoder.ts";
import { SPELLINGS } from "../../../../roms/spellings.ts";

export const MONOTRONIAN = "monotronian";
const MOST_LINES_CACHED = 20_000;
/** A line's pieces are found again at each key, so a huge one is left plain. */
const LONGEST_MARKED = 4000;

const PLAIN_WORDS: Spelling = {
  comments: {},
  indent: 2,
  lastWord: /\S+$/,
  markNext: (marking) => marking.take(marking.word.length, "word"),
};

export interface MarkedLine {
  readonly marks: readonly Mark[];
  readonly unclosed?: Unclosed;
}

/** As the machine would hold it, but with every character still in its place. */
function fitted(line: string): string {
  return line.replace(/[^\t -~]/g, (character) => straighten(fitText(character).text)[0]?.trim() || " ");
}

export class Language {
  readonly spelling: Spelling;
  readonly help: readonly HelpEntry[];
  private readonly topics: Map<string, HelpEntry>;
  private readonly cache = new Map<string, MarkedLine>();

  /** Without a program, the text is no language's. */
  constructor(readonly program?: Pick<Program, "name" | "help">) {
    this.spelling = SPELLINGS[program?.name ?? ""] ?? PLAIN_WORDS;
    this.help = this.isMonotronian ? [...KEYWORD_HELP, ...BUILTINS, ...CONSTANTS] : (program?.help ?? []);
    this.topics = new Map(this.help.toReversed().map((entry) => [entry.name.toLowerCase(), entry]));
  }

  get isMonotronian(): boolean {
    return this.program?.name === MONOTRONIAN;
  }

  helpFor({ name, role }: Mark): HelpEntry | undefined {
    if (role === "comment" || role === "definition") return undefined;
    const entry = this.topics.get(name.toLowerCase());
    // Some topics, such as "numbers", are no word of the language.
    return role !== "word" || (entry && isSpeltAsNamed(entry)) ? entry : undefined;
  }

  mark(line: string, before?: Unclosed): MarkedLine {
    const key = `${before?.closer ?? ""}\n${line}`;
    let marked = this.cache.get(key);
    if (marked) return marked;
    if (this.cache.size > MOST_LINES_CACHED) this.cache.clear();
    const { marks, unclosed } = new Marking(fitted(line.slice(0, LONGEST_MARKED)), this.spelling, before);
    marked = { marks, unclosed };
    this.cache.set(key, marked);
    return marked;
  }

  *markAll(lines: Iterable<string>): Generator<readonly Mark[]> {
    let before: Unclosed | undefined;
    for (const line of lines) {
      const { marks, unclosed } = this.mark(line, before);
      before = unclosed;
      yield marks;
    }
  }

  /** The line where each name is last defined, by the name in lower case. */
  definitionsIn(text: string): Map<string, number> {
    const found = new Map<string, number>();
    for (const [index, marks] of [...this.markAll(text.split("\n"))].entries()) {
      for (const { role, name } of marks) if (role === "definition") found.set(name.toLowerCase(), index + 1);
    }
    return found;
  }
}

export function isSpeltAsNamed({ name, usage, example }: HelpEntry): boolean {
  return usage.includes(name) || example.includes(name);
}

/** Levels that a line stands to the left of the one above would have it, and that it adds for the next. */
export function nestingOf(marks: readonly Mark[]): { outdent: number; indent: number } {
  const firstOther = marks.findIndex(({ nesting }) => nesting !== "closes");
  const closers = firstOther < 0 ? marks.length : firstOther;
  const outdent = closers + Number(marks[closers]?.nesting === "divides");
  const count = (wanted: Mark["nesting"]): number => marks.filter(({ nesting }) => nesting === wanted).length;
  return { outdent, indent: count("opens") - count("closes") + outdent };
}
