// Tokenises a whole file into scratch, so that a load changes nothing until all of it is known to be good.
import { type Diagnostic, type Place, ProgramError } from "../../board/errors.ts";
import type { Source } from "../../shell/sources.ts";
import { straighten } from "../../text/decoder.ts";
import { withCommas } from "../../text/wording.ts";
import { type Block, Blocks, describeUnclosed } from "./blocks.ts";
import { encodeLine, type Line } from "./encoding.ts";
import { parseLine } from "./parser.ts";
import { T } from "./tokens.ts";

export const MAX_FILE_LINE = 1000;
const MAX_WARNINGS = 20;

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

export function assemble(source: Source): Assembly {
  return new Assembler(source.file).run(source.text.slice(source.start), source.start > 0 ? 2 : 1);
}

class Assembler implements Assembly {
  readonly starts: number[] = [];
  readonly fileLines: number[] = [];
  readonly warnings: Diagnostic[] = [];
  private buffer = new Uint8Array(MAX_FILE_LINE);
  private size = 0;
  private readonly blocks = new Blocks();

  constructor(private readonly file: string | undefined) {}

  get tokens(): Uint8Array {
    return this.buffer.subarray(0, this.size);
  }

  run(text: string, firstLine: number): Assembly {
    const lines = text.split("\n");
    if (lines.at(-1) === "") lines.pop();
    for (const [index, line] of lines.entries()) this.add(line, firstLine + index);
    const unclosed = this.blocks.open.at(-1);
    if (!unclosed) return this;
    throw new ProgramError(describeUnclosed(unclosed), this.place(lines[unclosed.line - firstLine], unclosed.line));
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
