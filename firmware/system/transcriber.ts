// Keeps the lines that defined something at a guest's prompt. They are the host's notes, and cost no program RAM.
import { PROMPT_REGISTERS, registersIn } from "../board/memory-map.ts";
import { keptText, NO_TRANSCRIPT, type Transcript } from "../board/records.ts";
import { keep } from "./keeper.ts";
import type { ProcessPrompt } from "./program.ts";
import { say } from "./prompt.ts";
import type { System } from "./system.ts";

export const PROMPT = registersIn(PROMPT_REGISTERS, [
  /** The guest's mark when no construct was last open. */
  "mark",
  /** How far into the text it was last between two statements; -1 if nowhere yet. */
  "settledAt",
  /** The depth of its stack when no construct was last open, until a word reaches below that. */
  "floor",
]);
export const BELOW_FLOOR = -1;
/** A stack that is never emptied must not gather lines for ever. */
const MOST_FOR_VALUES = 4096;

export class Transcriber {
  private readonly words: Int32Array;

  constructor(private readonly system: System) {
    this.words = system.ram.words;
  }

  get transcript(): Transcript {
    return this.system.board.notes.transcript;
  }

  /** All that it takes to be where the user is now. */
  get text(): string {
    const { defined, open } = this.transcript;
    return open === "" ? defined : this.groundwork + open;
  }

  get isUnsaved(): boolean {
    return this.text !== this.transcript.saved;
  }

  start(language: string, prompt: ProcessPrompt): void {
    this.system.note({ transcript: { ...NO_TRANSCRIPT, language } });
    this.words[PROMPT.mark] = prompt.mark();
  }

  beforeLine(prompt: ProcessPrompt): void {
    if (!prompt.isOpen()) this.words[PROMPT.floor] = prompt.depth();
    this.words[PROMPT.settledAt] = -1;
  }

  /** The line, or the file, has run to its end. */
  afterLine(prompt: ProcessPrompt): void {
    const { open, settled } = this.withLine();
    const lines = open.endsWith("\n") || open === "" ? open : `${open}\n`;
    if (prompt.isOpen()) this.change({ open: lines, settled });
    else if (this.close(prompt, lines)) this.change({ last: "" });
    else if (lines.trim() !== "") this.change({ last: lines });
  }

  /** What was defined before the error, Break or exit stands. The lines of a construct that it dropped are kept. */
  afterStop(prompt: ProcessPrompt, inLine: boolean): void {
    const { language, open: earlier } = this.transcript;
    const { open, settled } = inLine ? this.withLine() : this.transcript;
    const standing = open.slice(0, settled).trimEnd();
    const stands = this.close(prompt, standing && `${standing}\n`);
    const dropped = earlier.slice(stands ? settled : 0).trim();
    if (dropped === "") return;
    keep(this.system, keptText("guest", language, "they were finished", `${dropped}\n`), "What was open was dropped");
  }

  markSaved(): void {
    const { language: name } = this.transcript;
    this.change({ saved: this.transcript.defined });
    this.system.note({ leftUnsaved: this.system.board.notes.leftUnsaved.filter((language) => language !== name) });
  }

  /** The prompt is closing, and its RAM goes back. */
  leave(): void {
    const { language: name } = this.transcript;
    const { system, text, isUnsaved } = this;
    system.note({ transcript: NO_TRANSCRIPT, returning: "" });
    if (text === "") return;
    keep(system, keptText("guest", name, "bye", text));
    if (!isUnsaved) return;
    system.note({ leftUnsaved: [...new Set([...system.board.notes.leftUnsaved, name])] });
    say(system, `The ${name} definitions were not saved: undo brings them back.`);
  }

  private withLine(): { open: string; settled: number } {
    const { open, settled } = this.transcript;
    const { text, start } = this.system.sources.promptLine();
    const at = this.words[PROMPT.settledAt];
    return { open: open + text.slice(start), settled: at < start ? settled : open.length + at - start };
  }

  private hasDefined(prompt: ProcessPrompt): boolean {
    const before = this.words[PROMPT.mark];
    this.words[PROMPT.mark] = prompt.mark();
    return this.words[PROMPT.mark] !== before;
  }

  /** What must come before the lines in hand. */
  private get groundwork(): string {
    const { defined, withValues } = this.transcript;
    return (this.words[PROMPT.floor] === BELOW_FLOOR && withValues) || defined;
  }

  /** Takes in lines that have been carried out. True if they defined something. */
  private close(prompt: ProcessPrompt, lines: string): boolean {
    const { transcript, groundwork } = this;
    const defines = this.hasDefined(prompt) && lines !== "";
    const defined = defines ? prompt.join(groundwork, lines) : transcript.defined;
    const fullest = transcript.withValues || transcript.defined;
    const mayMatter = prompt.depth() > 0 && !(defines && groundwork === fullest);
    const withValues = mayMatter ? prompt.join(fullest, lines) : "";
    const isTooLong = withValues.length > defined.length + MOST_FOR_VALUES;
    this.change({ defined, withValues: isTooLong ? "" : withValues, open: "", settled: 0 });
    return defines;
  }

  private change(changes: Partial<Transcript>): void {
    this.system.note({ transcript: { ...this.transcript, ...changes } });
  }
}
