// How a language tells the editor, and `list`, what the pieces of a line are.

const SPACE = /\s/;

/** A `word` is a built-in if the language's help has it, and otherwise a name. */
export type Role = "keyword" | "word" | "definition" | "number" | "string" | "comment" | "symbol";

export interface Mark {
  readonly start: number;
  readonly end: number;
  readonly role: Role;
  /** What `help` knows it as, or the name that it defines. */
  readonly name: string;
  /** What it does to a block. */
  readonly nesting?: "opens" | "divides" | "closes";
}

/** A comment or a string that goes on past the end of a line. */
export interface Unclosed {
  readonly closer: string;
  readonly role: Role;
}

export interface Spelling {
  readonly comments: { readonly line?: string; readonly block?: { open: string; close: string } };
  /** Spaces for each level. */
  readonly indent: number;
  /** The word that is being typed at the end of a text. */
  readonly lastWord: RegExp;
  /** Takes at least one character. */
  markNext(marking: Marking): void;
}

/** The marks of one line, as they are made. */
export class Marking {
  readonly marks: Mark[] = [];
  unclosed?: Unclosed;
  at = 0;

  /** `line` is as the machine holds text. `before` is what the line above left open. */
  constructor(
    readonly line: string,
    spelling: Spelling,
    before?: Unclosed,
  ) {
    if (before) this.takeThrough(0, before);
    while (this.skipSpaces()) spelling.markNext(this);
  }

  /** What comes next, up to a space. */
  get word(): string {
    let end = this.at;
    while (end < this.line.length && !SPACE.test(this.line[end])) end++;
    return this.line.slice(this.at, end);
  }

  take(length: number, role: Role, details: Partial<Pick<Mark, "name" | "nesting">> = {}): void {
    const start = this.at;
    this.at = Math.min(start + length, this.line.length);
    if (this.at > start)
      this.marks.push({ start, end: this.at, role, name: this.line.slice(start, this.at), ...details });
  }

  takeRest(role: Role): void {
    this.take(this.line.length, role);
  }

  /** Takes an opener of that length, and all up to its closer, which may be on a later line. */
  takeThrough(length: number, unclosed: Unclosed): void {
    const found = this.line.indexOf(unclosed.closer, this.at + length);
    if (found < 0) this.unclosed = unclosed;
    this.take(found < 0 ? this.line.length : found + unclosed.closer.length - this.at, unclosed.role);
  }

  private skipSpaces(): boolean {
    while (this.at < this.line.length && SPACE.test(this.line[this.at])) this.at++;
    return this.at < this.line.length;
  }
}
