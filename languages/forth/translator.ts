// Runs hot code as JavaScript. It is only a cache: translated code makes the same writes to the same RAM as the
// inner interpreter, and hands back to it before any token that would fail, pause or print.
import { buildHostCode } from "../../firmware/board/host-code.ts";
import type { System } from "../../firmware/system/system.ts";
import type { Dictionary } from "./dictionary.ts";
import { generate, type HostCode } from "./generator.ts";
import type { Memory } from "./memory.ts";
import { CELL, R, REGISTERS } from "./registers.ts";

/** How often a call, a return or a loop must reach a place before it is translated. */
const HOT = 200;
/** Limits the steps, and the returns beyond those, that translated code takes before the slice is looked at again. */
const WORK_PER_BURST = 8192;
/** Translated tokens that run in one unit of work, at the least. */
const TOKENS_PER_WORK = 32;
const WORK_TO_TRANSLATE_TOKEN = 500;
/** Bounds the host's memory, and the cost of `verify`. */
const MAX_SOURCE_CELLS = 16_384;

interface Unit {
  /** Absent where translating would gain nothing. */
  readonly run?: HostCode;
  readonly workPerStep: number;
}

export class Translator {
  private enabled: boolean;
  /** By offset: its translation, or how often it has been reached. */
  private readonly entries = new Map<number, Unit | number>();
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
    this.enabled = system.board.settings.engine !== "interpreter";
  }

  /** Called after a step or a return that led to `ip`. It may run on from there, as far as it can. */
  runFrom(ip: number): void {
    if (!this.enabled) return;
    const entry = this.entries.get(ip) ?? 0;
    if (typeof entry === "number") {
      this.entries.set(ip, entry < HOT ? entry + 1 : this.translate(ip));
      return;
    }
    if (!entry.run) return;
    const { fuel } = this.system;
    const { cells, stackBase, poolStart } = this.memory;
    const burst = Math.ceil(WORK_PER_BURST / entry.workPerStep);
    const allowed = Math.min(fuel.left, burst);
    const calls = cells[R.calls];
    const steps = allowed - entry.run(stackBase, poolStart, allowed, Math.max(calls - burst, 0));
    fuel.left -= steps;
    fuel.work((steps + Math.max(calls - cells[R.calls], 0) + 1) * entry.workPerStep);
  }

  /** The program has written to these offsets. */
  written(start: number, end: number): void {
    const { watched } = this;
    if (!watched) return;
    for (let cell = start >> 2; cell * CELL < end; cell++) {
      if (watched[cell] === 0) continue;
      this.drop();
      return;
    }
  }

  /** Before each slice, as the host may have written to RAM since the last. */
  verify(): void {
    const { cells } = this.memory;
    const { sourceCells, sourceValues } = this;
    for (let index = 0; index < sourceCells.length; index++) {
      if (cells[sourceCells[index]] === sourceValues[index]) continue;
      this.drop();
      return;
    }
  }

  drop(): void {
    for (const cell of this.sourceCells) this.watched?.fill(0, cell, cell + 1);
    this.entries.clear();
    this.sourceCells = [];
    this.sourceValues = [];
  }

  private translate(ip: number): Unit {
    const { ram, fuel } = this.system;
    if (this.sourceCells.length > MAX_SOURCE_CELLS) this.drop();
    this.watched ??= new Uint8Array(Math.ceil(ram.end / CELL)).fill(1, REGISTERS.start / CELL, REGISTERS.end / CELL);
    const { watched } = this;
    const { source, bindings, tokenCount, cellsRead } = generate(ram, this.memory, this.dictionary, watched, ip);
    fuel.work(tokenCount * WORK_TO_TRANSLATE_TOKEN);
    if (tokenCount === 0) return { workPerStep: 0 };
    const run = buildHostCode<HostCode>(source, bindings);
    this.enabled = run !== undefined;
    for (const cell of cellsRead) {
      if (watched[cell] !== 0) continue;
      watched[cell] = 1;
      this.sourceCells.push(cell);
      this.sourceValues.push(ram.words[cell]);
    }
    return { run, workPerStep: Math.ceil(tokenCount / TOKENS_PER_WORK) };
  }
}
