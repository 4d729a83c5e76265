// What a callback has to work with.
import type { Grant, Pause, System } from "../../../firmware/guest.ts";
import { CORE, PC } from "../core/registers.ts";
import { BYTE } from "../instructions/transfers.ts";
import type { Memory } from "../memory.ts";
import { RealConsole } from "./console.ts";
import { RealKeys } from "./keys.ts";
import { ROUTINE_SIZE, routineAddress } from "./layout.ts";
import { WaitWatcher } from "./waiting.ts";

/** A result for `r0`, or none; a pause, after which it is called again; or the end of the run. */
export type Outcome = number | undefined | Pause | "done";

/** A guess at what the real ROM takes to print a character. */
const PRINT_CYCLES = 100;

export class Call {
  readonly console: RealConsole;
  readonly watcher: WaitWatcher;
  readonly keys: RealKeys;
  /** Scratch: the callback was a poll that had nothing new to tell, or may well have been. */
  isIdle = false;
  private readonly words: Int32Array;

  constructor(
    readonly system: System,
    readonly memory: Memory,
    private readonly grant: Grant,
  ) {
    this.words = system.ram.words;
    this.console = new RealConsole(system);
    this.watcher = new WaitWatcher(system, memory);
    this.keys = new RealKeys(system, this.watcher);
  }

  /** How often it has said `moveOn` in this call. */
  get stage(): number {
    return ((this.words[PC.index] - routineAddress(this.grant.romAddress, 0)) % ROUTINE_SIZE) >> 1;
  }

  moveOn(): void {
    this.words[PC.index] += 2;
  }

  /** One of the first four argument words. */
  word(index: number): number {
    return this.words[CORE[index].index];
  }

  /** They are the callback's to change, so it keeps its progress there. */
  setWord(index: number, value: number): void {
    this.words[CORE[index].index] = value;
  }

  byte(index: number): number {
    return this.word(index) & 0xff;
  }

  half(index: number): number {
    return this.word(index) & 0xffff;
  }

  peek(address: number): number {
    return this.memory.read(address | 0, BYTE);
  }

  poke(address: number, bytes: readonly number[]): void {
    for (const [index, byte] of bytes.entries()) this.memory.write((address + index) | 0, BYTE, byte);
  }

  print(byte: number): void {
    this.console.put(byte);
    this.watcher.restart();
    this.system.fuel.cycles -= PRINT_CYCLES;
    this.system.fuel.work(1);
  }
}
