// A text in the editor, and how it stands with its original: the program in RAM, or a file.

/** A program in RAM is tokens, so its listing may be spelt otherwise than the text that it was made from. */
export interface Agreement {
  /** The editor's text when the two last agreed. */
  readonly text: string;
  /** The original, as it read then. */
  readonly original: string;
}

export class Sheet {
  /** The original has changed, and so has the text. */
  inConflict = false;

  /** `file` is absent for the program in RAM. */
  constructor(
    readonly file: string | undefined,
    public text: string,
    public agreed: Agreement = { text, original: text },
  ) {}

  /** It has changes that the original lacks. */
  get isAhead(): boolean {
    return this.text !== this.agreed.text;
  }

  /** Takes up a change to the original, unless that would lose a change to the text. */
  follow(original: string): void {
    const hasMoved = original !== this.agreed.original;
    this.inConflict = hasMoved && this.isAhead && original !== this.text;
    if (hasMoved && !this.inConflict) this.takeTheirs(original);
  }

  takeTheirs(original: string): void {
    this.text = original;
    this.agree(original);
  }

  /** The original stays as it is until the text is next put in its place. */
  keepMine(original: string): void {
    this.agree(original, original);
  }

  /** The text has been put in the original's place, which now reads so. */
  agree(original: string, text = this.text): void {
    this.agreed = { text, original };
    this.inConflict = false;
  }
}
