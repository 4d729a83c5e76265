// The inner interpreter, and the parts that the built-in words work on. Each part is a view of RAM.
import { formatAddress } from "../../firmware/board/bus.ts";
import { ProgramError } from "../../firmware/board/errors.ts";
import type { Fuel } from "../../firmware/board/fuel.ts";
import { RAM_ADDRESS } from "../../firmware/board/memory-map.ts";
import type { Grant } from "../../firmware/system/program.ts";
import type { System } from "../../firmware/system/system.ts";
import { plural } from "../../firmware/text/wording.ts";
import { fetch } from "./address-space.ts";
import { Compiler } from "./compiler.ts";
import { Dictionary, Kind } from "./dictionary.ts";
import { traceToken } from "./listings.ts";
import { Loops } from "./loops.ts";
import { Memory } from "./memory.ts";
import { Reader } from "./reader.ts";
import { CELL, R, THREAD_END, Trace } from "./registers.ts";
import { NO_JUMP, skip, TOKEN_SIZE, targetOf, tokenAt } from "./tokens.ts";
import { Translator } from "./translator.ts";
import type { Builtin, Outcome } from "./words/builtin.ts";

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
  private next = 0;
  private mayBeHot = false;

  constructor(
    readonly system: System,
    grant: Grant,
    readonly builtins: readonly Builtin[],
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

  /** Runs tokens until the word that was started has finished. A token that pauses is run again afterwards. */
  run(): Outcome {
    const { cells, fuel } = this;
    while (cells[R.ip] !== THREAD_END) {
      if (fuel.tired) return "busy";
      const token = this.currentToken();
      if (cells[R.trace] === Trace.On) {
        traceToken(this, token);
        cells[R.trace] = Trace.Shown;
      }
      this.mayBeHot = false;
      const outcome = token < this.builtins.length ? this.runBuiltin(this.builtins[token]) : this.runUserWord(token);
      if (outcome !== undefined && outcome !== "chosen") return outcome;
      if (cells[R.trace] === Trace.Shown) cells[R.trace] = Trace.On;
      fuel.work(1);
      if (outcome === "chosen") continue;
      cells[R.chosen] = 0;
      cells[R.ip] = this.next;
      if (this.mayBeHot && cells[R.trace] === Trace.Off) this.translator.runFrom(this.next);
    }
    return undefined;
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

  private currentToken(): number {
    const { ip } = this;
    if (!this.isInBodies(ip) && (ip < R.thread * CELL || ip > THREAD_END)) {
      throw new ProgramError(`there are no tokens to run at ${formatAddress(RAM_ADDRESS + ip)}`);
    }
    return this.cells[R.chosen] >>> 0 || tokenAt(this.bytes, ip);
  }

  private runBuiltin({ name, takes, operand, run }: Builtin): Outcome {
    const { depth } = this.memory;
    if (!run) throw new ProgramError(`${name} only works inside a definition`);
    if (depth < takes) {
      const found = depth === 0 ? "is empty" : `has only ${depth}`;
      throw new ProgramError(`${name} needs ${plural(takes, "value")}, but the stack ${found}`);
    }
    this.next = skip(this.bytes, this.ip, operand);
    return run(this);
  }

  private runUserWord(token: number): Outcome {
    const { dictionary, memory } = this;
    if (token >= dictionary.size) throw new ProgramError(`there is no word with the token ${token}`);
    const body = dictionary.bodyOf(token);
    this.next = this.ip + TOKEN_SIZE;
    switch (dictionary.kindOf(token)) {
      case Kind.Compiled:
        if (!this.takeStep()) return "fuel";
        memory.pushReturn(RAM_ADDRESS + this.next);
        this.cells[R.calls]++;
        this.next = body;
        return undefined;
      case Kind.Variable:
        memory.push(RAM_ADDRESS + body);
        return undefined;
      case Kind.Constant:
        memory.push(fetch(this, RAM_ADDRESS + body, CELL));
        return undefined;
      default:
        throw new ProgramError(`the header of ${dictionary.nameOf(token)} was overwritten`);
    }
  }
}
