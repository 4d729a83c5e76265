// Counts the turns of loops and the calls of macros, and keeps translations of the busy ones. It is only a cache.
import { buildHostCode } from "../../firmware/board/host-code.ts";
import type { System } from "../../firmware/system/system.ts";
import type { Instructions } from "./instructions.ts";
import { type Memory, R } from "./memory.ts";
import { Translation } from "./translator.ts";

export const VISITS_UNTIL_HOT = 100;
const TRANSLATION_WORK = 50_000;
const PC = R.pc;

type Translated = () => boolean;

export class HotCode {
  private readonly visits = new Map<number, number>();
  private readonly translated = new Map<number, Translated>();
  /** Nothing in the two maps is beyond this place in the code. */
  private furthest = -1;
  private enabled: boolean;

  /** `bindings` are what translations call, beyond RAM and the fuel. */
  constructor(
    private readonly system: System,
    private readonly memory: Memory,
    private readonly instructions: Instructions,
    private readonly bindings: Record<"stack" | "storage" | "calls" | "call", unknown>,
  ) {
    this.enabled = system.board.settings.engine === "auto";
  }

  /** Counts an arrival at the start of a loop's or a macro's body. */
  visit(start: number, end: number): void {
    if (!this.enabled || this.translated.has(start)) return;
    const visits = (this.visits.get(start) ?? 0) + 1;
    this.visits.set(start, visits);
    this.furthest = Math.max(this.furthest, end - 1);
    if (visits === VISITS_UNTIL_HOT) this.translate(start, end);
  }

  /** Runs translations from the `pc` for as long as there is one, and gives where they stopped. */
  runFrom(pc: number): number {
    if (!this.enabled) return pc;
    const { fuel, ram } = this.system;
    ram.words[PC] = pc;
    while (!fuel.tired && this.translated.get(ram.words[PC])?.());
    return ram.words[PC];
  }

  /** The code from here on has gone. */
  forget(from: number): void {
    if (this.furthest < from) return;
    for (const map of [this.visits, this.translated]) for (const pc of map.keys()) if (pc >= from) map.delete(pc);
    this.furthest = from - 1;
  }

  private translate(start: number, end: number): void {
    const { fuel, ram } = this.system;
    const translation = new Translation(this.memory, this.instructions, start, end);
    const run = buildHostCode<Translated>(translation.source(), {
      ...this.bindings,
      fuel,
      words: ram.words,
      view: ram.view,
    });
    fuel.work(TRANSLATION_WORK);
    if (run === undefined) this.enabled = false;
    else for (const pc of translation.entries) this.translated.set(pc, run);
  }
}
