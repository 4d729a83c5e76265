// Runs the program's words, or the macros'. The call stack holds an offset in the code for each call to return to.
import { MachineFault, type Pause, ProgramError, plural, type System } from "../../firmware/guest.ts";
import { Calculator } from "./calculator.ts";
import { otherDialectHint } from "./dialect.ts";
import { FastLoop } from "./fast-loop.ts";
import type { Memory } from "./memory.ts";
import { CELL_SIZE, isSmall, type Value } from "./numbers.ts";
import { Op } from "./opcodes.ts";
import { Printer } from "./printer.ts";
import { Area, type Bank, R } from "./registers.ts";
import { Stack } from "./stack.ts";
import { type Builtins, Vocabulary } from "./vocabulary.ts";

const SLOW_WORK = 5;
/** A result of up to this many bits is quick to compute, so it need not be refused beforehand. */
const QUICK_BITS = 64;
/** The words that act at once, even in an open construct. */
const STRUCTURAL: ReadonlySet<number> = new Set([Op.OpenWord, Op.CloseWord, Op.OpenQuote, Op.CloseQuote]);

/** After a pause the body is run again. */
// biome-ignore lint/suspicious/noConfusingVoidType: most bodies have nothing to return
export type Body = (engine: Engine, code: Op) => Pause | "exit" | void;

export interface Builtin {
  readonly code: Op;
  readonly name: string;
  readonly group: string;
  /** Its effect on the stack, newest value last. */
  readonly effect: string;
  /** How many values the stack must hold. */
  readonly takes: number;
  readonly summary: string;
  readonly example: string;
  readonly body: Body;
}

/** Takes the instructions that the reader finds. */
export interface Sink {
  push(value: Value): void;
  call(code: Value): void;
}

export class Engine implements Sink {
  readonly stack: Stack;
  readonly queue: Stack;
  readonly vocabulary: Vocabulary;
  readonly printer: Printer;
  readonly calculator: Calculator;
  private readonly fast: FastLoop;
  private readonly words: Int32Array;

  constructor(
    readonly system: System,
    private readonly memory: Memory,
    readonly bank: Bank,
    private readonly builtins: Builtins<Builtin>,
  ) {
    this.words = system.ram.words;
    this.stack = new Stack(memory, system.fuel, bank.stack);
    this.queue = new Stack(memory, system.fuel, bank.queue);
    this.vocabulary = new Vocabulary(memory, bank, builtins);
    this.printer = new Printer(system, this.stack);
    this.calculator = new Calculator(memory);
    this.fast = new FastLoop(system, bank, this.calculator);
  }

  push(value: Value): void {
    if (this.vocabulary.code.isOpen) this.vocabulary.addPush(value);
    else this.stack.push(value);
  }

  call(word: Value): void {
    const code = codeFrom(word);
    if (code === Op.OpenWord) this.vocabulary.checkNothingOpen();
    if (!this.vocabulary.code.isOpen || STRUCTURAL.has(code)) this.callNext(code);
    else if (code !== Op.Nop) this.vocabulary.addCall(code);
  }

  callNext(word: Value): void {
    this.words[R.pending] = codeFrom(word);
  }

  define(): void {
    this.vocabulary.checkNothingOpen();
    this.vocabulary.openWord(codeFrom(this.stack.pop()));
  }

  cons(): void {
    const word = codeFrom(this.stack.pop());
    this.stack.push(this.vocabulary.cons(this.stack.pop(), word));
  }

  /** Refuses a result of at least so many bits, unless it might fit. */
  expectResult(bits: number): void {
    if (bits > QUICK_BITS) this.memory.reserve(Area.Heap, this.memory.checkedSize(bits));
  }

  /** Gives undefined once every call has returned. */
  run(): Pause | "exit" | undefined {
    const { words } = this;
    const { fuel } = this.system;
    while (words[R.pending] !== 0 || words[R.next] !== 0) {
      if (fuel.tired) return "busy";
      if (words[R.pending] === 0) this.fast.run(this.vocabulary.entries.table);
      if (words[R.pending] === 0) this.takeInstruction();
      const stop = this.takeCall();
      if (stop) return stop;
      fuel.work(SLOW_WORK);
    }
    return undefined;
  }

  /** Drops whatever was under way, but for the data stack. */
  recover(): void {
    this.words[R.next] = 0;
    this.words[R.pending] = 0;
    this.memory.truncate(Area.Calls, 0);
    this.queue.clear();
    this.printer.reset();
    this.vocabulary.abandon();
  }

  private takeInstruction(): void {
    const { words, memory } = this;
    const { code } = this.vocabulary;
    const offset = words[R.next];
    const op = code.opAt(offset);
    words[R.next] = offset + (op === Op.Quote ? code.quoteLength(offset) : code.sizeAt(offset));
    switch (op) {
      case Op.PushByte:
      case Op.PushSmall:
      case Op.PushLarge:
      case Op.Quote:
        this.stack.push(code.literalAt(offset));
        break;
      case Op.Return:
        words[R.next] = 0;
        if (memory.used(Area.Calls) === 0) break;
        memory.truncate(Area.Calls, memory.used(Area.Calls) - CELL_SIZE);
        words[R.next] = words[memory.top(Area.Calls) / CELL_SIZE];
        break;
      case Op.Word:
      case Op.Consed:
        throw new MachineFault("the code is damaged");
      default:
        words[R.pending] = code.operandAt(offset);
    }
  }

  private takeCall(): Pause | "exit" | undefined {
    const { words } = this;
    const code = words[R.pending];
    if (code === 0) return undefined;
    words[R.pending] = 0;
    const isOwn = code < 0 || (code === Op.Cons && this.vocabulary.entries.of(code) !== 0);
    const builtin = isOwn ? undefined : this.builtins.byCode[code];
    const stop = builtin ? this.perform(builtin) : this.enter(code);
    if (stop) words[R.pending] = code;
    return stop;
  }

  private perform({ code, takes, body }: Builtin): Pause | "exit" | undefined {
    const { depth } = this.stack;
    if (depth >= takes) return body(this, code) || undefined;
    const has = depth === 0 ? "is empty" : `has only ${depth}`;
    throw new ProgramError(`${this.vocabulary.nameOf(code)} needs ${plural(takes, "value")}, but the stack ${has}`);
  }

  private enter(code: number): "fuel" | undefined {
    const { words, vocabulary } = this;
    const { fuel } = this.system;
    const entry = vocabulary.entries.of(code);
    if (entry === 0) {
      const name = vocabulary.nameOf(code);
      throw new ProgramError(`${name} is not defined${otherDialectHint(name)}`);
    }
    if (fuel.left === 0) return "fuel";
    fuel.left--;
    const next = words[R.next];
    const isTailCall = next === 0 || vocabulary.code.opAt(next) === Op.Return;
    if (!isTailCall) words[this.memory.extend(Area.Calls, CELL_SIZE) / CELL_SIZE] = next;
    words[R.next] = entry;
    return undefined;
  }
}

function codeFrom(value: Value): number {
  if (!isSmall(value)) throw new ProgramError("that number is too large to be the code of a word");
  return Number(value);
}
