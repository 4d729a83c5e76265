// Counts the turns of loops and the calls of macros, and keeps translations of the busy ones. It is only a cache.
import { HotSpot, type System, Translations } from "../../firmware/guest.ts";
import type { Instructions } from "./instructions.ts";
import { type Memory, R } from "./memory.ts";
import type { DataStack } from "./stacks.ts";
import type { Storage } from "./storage.ts";
import { Survey } from "./survey.ts";
import { type HostCode, Translation } from "./translator.ts";

const TRANSLATION_WORK = 50_000;
/** Places that are counted or have code, at most. */
const MAX_PLACES = 65_536;
const PC = R.pc;

/** What translations use of the interpreter. */
export interface Runtime {
  readonly instructions: Instructions;
  readonly stack: DataStack;
  readonly storage: Storage;
  /** Makes a call's frame, and gives the body to go to. */
  call(name: number, returnTo: number): number;
  bodyOf(name: number): number | undefined;
}

class Unit extends HotSpot<HostCode> {
  /** It depends on the code before `end`. */
  constructor(
    readonly end: number,
    readonly labels?: ReadonlyMap<number, number>,
  ) {
    super();
  }
}

export class HotCode {
  /** The places where `_` has found only a name on the stack. Translations take it for granted that others will not. */
  readonly bareDefinitions = new Set<number>();
  private readonly translations: Translations<HostCode>;
  /** By the start of a body, and by each other place where a translation can be entered. */
  private readonly units = new Map<number, Unit>();
  /** No unit's end is beyond this. */
  private furthest = 0;

  constructor(
    private readonly system: System,
    private readonly memory: Memory,
    private readonly runtime: Runtime,
  ) {
    this.translations = new Translations(system.board.settings, system.ram.end);
  }

  /** Counts an arrival at the start of a loop's or a macro's body. */
  visit(start: number, end: number): void {
    if (!this.translations.isOn) return;
    const unit = this.units.get(start) ?? this.keep(new Unit(end), [start]);
    if (!unit.code && this.translations.isDue(unit)) this.translate(start, end);
  }

  /** Runs translations from the `pc` for as long as there is one, and gives where they stopped. */
  runFrom(pc: number): number {
    if (!this.translations.isOn) return pc;
    const { fuel, ram } = this.system;
    ram.words[PC] = pc;
    while (!fuel.tired) {
      const unit = this.units.get(ram.words[PC]);
      if (!unit?.code) break;
      this.system.translatedRuns++;
      if (!unit.code(unit.labels?.get(ram.words[PC]) ?? 0)) break;
    }
    return ram.words[PC];
  }

  /** The code from here on has gone. */
  forget(from: number): void {
    if (this.furthest <= from) return;
    this.system.fuel.work(this.units.size);
    for (const [pc, { end }] of this.units) if (end > from) this.units.delete(pc);
    this.furthest = from;
  }

  private keep(unit: Unit, places: Iterable<number>): Unit {
    if (this.units.size > MAX_PLACES) {
      this.translations.retreat();
      this.units.clear();
    }
    for (const pc of places) this.units.set(pc, unit);
    this.furthest = Math.max(this.furthest, unit.end);
    return unit;
  }

  private translate(start: number, end: number): void {
    const { fuel, ram } = this.system;
    const { instructions, stack, storage, call, bodyOf } = this.runtime;
    const survey = new Survey(instructions, bodyOf, this.bareDefinitions, start, end);
    const { source, labels } = new Translation(this.memory, instructions, storage.index, survey);
    const { index } = storage;
    const { buckets, shadow } = index;
    const bindings = { words: ram.words, view: ram.view, fuel, index, buckets, shadow, stack, storage, call };
    // As constants, which the host's optimiser can build in.
    this.translations.build(
      this.keep(new Unit(survey.end, labels), labels.keys()),
      `const {${Object.keys(bindings)}} = bindings; ${source}`,
      { bindings },
    );
    fuel.work(TRANSLATION_WORK);
  }
}
