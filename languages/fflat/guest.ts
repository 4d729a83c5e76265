// A running file or prompt: the reader hands instructions to an engine, which runs each call to its end.
import {
  ExitCode,
  type Grant,
  type Guest,
  GuestProcess,
  GuestText,
  OutOfMemory,
  type Pause,
  ProgramError,
  plural,
  type System,
} from "../../firmware/guest.ts";
import { BUILTIN_BY_CODE, BUILTIN_BY_NAME, BUILTINS } from "./builtins.ts";
import { Encoder } from "./bytecode.ts";
import { Engine } from "./engine.ts";
import { Files } from "./files.ts";
import { Inspector } from "./inspector.ts";
import { Locator } from "./locator.ts";
import { Memory } from "./memory.ts";
import { Reader } from "./reader.ts";
import { MACRO_BANK, PROGRAM_BANK, R } from "./registers.ts";

const COMMANDS = [".include", ".load"];
const STEPS_PER_COMPILE_SLICE = 1_000_000;

export class Fflat implements Guest {
  readonly text: GuestText;
  readonly views: Inspector;
  private readonly words: Int32Array;
  private readonly memory: Memory;
  private readonly program: Engine;
  private readonly macros: Engine;
  private readonly reader: Reader;
  private readonly locator: Locator;

  /** With an `encoder`, the program's instructions go to that in place of being run. */
  constructor(
    private readonly system: System,
    grant: Grant,
    encoder?: Encoder,
  ) {
    this.words = system.ram.words;
    this.text = new GuestText(system, R);
    this.memory = new Memory(system, grant);
    const builtins = { byName: BUILTIN_BY_NAME, byCode: BUILTIN_BY_CODE };
    this.program = new Engine(system, this.memory, PROGRAM_BANK, builtins);
    this.macros = new Engine(system, this.memory, MACRO_BANK, builtins);
    const files = new Files(system, this.memory, this.text);
    this.reader = new Reader(system, files, this.program, this.macros, encoder ?? this.program);
    this.locator = new Locator(this.memory, files, this.reader);
    this.views = new Inspector(this.memory, files, this.locator, this.program, this.macros);
  }

  run(): Pause | "done" | "exit" {
    try {
      do {
        const stop = this.reader.engine.run() ?? this.reader.advance();
        if (stop === "done") this.checkAllClosed();
        if (stop) return stop;
      } while (!this.system.fuel.tired);
      return "busy";
    } catch (error) {
      if (error instanceof OutOfMemory) this.words[R.exhausted] = 1;
      throw error;
    }
  }

  reset(): void {
    this.memory.reset();
  }

  check(): void {
    this.memory.check();
  }

  begin(): void {
    this.reader.begin();
  }

  isOpen(): boolean {
    return this.reader.inComment || this.openEngine !== undefined;
  }

  names(): string[] {
    return [...BUILTINS.map(({ name }) => name), ...COMMANDS, ...this.program.vocabulary.defined];
  }

  abandon(): void {
    this.reader.recover();
    this.program.recover();
    this.macros.recover();
    this.macros.stack.clear();
    // The stack outlasts a mistake, unless it may be what filled the RAM.
    if (this.words[R.exhausted] !== 0) this.program.stack.clear();
    this.words[R.exhausted] = 0;
  }

  private get openEngine(): Engine | undefined {
    return [this.program, this.macros].find(({ vocabulary }) => vocabulary.code.isOpen);
  }

  private checkAllClosed(): void {
    const vocabulary = this.openEngine?.vocabulary;
    if (!vocabulary || this.text.atPrompt) return;
    throw new ProgramError(vocabulary.unclosed, this.locator.placeOf(vocabulary, vocabulary.code.innermost));
  }
}

/** The main file as .ffb text. Only its macros are run. */
export function compile(system: System, grant: Grant, maxSteps: number): string {
  const encoder = new Encoder();
  const compiler = new GuestProcess(new Fflat(system, grant, encoder));
  try {
    compiler.startFile();
    for (let steps = 0; ; ) {
      system.fuel.fill(Math.min(maxSteps - steps, STEPS_PER_COMPILE_SLICE));
      const stop = compiler.run();
      steps += system.fuel.stepsTaken;
      if (stop === "done") return encoder.text;
      if (stop === "fuel" && steps >= maxSteps) {
        system.exitCode = ExitCode.StepLimit;
        throw new ProgramError(`stopped at the step limit of ${plural(maxSteps, "step")}`);
      }
      if (stop === "exit") throw new ProgramError("a macro called exit before the whole file was compiled");
      if (stop === "key") throw new ProgramError("a macro cannot call getc while a file is being compiled");
    }
  } catch (error) {
    if (error instanceof ProgramError) error.place ??= compiler.locate();
    throw error;
  }
}
