// Which line of its file each piece of compiled code came from, for a language that keeps no line numbers in RAM.
// It is an observer's record, and changes nothing.
import type { Source } from "./sources.ts";

export class CodeLines {
  private readonly notes: { offset: number; line: number }[] = [];
  /** How far the file's lines have been counted. */
  private position = 0;
  private line = 1;

  /** The code from this offset on comes of the text at a position, which only grows. Code that lay there before has gone. */
  note(offset: number, { text }: Source, position: number): void {
    const { notes } = this;
    while ((notes.at(-1)?.offset ?? -1) >= offset) notes.pop();
    for (; this.position < position; this.position++) if (text[this.position] === "\n") this.line++;
    notes.push({ offset, line: this.line });
  }

  lineAt(offset: number): number | undefined {
    const { notes } = this;
    let [low, high] = [0, notes.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (notes[middle].offset <= offset) low = middle + 1;
      else high = middle;
    }
    return notes[low - 1]?.line;
  }
}
