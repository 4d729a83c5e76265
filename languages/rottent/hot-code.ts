// Counts the turns of loops and the calls of macros, and keeps translations of the busy ones. It is only a cache.
import { HotSpot, type System, Translations } from "../../firmware/guest.ts";
import type { Instructions } from "./instructions.ts";
import { type Memory, R } from "./memory.ts";
import { Translation } from "./translator.ts";

const TRANSLATION_WORK = 50_000;
const PC = R.pc;

type Translated = () => boolean;

export class HotCode {
  /** By the start of a body, and by each other place where its translation can be entered. */
  private readonly spots = new Map<number, HotSpot<Translated>>();
  /** Nothing in the map is beyond this place in the code. */
  private furthest = -1;
  private readonly translations: Translations<Translated>;

  /** `bindings` are what translations call, beyond RAM and the fuel. */
  constructor(
    private readonly system: System,
    private readonly memory: Memory,
    private readonly instructions: Instructions,
    private readonly bindings: Record<"stack" | "storage" | "calls" | "call", unknown>,
  ) {
    this.translations = new Translations(system.board.settings);
  }

  /** Counts an arrival at the start of a loop's or a macro's body. */
  visit(start: number, end: number): void {
    if (!this.translations.isOn) return;
    const spot = this.spots.get(start) ?? new HotSpot();
    if (spot.code) return;
    this.spots.set(start, spot);
    this.furthest = Math.max(this.furthest, end - 1);
    if (this.translations.isDue(spot)) this.translate(spot, start, end);
  }

  /** Runs translations from the `pc` for as long as there is one, and gives where they stopped. */
  runFrom(pc: number): number {
    if (!this.translations.isOn) return pc;
    const { fuel, ram } = this.system;
    ram.words[PC] = pc;
    while (!fuel.tired) {
      const code = this.spots.get(ram.words[PC])?.code;
      if (!code) break;
      this.system.translatedRuns++;
      if (!code()) break;
    }
    return ram.words[PC];
  }

  /** The code from here on has gone. */
  forget(from: number): void {
    if (this.furthest < from) return;
    for (const pc of this.spots.keys()) if (pc >= from) this.spots.delete(pc);
    this.furthest = from - 1;
  }

  private translate(spot: HotSpot<Translated>, start: number, end: number): void {
    const { fuel, ram } = this.system;
    const translation = new Translation(this.memory, this.instructions, start, end);
    this.translations.build(spot, translation.source(), {
      ...this.bindings,
      fuel,
      words: ram.words,
      view: ram.view,
    });
    fuel.work(TRANSLATION_WORK);
    for (const pc of translation.entries) this.spots.set(pc, spot);
  }
}
