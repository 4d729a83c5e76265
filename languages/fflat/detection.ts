// Tells a program's dialect before any of it runs, from its text and that of the files that it names.
import { type Dialect, ProgramError, type Source, type System } from "../../firmware/guest.ts";
import { dialectNamed, dialectOwning } from "./dialect.ts";
import { libraryNameIn, type Paths } from "./paths.ts";

/** A text without this has no sign of either dialect, and names no file. */
const MAY_TELL = /putn|cons|\.[a-z]/i;
const LOADS = new Set([".load", ".include", ".import"]);
/** Links can give files names without end, so the search stops after this many characters. */
const MOST_SEARCHED = 2 ** 24;
const LEAST_FILE_COST = 2 ** 12;

/** What the texts that have been searched show. */
class Signs {
  stated?: Dialect;
  usesPresentCommand = false;
  readonly called = new Set<string>();
  readonly defined = new Set<string>();
  /** At the prompt a body may call a word that a later line defines, so its calls show nothing. */
  private inTypedDefinition: boolean;

  constructor(isOpen: boolean) {
    this.inTypedDefinition = isOpen;
  }

  /** Gives the plain paths that it loads. */
  search({ text, start, file }: Source): Set<string> {
    const paths = new Set<string>();
    if (!MAY_TELL.test(text)) return paths;
    if (file !== undefined) this.inTypedDefinition = false;
    const pieces = /(\s*)(\/\*.*?(?:\*\/|$)|\S+)/sy;
    const restOfLine = /.*/y;
    pieces.lastIndex = start;
    let previous = "";
    for (let match = pieces.exec(text); match; match = pieces.exec(text)) {
      if (match[2].startsWith("/*")) continue;
      const token = match[2].toLowerCase();
      const startsLine = match.index === start || match[1].includes("\n");
      if (token === ".exit") break;
      if (startsLine && (token === ".ff" || token === ".ffp")) this.usesPresentCommand = true;
      if (startsLine && (token === ".dialect" || LOADS.has(token))) {
        restOfLine.lastIndex = pieces.lastIndex;
        const argument = restOfLine.exec(text)?.[0].trim() ?? "";
        pieces.lastIndex = restOfLine.lastIndex;
        if (token === ".dialect") this.stated ??= dialectNamed(argument.split(/\s/)[0]);
        else if (libraryNameIn(argument) === undefined) paths.add(argument);
        else this.usesPresentCommand = true;
      } else this.noteWord(token, previous, file === undefined);
      previous = token;
    }
    return paths;
  }

  private noteWord(token: string, previous: string, isTyped: boolean): void {
    const defines = token.endsWith(":") && !token.startsWith("'");
    const name = token === ":" ? previous.replace(/^\[|]$/g, "") : defines ? token.slice(0, -1) : token;
    if (isTyped && (defines || token === ";")) this.inTypedDefinition = defines;
    if (dialectOwning(name) !== "present") return;
    if (defines) this.defined.add(name);
    else if (!this.inTypedDefinition) this.called.add(name);
  }
}

/** What the lines before this one have left, at the prompt. */
export interface Context {
  readonly isOpen: boolean;
  isDefined(name: string): boolean;
}

/** Undefined when nothing shows that it is not the original's. */
export function detectDialect(system: System, paths: Paths, main: Source, context: Context): Dialect | undefined {
  const signs = new Signs(context.isOpen);
  // A set's iterator also visits what is added on the way.
  const files = new Set([main.file ?? ""]);
  let searched = 0;
  for (const file of files) {
    const source = searched === 0 ? main : system.sources.get(file);
    searched += Math.max(source.text.length, LEAST_FILE_COST);
    for (const path of signs.search(source)) {
      searched += LEAST_FILE_COST;
      if (searched > MOST_SEARCHED) break;
      try {
        files.add(paths.find(path, file));
      } catch (error) {
        // The reader reports it, when it gets there.
        if (!(error instanceof ProgramError)) throw error;
      }
    }
    if (signs.stated || searched > MOST_SEARCHED) break;
  }
  const lacksWord = [...signs.called].some((name) => !signs.defined.has(name) && !context.isDefined(name));
  return signs.stated ?? (signs.usesPresentCommand || lacksWord ? "present" : undefined);
}
