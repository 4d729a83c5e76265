// Runs the application's own code, until it needs the ROM or must pause.
import { type Fuel, formatAddress, ProgramError, type System } from "../../../firmware/guest.ts";
import { IT, PC, STEP_DUE } from "../core/registers.ts";
import { IMAGE_ADDRESS, MAX_IMAGE } from "../image.ts";
import type { Memory } from "../memory.ts";
import { routineAddress, routineAt } from "../rom/layout.ts";
import { BRANCH_CYCLES, CodeCache, type Exit, type Op } from "./code-cache.ts";
import { Interpreter } from "./interpreter.ts";
import { Translator } from "./translator.ts";

const INTERPRETED_WORK = 4;
const LONGEST_STRETCH = 256;
const DECODING_WORK = 500;
/** Translated code does a unit of work in so many cycles, and comes back after at most so many. */
const CYCLES_PER_WORK = 8;
const LONGEST_RUN = 200_000;

export class Processor {
  private readonly words: Int32Array;
  private readonly fuel: Fuel;
  private readonly interpreter: Interpreter;
  private readonly cache: CodeCache;
  private readonly translator: Translator;
  /** Translated code has handed this instruction back, so it must not be entered there again. */
  private mustInterpret = false;

  constructor(
    private readonly system: System,
    private readonly memory: Memory,
  ) {
    this.words = system.ram.words;
    this.fuel = system.fuel;
    this.interpreter = new Interpreter(this.words, memory);
    this.cache = new CodeCache(system.ram.view, memory, this.interpreter);
    this.translator = new Translator(system, memory, this.cache);
  }

  beginSlice(): void {
    this.translator.beginSlice();
  }

  /** A number is that of the ROM's routine that it has reached. */
  run(): number | "fuel" | "busy" {
    const { words, fuel } = this;
    for (;;) {
      if (words[STEP_DUE.index] !== 0) {
        if (fuel.left === 0) return "fuel";
        fuel.left--;
        words[STEP_DUE.index] = 0;
      }
      if (fuel.cycles <= 0 || fuel.tired) return "busy";
      const routine = routineAt(this.memory.grant.romAddress, words[PC.index]);
      if (routine !== undefined) return routine;
      const op = this.fetch();
      const owner = this.mustInterpret || fuel.cycles === 1 ? undefined : this.translator.arriveAt(op);
      this.mustInterpret = false;
      if (owner) this.runTranslated(op);
      else this.interpret(op);
    }
  }

  /** Throws, with `pc` where it was, unless there is code at the target. */
  jumpTo(target: number, isStep: boolean): void {
    const { words, memory } = this;
    const address = target & ~1;
    if (memory.find(address, 2) === undefined) {
      const routine = routineAt(memory.grant.romAddress, address);
      const isRoutine = routine !== undefined && address === routineAddress(memory.grant.romAddress, routine);
      if (!isRoutine) throw this.noCodeAt(address);
    }
    if (address === target) {
      throw new ProgramError(`cannot jump to ${formatAddress(target)}: the address of Thumb code must be odd`);
    }
    words[PC.index] = address;
    words[IT.index] = 0;
    words[STEP_DUE.index] = isStep ? 1 : 0;
  }

  private noCodeAt(address: number): ProgramError {
    const isNear = address >= IMAGE_ADDRESS && address < IMAGE_ADDRESS + MAX_IMAGE;
    const cause = isNear
      ? "is past the end of the image: the file may be cut short"
      : "is outside the application's memory";
    return new ProgramError(`cannot run ${formatAddress(address)}, which ${cause}`);
  }

  private fetch(): Op {
    const address = this.words[PC.index] & ~1;
    const it = this.words[IT.index] & 0xff;
    let op = this.cache.known(address, it);
    if (op) return op;
    op = this.cache.add(address, it);
    if (!op) throw this.noCodeAt(address);
    this.fuel.work(DECODING_WORK);
    return op;
  }

  /** Up to the next jump that is taken. */
  private interpret(first: Op): void {
    const { words, fuel, interpreter } = this;
    interpreter.hasJumped = false;
    let count = 0;
    for (let op = first; ; op = this.fetch()) {
      const { instruction } = op;
      op.act();
      fuel.cycles -= instruction.cycles;
      count++;
      if (interpreter.hasJumped) {
        fuel.cycles -= BRANCH_CYCLES;
        this.follow(op, interpreter.target);
        break;
      }
      words[PC.index] = instruction.address + instruction.size;
      words[IT.index] = instruction.nextIt;
      if (fuel.cycles <= 0 || count === LONGEST_STRETCH) break;
    }
    fuel.work(count * INTERPRETED_WORK);
  }

  private follow(op: Op, target: number): void {
    this.jumpTo(target, op.isStepTo(target));
    op.wentTo(target & ~1);
  }

  /** From one translation straight into the next, for as long as that needs no more than a step. */
  private runTranslated(first: Op): void {
    const { words, fuel, cache } = this;
    const { meter, slice } = this.translator;
    const allowed = Math.min(fuel.cycles, LONGEST_RUN);
    meter.cycles = allowed;
    this.system.translatedRuns++;
    for (let entry = first, owner = first.owner; owner?.code; owner = entry.owner) {
      const { run, exits } = owner.code;
      const exit = exits[run(entry.address)];
      const { at, how, expected } = exit;
      const target = words[PC.index];
      if (expected && !expected.has(target & ~1)) {
        if (how === "jumped") at.wentTo(target & ~1);
        owner.miss();
      }
      const next = how === "jumped" && meter.cycles > 0 ? cache.translatedAt(target - 1, slice) : undefined;
      const steps = at.isStepTo(target) ? 1 : 0;
      if (next === undefined || fuel.left < steps) {
        fuel.cycles -= allowed - meter.cycles;
        fuel.work(2 + (allowed - meter.cycles) / CYCLES_PER_WORK);
        this.takeOver(exit, target);
        return;
      }
      fuel.left -= steps;
      entry = next;
    }
  }

  private takeOver({ at, how }: Exit, target: number): void {
    const { address, size, it, nextIt } = at.instruction;
    this.words[PC.index] = how === "passed" ? address + size : address;
    this.words[IT.index] = how === "passed" ? nextIt : it;
    this.mustInterpret = how === "refused";
    if (how === "jumped") this.follow(at, target);
  }
}
