// The text that a guest is reading: its file, or the line typed at its prompt. Only the place reached is in RAM.
import type { Place } from "../board/errors.ts";
import type { Source } from "./sources.ts";
import type { System } from "./system.ts";
import { BELOW_FLOOR, PROMPT } from "./transcriber.ts";

export class GuestText {
  private readonly words: Int32Array;
  private cached?: Source;

  /** `registers` are two of the guest's own. */
  constructor(
    private readonly system: System,
    private readonly registers: { readonly atPrompt: number; readonly position: number },
  ) {
    this.words = system.ram.words;
  }

  get atPrompt(): boolean {
    return this.words[this.registers.atPrompt] !== 0;
  }

  set atPrompt(atPrompt: boolean) {
    this.words[this.registers.atPrompt] = Number(atPrompt);
  }

  get position(): number {
    return Math.max(this.words[this.registers.position], 0);
  }

  set position(position: number) {
    this.words[this.registers.position] = position;
  }

  get source(): Source {
    const { sources } = this.system;
    this.cached ??= this.atPrompt ? sources.promptLine() : sources.get(sources.mainFile);
    return this.cached;
  }

  /** Goes to the start of a new file or line. */
  rewind(): void {
    this.dropCache();
    this.position = this.source.start;
  }

  /** Says that all up to here has been carried out, with no construct open. If the rest fails, `save` still has this. */
  settle(): void {
    this.words[PROMPT.settledAt] = this.position;
  }

  /** Says that what runs next may use all of the stack but so many values. `save` then has the lines that left them. */
  reach(depth: number): void {
    if (depth < this.words[PROMPT.floor]) this.words[PROMPT.floor] = BELOW_FLOOR;
  }

  place(position = this.position): Place {
    return this.source.placeAt(position);
  }

  dropCache(): void {
    this.cached = undefined;
  }
}
