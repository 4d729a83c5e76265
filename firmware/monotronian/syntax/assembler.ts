// Tokenises a whole file into scratch, so that a load changes nothing until all of it is known to be good.

import { type Diagnostic, OutOfMemory, type Place, ProgramError } from "../../board/errors.ts";
import { NumberList } from "../../system/number-list.ts";
import type { Source } from "../../system/sources.ts";
import { straighten } from "../../text/decoder.ts";
import { lineOf, withCommas } from "../../text/wording.ts";
import { type Block, Blocks, describeUnclosed } from "./blocks.ts";
import type { Line, Tree } from "./encoding.ts";
import { tree, writeLine } from "./encoding.ts";
import { IdleLines } from "./idle-lines.ts";
import { Lexicon } from "./lexicon.ts";
import { NameSites } from "./name-sites.ts";
import { Definitions, Outline } from "./outline.ts";
import { parseLine } from "./parser.ts";
import { T } from "./tokens.ts";
import { TokenWriter } from "./writer.ts";

export const MAX_FILE_LINE = 1000;
const MAX_WARNINGS = 20;
/** A program that does not fit is still read on, to tell how much it needs, but not by more bytes than this. */
const MAX_EXCESS = 256 * 1024;
/** Short lines, such as the ends of blocks, come again and again, so some are parsed only once. */
const LONGEST_REMEMBERED = 20;
const MOST_REMEMBERED = 256;

export interface Assembly {
  readonly tokens: Uint8Array;
  /** For each stored line, the line of the file that it came from. */
  readonly fileLines: NumberList;
  readonly warnings: readonly Diagnostic[];
  /** Where the names are, if the tokens are short. */
  readonly sites: NameSites | undefined;
  /** Its functions and structures, and where each starts and ends in `tokens`. */
  readonly definitions: Definitions;
  readonly bounds: NumberList;
}

export function suppliedEndif(block: Block): string {
  return `${describeUnclosed(block)}, so one was added`;
}

export interface AssemblyOptions {
  /** Without it the tokens are plain. */
  readonly shortForms?: Lexicon;
  /** Leaves out comments and blank lines, for a file that will never be listed. */
  readonly isOnlyRun?: boolean;
  /** The most RAM that the tokens could have. */
  readonly room?: number;
}

export function assemble(source: Source, options: AssemblyOptions = {}): Assembly {
  return new Assembler(source.file, options).run(source.text.slice(source.start), source.start > 0 ? 2 : 1);
}

class Assembler implements Assembly {
  readonly fileLines = new NumberList();
  readonly warnings: Diagnostic[] = [];
  readonly sites: NameSites | undefined;
  readonly bounds = new NumberList();
  readonly definitions = new Definitions();
  private readonly remembered = new Map<string, Line>();
  private readonly writer: TokenWriter;
  private readonly blocks = new Blocks();
  private readonly idleLines = new IdleLines();
  private readonly room: number;
  /** If a block is never closed: the line that was meant to close it. */
  private likelySlip?: ProgramError;

  constructor(
    private readonly file: string | undefined,
    private readonly options: AssemblyOptions,
  ) {
    this.sites = options.shortForms && new NameSites();
    this.writer = new TokenWriter(options.shortForms, this.sites);
    this.room = options.room ?? Number.POSITIVE_INFINITY;
  }

  get tokens(): Uint8Array {
    return this.writer.bytes;
  }

  /** What the tokens so far take, however much a table of names saves. */
  private get leastSize(): number {
    return this.writer.size - (this.options.shortForms ? this.writer.spelt : 0);
  }

  run(text: string, firstLine: number): Assembly {
    for (let start = 0, number = firstLine; start < text.length; number++) {
      const newline = text.indexOf("\n", start);
      const end = newline < 0 ? text.length : newline;
      this.add(text.slice(start, end), number);
      if (this.leastSize > this.room + MAX_EXCESS) throw this.farTooLarge(number);
      start = end + 1;
    }
    const unclosed = this.blocks.open.at(-1);
    if (!unclosed) {
      const outline = new Outline(
        this.tokens,
        this.options.shortForms ?? new Lexicon([]),
        this.definitions,
        this.bounds,
      );
      for (const { line, message } of this.idleLines.all(outline)) this.warn(message, { file: this.file, line });
      return this;
    }
    if (this.likelySlip) throw this.likelySlip;
    const opener = lineOf(text, unclosed.line - firstLine);
    const problem = `${describeUnclosed(unclosed)}: indentation alone does not end a block`;
    throw new ProgramError(problem, this.place(opener, unclosed.line));
  }

  private farTooLarge(line: number): OutOfMemory {
    const error = new OutOfMemory(`the program's first ${withCommas(line)} lines`, this.leastSize, this.room);
    error.place = { file: this.file };
    return error;
  }

  private place(text: string, line: number): Place {
    return { file: this.file, line, source: straighten(text) };
  }

  private parse(text: string, number: number): Line {
    try {
      if (text.length <= MAX_FILE_LINE) return parseLine(text);
      throw new ProgramError(`the line is too long: the limit is ${withCommas(MAX_FILE_LINE)} characters`);
    } catch (error) {
      if (error instanceof ProgramError) error.place = { ...error.place, file: this.file, line: number };
      throw error;
    }
  }

  private parseShort(text: string, number: number): Line {
    let line = this.remembered.get(text);
    if (line) return line;
    line = this.parse(text, number);
    if (this.remembered.size < MOST_REMEMBERED) this.remembered.set(text, line);
    return line;
  }

  private add(text: string, number: number): void {
    const line = text.length <= LONGEST_REMEMBERED ? this.parseShort(text, number) : this.parse(text, number);
    const { statement } = line;
    const { token } = statement;
    const isEmpty = token === T.CommentLine || token === T.Blank;
    if (!this.blocks.plainlyFits(token)) this.check(statement, text, number);
    this.idleLines.add(statement, number);
    if (!this.options.isOnlyRun || (line.comment === undefined && !isEmpty)) this.store(line, number);
    else if (!isEmpty) this.store({ statement, comment: undefined }, number);
  }

  /** Holds a line against the open blocks, and supplies the `endif`s that it implies. */
  private check(statement: Tree, text: string, number: number): void {
    const { blocks } = this;
    const refusal = blocks.refusal(statement);
    if (refusal) throw new ProgramError(refusal, this.place(text, number));
    const foreign = blocks.foreignCloser(statement);
    if (foreign) this.likelySlip ??= new ProgramError(foreign, this.place(text, number));
    const caution = blocks.caution(statement);
    if (caution) this.warn(caution, this.place(text, number));
    for (const block of blocks.missingEndifs(statement.token)) {
      this.warn(suppliedEndif(block), { file: this.file, line: block.line });
      this.store({ statement: tree(T.EndIf), comment: undefined }, number);
    }
    const mismatch = blocks.mismatch(statement);
    // Editing can leave a function unbalanced, and what was saved must load.
    if (mismatch && blocks.inFunction) this.warn(mismatch, this.place(text, number));
    else if (mismatch) throw new ProgramError(mismatch, this.place(text, number));
  }

  private warn(message: string, place: Place): void {
    if (this.warnings.length < MAX_WARNINGS) this.warnings.push({ kind: "warning", message, ...place });
  }

  private store(line: Line, number: number): void {
    const { writer, bounds } = this;
    const { token } = line.statement;
    this.fileLines.push(number);
    if (token === T.Fn || token === T.Struct) {
      bounds.push(writer.size);
      this.definitions.add(line.statement.text);
    }
    writeLine(writer, line);
    if (token === T.EndFn || token === T.Struct) bounds.push(writer.size);
    this.blocks.accept(token, number);
  }
}
