// Tokenises a whole file into scratch, so that a load changes nothing until all of it is known to be good.
import { type Diagnostic, OutOfMemory, type Place, ProgramError } from "../../board/errors.ts";
import type { Source } from "../../system/sources.ts";
import { straighten } from "../../text/decoder.ts";
import { withCommas } from "../../text/wording.ts";
import { type Block, Blocks, describeUnclosed } from "./blocks.ts";
import { encodeLine, type Line } from "./encoding.ts";
import { parseLine } from "./parser.ts";
import { T } from "./tokens.ts";

export const MAX_FILE_LINE = 1000;
const MAX_WARNINGS = 20;
/** A program that does not fit is still read on, to tell how much it needs, but not by more bytes than this. */
const MAX_EXCESS = 256 * 1024;

export interface Assembly {
  readonly tokens: Uint8Array;
  /** For each stored line, where it starts in `tokens`, and the line of the file that it came from. */
  readonly starts: readonly number[];
  readonly fileLines: readonly number[];
  readonly warnings: readonly Diagnostic[];
}

export function suppliedEndif(block: Block): string {
  return `${describeUnclosed(block)}, so one was added`;
}

/** `room` is the most RAM that the tokens could have. */
export function assemble(source: Source, room = Number.POSITIVE_INFINITY): Assembly {
  return new Assembler(source.file, room).run(source.text.slice(source.start), source.start > 0 ? 2 : 1);
}

class Assembler implements Assembly {
  readonly starts: number[] = [];
  readonly fileLines: number[] = [];
  readonly warnings: Diagnostic[] = [];
  private buffer = new Uint8Array(MAX_FILE_LINE);
  private size = 0;
  private readonly blocks = new Blocks();

  constructor(
    private readonly file: string | undefined,
    private readonly room: number,
  ) {}

  get tokens(): Uint8Array {
    return this.buffer.subarray(0, this.size);
  }

  run(text: string, firstLine: number): Assembly {
    for (let start = 0, number = firstLine; start < text.length; number++) {
      const newline = text.indexOf("\n", start);
      const end = newline < 0 ? text.length : newline;
      this.add(text.slice(start, end), number);
      if (this.size > this.room + MAX_EXCESS) throw this.farTooLarge(number);
      start = end + 1;
    }
    const unclosed = this.blocks.open.at(-1);
    if (!unclosed) return this;
    const opener = text.split("\n", unclosed.line)[unclosed.line - firstLine];
    throw new ProgramError(describeUnclosed(unclosed), this.place(opener, unclosed.line));
  }

  private farTooLarge(line: number): OutOfMemory {
    const error = new OutOfMemory(`the program's first ${withCommas(line)} lines`, this.size, this.room);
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

  private add(text: string, number: number): void {
    const { blocks } = this;
    const line = this.parse(text, number);
    const { statement } = line;
    const refusal = blocks.refusal(statement);
    if (refusal) throw new ProgramError(refusal, this.place(text, number));
    for (const block of blocks.missingEndifs(statement.token)) {
      this.warn(suppliedEndif(block), { file: this.file, line: block.line });
      this.store([T.EndIf], number);
    }
    const mismatch = blocks.mismatch(statement);
    // Editing can leave a function unbalanced, and what was saved must load.
    if (mismatch && blocks.inFunction) this.warn(mismatch, this.place(text, number));
    else if (mismatch) throw new ProgramError(mismatch, this.place(text, number));
    this.store(encodeLine(line), number);
  }

  private warn(message: string, place: Place): void {
    if (this.warnings.length < MAX_WARNINGS) this.warnings.push({ kind: "warning", message, ...place });
  }

  private store(bytes: number[], number: number): void {
    if (this.size + bytes.length > this.buffer.length) {
      const grown = new Uint8Array((this.size + bytes.length) * 2);
      grown.set(this.buffer);
      this.buffer = grown;
    }
    this.buffer.set(bytes, this.size);
    this.starts.push(this.size);
    this.fileLines.push(number);
    this.size += bytes.length;
    this.blocks.accept(bytes[0], number);
  }
}
