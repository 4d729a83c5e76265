// The outer interpreter: it reads a word, and runs or compiles it.
import { type Place, ProgramError } from "../../firmware/board/errors.ts";
import type { Pause } from "../../firmware/board/fuel.ts";
import type { Region } from "../../firmware/memory/regions.ts";
import type { CodeView, Inspection, Process, ProcessPrompt } from "../../firmware/system/program.ts";
import { describe, holdings, inspect, locate, regions, tokens } from "./inspection.ts";
import { Interpreter } from "./interpreter.ts";
import { visibleNames } from "./listings.ts";
import { parseNumber } from "./numbers.ts";
import { R } from "./registers.ts";
import { NO_JUMP } from "./tokens.ts";
import type { Vm } from "./vm.ts";
import { BUILTINS } from "./words/index.ts";

export class ForthProcess implements Process {
  readonly prompt: ProcessPrompt = {
    start: () => this.start(true),
    acceptLine: () => this.vm.reader.rewind(),
    isOpen: () => this.isOpen,
    recover: () => this.recover(),
    words: () => (this.vm.memory.isSound ? visibleNames(this.vm) : []),
  };

  private readonly interpreter: Interpreter;

  constructor(private readonly vm: Vm) {
    this.interpreter = new Interpreter(vm, BUILTINS);
  }

  startFile(): void {
    this.start(false);
    this.vm.reader.rewind();
  }

  run(): Pause | "done" | "exit" {
    const { vm } = this;
    vm.memory.check();
    vm.reader.dropCache();
    vm.translator.verify();
    for (;;) {
      const outcome = this.interpreter.run();
      if (outcome !== undefined && outcome !== "chosen") return outcome;
      if (vm.fuel.tired) return "busy";
      const word = vm.reader.nextWord();
      if (word === undefined) return this.finish();
      this.interpret(word);
    }
  }

  locate(): Place {
    return locate(this.vm);
  }

  regions(): Region[] {
    return this.vm.memory.isSound ? regions(this.vm) : [];
  }

  describe(offset: number): string | undefined {
    return this.vm.memory.isSound ? describe(this.vm, offset) : undefined;
  }

  holdings(): { name: string; bytes: number }[] {
    return this.vm.memory.isSound ? holdings(this.vm) : [];
  }

  code(): CodeView {
    return { tokens: this.vm.memory.isSound ? tokens(this.vm) : [], running: this.vm.ip };
  }

  inspect(): Inspection {
    return this.vm.memory.isSound ? inspect(this.vm) : { calls: [], variables: [] };
  }

  private get isOpen(): boolean {
    return this.vm.compiler.isDefining || this.vm.cells[R.inComment] !== 0;
  }

  private start(atPrompt: boolean): void {
    this.vm.cells[R.atPrompt] = Number(atPrompt);
    this.vm.memory.reset();
    this.vm.halt();
  }

  private interpret(word: string): void {
    const { vm } = this;
    const { compiler } = vm;
    const token = vm.dictionary.find(word);
    if (token === undefined) {
      const value = parseNumber(word);
      if (value === undefined) throw new ProgramError(`unknown word ${word}`);
      if (compiler.isDefining) compiler.literal(value);
      else vm.memory.push(value);
      return;
    }
    const builtin = BUILTINS[token];
    if (builtin?.use === "compiler") throw new ProgramError(`${builtin.name} is for the compiler's use only`);
    if (compiler.isDefining) {
      if (builtin?.compile) builtin.compile(vm);
      else compiler.token(token, builtin?.operand && NO_JUMP);
    } else if (builtin?.use === "definition") throw new ProgramError(`${builtin.name} only works inside a definition`);
    else vm.start(token);
  }

  private finish(): "done" {
    const { cells, compiler, system } = this.vm;
    if (!cells[R.atPrompt] && compiler.isDefining) throw compiler.unfinished();
    if (cells[R.atPrompt] && !this.isOpen) {
      system.console.freshLine();
      system.console.show("Ok\n");
    }
    return "done";
  }

  private recover(): void {
    const { vm } = this;
    const { cells, memory, dictionary } = vm;
    if (!memory.isSound) memory.reset();
    memory.clearStacks();
    if (vm.compiler.isDefining && cells[R.wordCount] > 0) dictionary.forget();
    cells[R.defining] = 0;
    cells[R.inComment] = 0;
    vm.halt();
    dictionary.dropCache();
    vm.translator.drop();
  }
}
