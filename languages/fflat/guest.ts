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
import { Encoder, isBytecode } from "./bytecode.ts";
import { detectDialect } from "./detection.ts";
import { chooseDialect, chosenDialect } from "./dialect.ts";
import { Engine } from "./engine.ts";
import { Files } from "./files.ts";
import { Inspector } from "./inspector.ts";
import { Locator } from "./locator.ts";
import { Memory } from "./memory.ts";
import { Op } from "./opcodes.ts";
import { Paths } from "./paths.ts";
import { COMMANDS } from "./preprocessor.ts";
import { Reader } from "./reader.ts";
import { MACRO_BANK, PROGRAM_BANK, R } from "./registers.ts";
import { joinLines } from "./transcript.ts";

const STEPS_PER_COMPILE_SLICE = 1_000_000;

/** Some browsers' own integers end far below our limit. */
function isBeyondHost(error: unknown): boolean {
  return error instanceof RangeError && /bigint/i.test(error.message);
}

export class Fflat implements Guest {
  readonly text: GuestText;
  readonly views: Inspector;
  private readonly words: Int32Array;
  private readonly memory: Memory;
  private readonly program: Engine;
  private readonly macros: Engine;
  private readonly reader: Reader;
  private readonly paths: Paths;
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
    this.paths = new Paths(system);
    const files = new Files(system, this.memory, this.text, this.paths);
    this.reader = new Reader(system, files, this.program, this.macros, encoder ?? this.program);
    this.locator = new Locator(this.memory, files, this.reader);
    this.views = new Inspector(this.memory, files, this.locator, this.program, this.macros);
  }

  run(): Pause | "done" | "exit" {
    try {
      do {
        const stop = this.reader.engine.run() ?? (this.text.atPrompt ? this.advanceAtPrompt() : this.reader.advance());
        if (stop === "done") this.checkAllClosed();
        if (stop) return stop;
      } while (!this.system.fuel.tired);
      return "busy";
    } catch (error) {
      if (error instanceof OutOfMemory) this.words[R.exhausted] = 1;
      if (isBeyondHost(error)) throw new ProgramError("this browser cannot work with a number so large");
      throw error;
    }
  }

  reset(): void {
    this.memory.reset();
    chooseDialect(this.words, this.system.board.settings.dialect);
  }

  check(): void {
    this.memory.check();
  }

  begin(): void {
    this.reader.begin();
    if (!chosenDialect(this.words) && !isBytecode(this.text.source)) this.detectDialect();
  }

  isOpen(): boolean {
    return this.reader.inComment || this.openEngine !== undefined;
  }

  names(): string[] {
    const { vocabulary } = this.program;
    const builtins = BUILTINS.map(({ name }) => name).filter((name) => vocabulary.isBuiltin(name));
    return [...builtins, ...COMMANDS, ...vocabulary.defined];
  }

  mark(): number {
    return this.words[R.definitions];
  }

  depth(): number {
    return this.program.stack.depth;
  }

  join(earlier: string, lines: string): string {
    return joinLines(earlier, lines, chosenDialect(this.words));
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

  private advanceAtPrompt(): ReturnType<Reader["advance"]> {
    const { reader, text } = this;
    if (reader.isBetweenTokens && !this.isOpen()) text.settle();
    const stop = reader.advance();
    const call = this.words[R.pending];
    if (call !== 0 && call !== Op.OpenWord && reader.isBetweenTokens && !this.isOpen()) text.reach(0);
    return stop;
  }

  /** At the prompt, each line is looked at until one tells. */
  private detectDialect(): void {
    const { system, text } = this;
    if (this.reader.inComment) return;
    const dialect = detectDialect(system, this.paths, text.source, {
      isOpen: this.isOpen(),
      isDefined: (name) => [this.program, this.macros].some(({ vocabulary }) => vocabulary.isDefined(name)),
    });
    chooseDialect(this.words, dialect);
    if (text.atPrompt && dialect === "present") system.console.show("Now in the present dialect.\n");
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
