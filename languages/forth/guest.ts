// The outer interpreter: it reads a word, and runs or compiles it.
import { type Guest, type GuestText, type Inspectable, type Pause, ProgramError } from "../../firmware/guest.ts";
import { Kind } from "./dictionary.ts";
import { checkNumber, checkWord } from "./habits.ts";
import { describe, holdings, inspect, locate, regions, tokens } from "./inspection.ts";
import { Interpreter } from "./interpreter.ts";
import { visibleNames } from "./listings.ts";
import { parseNumber } from "./numbers.ts";
import { noteOutside } from "./outside.ts";
import { R } from "./registers.ts";
import { clearScratch, SCRATCH } from "./scratch.ts";
import { unknownWord } from "./standard.ts";
import { NO_JUMP } from "./tokens.ts";
import type { Vm } from "./vm.ts";
import { BUILTINS } from "./words/index.ts";

const USE_ANY_DEPTH: ReadonlySet<string> = new Set(["PICK", "DEPTH", "CALL", "EXECUTE"]);

export class Forth implements Guest {
  readonly text: GuestText;
  readonly views: Inspectable = {
    locate: () => locate(this.vm),
    regions: () => regions(this.vm),
    describe: (offset) => describe(this.vm, offset),
    holdings: () => holdings(this.vm),
    code: () => ({ tokens: tokens(this.vm), running: this.vm.ip }),
    inspect: () => inspect(this.vm),
  };
  private readonly interpreter: Interpreter;

  constructor(private readonly vm: Vm) {
    this.text = vm.reader.text;
    this.interpreter = new Interpreter(vm, BUILTINS);
  }

  run(): Pause | "done" | "exit" {
    const { vm } = this;
    vm.translator.verify();
    for (;;) {
      const outcome = this.interpreter.run();
      if (outcome !== undefined && outcome !== "chosen") return outcome;
      if (vm.fuel.tired) return "busy";
      if (!this.isOpen()) this.text.settle();
      const word = vm.reader.nextWord();
      if (word === undefined) return this.finish();
      this.interpret(word);
    }
  }

  reset(): void {
    this.vm.memory.reset();
    clearScratch(this.vm.system);
    this.vm.halt();
  }

  check(): void {
    this.vm.memory.check();
  }

  begin(): void {
    this.vm.cells[R.wordStart] = this.text.position;
    this.vm.cells[SCRATCH.warnings] = 0;
  }

  isOpen(): boolean {
    return this.vm.compiler.isDefining || this.vm.cells[R.inComment] !== 0;
  }

  names(): string[] {
    return visibleNames(this.vm);
  }

  mark(): number {
    return this.vm.dictionary.fingerprint;
  }

  depth(): number {
    return this.vm.memory.depth;
  }

  abandon(): void {
    const { vm } = this;
    const { cells, memory, dictionary } = vm;
    memory.clearStacks();
    if (vm.compiler.isDefining && cells[R.wordCount] > 0) dictionary.forget();
    cells[R.defining] = 0;
    cells[R.inComment] = 0;
    vm.halt();
    dictionary.dropCache();
    vm.translator.drop();
  }

  private interpret(word: string): void {
    const { vm } = this;
    const { compiler } = vm;
    const token = vm.dictionary.find(word);
    if (compiler.isDefining) vm.system.codeLines?.note(vm.memory.here, this.text.source, vm.cells[R.wordStart]);
    if (vm.system.outside) noteOutside(vm, token === undefined ? undefined : BUILTINS[token]);
    if (token === undefined) {
      const value = parseNumber(word);
      if (value === undefined) throw unknownWord(word);
      checkNumber(vm, word);
      if (compiler.isDefining) compiler.literal(value);
      else vm.memory.push(value);
      return;
    }
    const builtin = BUILTINS[token];
    if (builtin?.use === "compiler") throw new ProgramError(`${builtin.name} is for the compiler's use only`);
    checkWord(vm, word, token);
    if (compiler.isDefining) {
      if (builtin?.compile) builtin.compile(vm);
      else compiler.token(token, builtin?.operand && NO_JUMP);
    } else if (builtin?.use === "definition") throw new ProgramError(`${builtin.name} only works inside a definition`);
    else {
      if (this.text.atPrompt) this.text.reach(this.depthUntouchedBy(token));
      vm.start(token);
    }
  }

  private depthUntouchedBy(token: number): number {
    const builtin = BUILTINS[token];
    const mayUseAll = builtin ? USE_ANY_DEPTH.has(builtin.name) : this.vm.dictionary.kindOf(token) === Kind.Compiled;
    return mayUseAll ? 0 : this.depth() - (builtin?.takes ?? 0);
  }

  private finish(): "done" {
    const { compiler, system } = this.vm;
    if (!this.text.atPrompt && compiler.isDefining) throw compiler.unfinished();
    if (this.text.atPrompt && !this.isOpen()) {
      system.console.freshLine();
      system.console.show("Ok\n");
    }
    return "done";
  }
}
