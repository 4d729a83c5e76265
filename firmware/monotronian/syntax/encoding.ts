// One line as a tree, and its bytes. Trees are scratch: they last while a line is tokenised, listed or decoded.
import type { Lexicon } from "./lexicon.ts";
import { NO_NAMES, Scanner, type Token } from "./scanner.ts";
import { T } from "./tokens.ts";
import { TokenWriter } from "./writer.ts";

export interface Tree extends Token {
  /** For a tree that was read from bytes: where the token is, and the length byte of its name or string. */
  readonly at: number;
  readonly textAt: number;
  operands: readonly Tree[];
}

export interface Line {
  statement: Tree;
  /** A comment after the statement, without its `#`. */
  comment?: string;
}

const NONE: readonly never[] = [];

export function tree(token: T, operands: readonly Tree[] = NONE, text = "", value = 0, names = NO_NAMES): Tree {
  return { token, at: 0, text, textAt: 0, value, digits: 0, names, operands };
}

function writeTree(writer: TokenWriter, written: Tree): void {
  const { operands } = written;
  writer.write(written, operands.length);
  for (let index = 0; index < operands.length; index++) writeTree(writer, operands[index]);
}

export function writeLine(writer: TokenWriter, { statement, comment }: Line): void {
  writeTree(writer, statement);
  if (comment !== undefined) writeTree(writer, tree(T.TrailingComment, NONE, comment));
}

/** Without a lexicon, the tokens are plain. */
export function encodeLines(lines: readonly Line[], lexicon?: Lexicon): Uint8Array {
  const writer = new TokenWriter(lexicon);
  for (const line of lines) writeLine(writer, line);
  return writer.bytes;
}

/** Reads the lines between two offsets, one after another. */
export class LineReader extends Scanner {
  read(): Line {
    const statement = this.readTree();
    return { statement, comment: this.hasComment ? this.readTree().text : undefined };
  }

  /** Passes over a line, and gives its first token. */
  skip(): T {
    const first = this.next();
    this.skipRest();
    return first;
  }

  /** Passes over what follows a line's first token. */
  skipRest(): void {
    for (let pending = this.operands; pending > 0; pending--) pending += this.pass();
    if (this.hasComment) this.next();
  }

  private get hasComment(): boolean {
    return this.hasMore && this.bytes[this.at] === T.TrailingComment;
  }

  private readTree(): Tree {
    const token = this.next();
    const { start: at, text, textAt, value, digits, names, operands: count } = this;
    const read: Tree = { token, at, text, textAt, value, digits, names, operands: NONE };
    if (count === 0) return read;
    const operands: Tree[] = [];
    while (operands.length < count) operands.push(this.readTree());
    read.operands = operands;
    return read;
  }
}
