// Runs hot code as JavaScript. It is only a cache: translated code makes the same writes to the same RAM as the
// inner interpreter, and hands back to it before any token that would fail, pause or print.
import { HotSpot, type System, Translations } from "../../firmware/guest.ts";
import { Decoder } from "./decoder.ts";
import type { Dictionary } from "./dictionary.ts";
import { Generator, type HostCode } from "./generator.ts";
import type { Memory } from "./memory.ts";
import { CELL, R, REGISTERS } from "./registers.ts";

/** Limits the steps, and the returns beyond those, that translated code takes before the slice is looked at again. */
const WORK_PER_BURST = 8192;
/** Translated tokens that run in one unit of work, at the least. */
const TOKENS_PER_WORK = 32;
const WORK_TO_TRANSLATE_TOKEN = 500;
/** Bounds the host's memory, and the cost of `verify`. */
const MAX_SOURCE_CELLS = 16_384;

/** Places that are counted, at most. */
const MAX_UNITS = 65_536;

class Unit extends HotSpot<HostCode> {
  constructor(
    readonly labels?: ReadonlyMap<number, number>,
    readonly workPerStep = 1,
  ) {
    super();
  }
}

export class Translator {
  private readonly translations: Translations<HostCode>;
  /** By offset. */
  private readonly units = new Map<number, Unit>();
  /** The cells that translations were made from, and what they held. */
  private sourceCells: number[] = [];
  private sourceValues: number[] = [];
  /** By cell index: not 0 for those cells, and for the registers. Translated code stores into none of them. */
  private watched?: Uint8Array;

  constructor(
    private readonly system: System,
    private readonly memory: Memory,
    private readonly dictionary: Dictionary,
  ) {
    this.translations = new Translations(system.board.settings, system.ram.end);
  }

  /** Called after a step or a return that led to `ip`. It may run on from there, as far as it can. */
  runFrom(ip: number): void {
    if (!this.translations.isOn) return;
    let unit = this.units.get(ip) ?? this.addUnit(ip);
    if (!unit.code && this.translations.isDue(unit)) unit = this.translate(ip);
    if (!unit.code) return;
    const { fuel } = this.system;
    const { cells, stackBase, poolStart } = this.memory;
    const burst = Math.ceil(WORK_PER_BURST / unit.workPerStep);
    const allowed = Math.min(fuel.left, burst);
    const calls = cells[R.calls];
    const steps =
      allowed - unit.code(unit.labels?.get(ip) ?? 0, stackBase, poolStart, allowed, Math.max(calls - burst, 0));
    this.system.translatedRuns++;
    fuel.left -= steps;
    fuel.work((steps + Math.max(calls - cells[R.calls], 0) + 1) * unit.workPerStep);
  }

  /** The program has written to these offsets. */
  written(start: number, end: number): void {
    const { watched } = this;
    if (!watched) return;
    for (let cell = start >> 2; cell * CELL < end; cell++) {
      if (watched[cell] === 0) continue;
      this.retreat();
      return;
    }
  }

  /** Before each slice, as the host may have written to RAM since the last. */
  verify(): void {
    const { cells } = this.memory;
    const { sourceCells, sourceValues } = this;
    for (let index = 0; index < sourceCells.length; index++) {
      if (cells[sourceCells[index]] === sourceValues[index]) continue;
      this.retreat();
      return;
    }
  }

  drop(): void {
    for (const cell of this.sourceCells) this.watched?.fill(0, cell, cell + 1);
    this.translations.dropAll();
    this.units.clear();
    this.sourceCells = [];
    this.sourceValues = [];
  }

  private retreat(): void {
    this.translations.retreat();
    this.drop();
  }

  private addUnit(ip: number): Unit {
    if (this.units.size >= MAX_UNITS || this.sourceCells.length > MAX_SOURCE_CELLS) this.retreat();
    const unit = new Unit();
    this.units.set(ip, unit);
    return unit;
  }

  /** Gives the unit that now has the place. */
  private translate(ip: number): Unit {
    const { ram, fuel } = this.system;
    this.watched ??= new Uint8Array(Math.ceil(ram.end / CELL)).fill(1, REGISTERS.start / CELL, REGISTERS.end / CELL);
    const decoder = new Decoder(ram, this.memory, this.dictionary);
    const { source, labels, tokenCount, isWhole } = new Generator(decoder).generate(ip);
    fuel.work(tokenCount * WORK_TO_TRANSLATE_TOKEN);
    const unit = new Unit(labels, Math.ceil(tokenCount / TOKENS_PER_WORK));
    this.units.set(ip, unit);
    unit.isTranslatable = tokenCount > 0;
    if (!unit.isTranslatable) return unit;
    const memory = [ram.words, ram.bytes, ram.view, this.watched];
    this.translations.build(unit, source, { memory, functions: decoder.functions.keys() });
    // If some was left out, a translation from one of the other places would do better there.
    if (isWhole) for (const place of labels.keys()) if (!this.units.get(place)?.code) this.units.set(place, unit);
    for (const cell of decoder.cellsRead) {
      if (this.watched[cell] !== 0) continue;
      this.watched[cell] = 1;
      this.sourceCells.push(cell);
      this.sourceValues.push(ram.words[cell]);
    }
    return unit;
  }
}
