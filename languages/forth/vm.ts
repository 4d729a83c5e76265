// The parts that the built-in words work on. Each part is a view of RAM.
import {
  type Fuel,
  formatAddress,
  type Grant,
  type Pause,
  ProgramError,
  RAM_ADDRESS,
  type System,
} from "../../firmware/guest.ts";
import { Compiler } from "./compiler.ts";
import { Dictionary } from "./dictionary.ts";
import { Loops } from "./loops.ts";
import { Memory } from "./memory.ts";
import type { ByToken, Primitive } from "./primitive.ts";
import { Reader } from "./reader.ts";
import { R, THREAD_END, Trace } from "./registers.ts";
import { NO_JUMP, TOKEN_SIZE, targetOf } from "./tokens.ts";
import { Translator } from "./translator.ts";

/** How a word ends, if not simply by finishing. `chosen`: it has named another token to run in its place. */
// biome-ignore lint/suspicious/noConfusingVoidType: most words return nothing
export type Outcome = Pause | "exit" | "chosen" | void;

export class Vm {
  readonly bytes: Uint8Array;
  readonly cells: Int32Array;
  readonly fuel: Fuel;
  readonly memory: Memory;
  readonly loops: Loops;
  readonly dictionary: Dictionary;
  readonly reader: Reader;
  readonly compiler: Compiler;
  readonly translator: Translator;
  /** Scratch for one token: where `ip` goes once it has finished, and whether a step or a return leads there. */
  next = 0;
  mayBeHot = false;

  constructor(
    readonly system: System,
    grant: Grant,
    readonly builtins: ByToken<Primitive>,
  ) {
    const { ram, fuel } = system;
    this.bytes = ram.bytes;
    this.cells = ram.words;
    this.fuel = fuel;
    this.memory = new Memory(ram, grant, fuel);
    this.loops = new Loops(this.memory);
    this.dictionary = new Dictionary(ram, this.memory, builtins, grant.romAddress);
    this.reader = new Reader(system);
    this.compiler = new Compiler(ram, this.memory, this.dictionary, this.reader);
    this.translator = new Translator(system, this.memory, this.dictionary);
  }

  get ip(): number {
    return this.cells[R.ip];
  }

  /** Leaves nothing to run. */
  halt(): void {
    const { cells } = this;
    cells[R.ip] = THREAD_END;
    cells[R.calls] = 0;
    cells[R.chosen] = 0;
    cells[R.progress] = 0;
    if (cells[R.trace] !== Trace.Off) cells[R.trace] = Trace.On;
  }

  /** Gets ready to run one word. A loop's word is given a jump that goes nowhere, and so takes a single step. */
  start(token: number): void {
    const { view } = this.system.ram;
    const at = THREAD_END - (this.builtins[token]?.operand ? 2 : 1) * TOKEN_SIZE;
    this.halt();
    view.setInt16(THREAD_END - TOKEN_SIZE, NO_JUMP, true);
    view.setUint16(at, token, true);
    this.cells[R.ip] = at;
  }

  /** False when there is no fuel for it. */
  takeStep(): boolean {
    if (this.fuel.left === 0) return false;
    this.fuel.left--;
    this.mayBeHot = true;
    return true;
  }

  /** Takes the jump of the token being run. */
  jump(): void {
    this.next = targetOf(this.bytes, this.ip);
  }

  /** Returns from a word, out of any loops that it is in. */
  exit(): Outcome {
    const { cells, memory, loops } = this;
    if (cells[R.calls] > 0) cells[R.calls]--;
    else if (!this.takeStep()) return "fuel";
    while (loops.onTop) loops.leave();
    if (memory.returnDepth === 0) throw new ProgramError("there is nowhere to return to: an R> has no >R");
    const address = cells[cells[R.rp]++];
    this.next = address - RAM_ADDRESS;
    this.mayBeHot = this.next !== THREAD_END;
    if (this.next === THREAD_END || this.isInBodies(this.next)) return undefined;
    throw new ProgramError(`cannot return to ${formatAddress(address)}: a >R has no R>, or the caller was forgotten`);
  }

  /** Does `print` for 0 up to `count`, pausing when the slice has done enough. `print` may give the next index. */
  list(count: number, print: (index: number) => number | undefined): Outcome {
    const { cells } = this;
    for (let index = cells[R.progress] >>> 0; index < count; ) {
      index = print(index) ?? index + 1;
      cells[R.progress] = index;
      this.fuel.work(1);
      if (this.fuel.tired && index < count) return "busy";
    }
    cells[R.progress] = 0;
    return undefined;
  }

  isInBodies(offset: number): boolean {
    return offset >= this.memory.start && offset <= this.memory.here - TOKEN_SIZE;
  }
}
