// A running file or prompt: the reader hands instructions to an engine, which runs each call to its end.
import { OutOfMemory, type Place, ProgramError } from "../../firmware/board/errors.ts";
import type { Pause } from "../../firmware/board/fuel.ts";
import type { Region } from "../../firmware/memory/regions.ts";
import type { CodeView, Grant, Inspection, Process, ProcessPrompt } from "../../firmware/system/program.ts";
import { ExitCode, type System } from "../../firmware/system/system.ts";
import { plural } from "../../firmware/text/wording.ts";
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

export class FflatProcess implements Process {
  private readonly words: Int32Array;
  private readonly memory: Memory;
  private readonly program: Engine;
  private readonly macros: Engine;
  private readonly reader: Reader;
  private readonly locator: Locator;
  private readonly inspector: Inspector;

  /** With an `encoder`, the program's instructions go to that in place of being run. */
  constructor(
    private readonly system: System,
    grant: Grant,
    encoder?: Encoder,
  ) {
    this.words = system.ram.words;
    this.memory = new Memory(system, grant);
    const builtins = { byName: BUILTIN_BY_NAME, byCode: BUILTIN_BY_CODE };
    this.program = new Engine(system, this.memory, PROGRAM_BANK, builtins);
    this.macros = new Engine(system, this.memory, MACRO_BANK, builtins);
    const files = new Files(system, this.memory);
    this.reader = new Reader(system, files, this.program, this.macros, encoder ?? this.program);
    this.locator = new Locator(this.memory, files, this.reader);
    this.inspector = new Inspector(this.memory, files, this.locator, this.program, this.macros);
  }

  readonly prompt: ProcessPrompt = {
    start: () => {
      this.memory.reset();
      this.words[R.atPrompt] = 1;
    },
    acceptLine: () => this.reader.begin(),
    isOpen: () => this.reader.inComment || this.openEngine !== undefined,
    recover: () => {
      this.memory.check();
      this.reader.recover();
      this.program.recover();
      this.macros.recover();
      this.macros.stack.clear();
      // The stack outlasts a mistake, unless it may be what filled the RAM.
      if (this.words[R.exhausted] !== 0) this.program.stack.clear();
      this.words[R.exhausted] = 0;
    },
    words: () => [
      ...BUILTINS.map(({ name }) => name),
      ...COMMANDS,
      ...this.unlessDamaged(() => this.program.vocabulary.defined, []),
    ],
  };

  startFile(): void {
    this.memory.reset();
    this.reader.begin();
  }

  run(): Pause | "done" | "exit" {
    this.memory.check();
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

  locate(): Place {
    return this.unlessDamaged(() => this.locator.locate(), {});
  }

  regions(): Region[] {
    return this.unlessDamaged(() => this.inspector.regions(), []);
  }

  describe(offset: number): string | undefined {
    return this.unlessDamaged(() => this.inspector.describe(offset), undefined);
  }

  code(): CodeView {
    return this.unlessDamaged(() => this.inspector.code(), { tokens: [], running: 0 });
  }

  inspect(): Inspection {
    return this.unlessDamaged(() => this.inspector.inspect(), { calls: [], variables: [] });
  }

  /** Views are wanted most when things have gone wrong, so a stray poke or an erased file must not make them fail. */
  private unlessDamaged<View>(look: () => View, otherwise: View): View {
    try {
      this.memory.check();
      return look();
    } catch {
      return otherwise;
    }
  }

  private get openEngine(): Engine | undefined {
    return [this.program, this.macros].find(({ vocabulary }) => vocabulary.code.isOpen);
  }

  private checkAllClosed(): void {
    const vocabulary = this.openEngine?.vocabulary;
    if (!vocabulary || this.words[R.atPrompt] !== 0) return;
    throw new ProgramError(vocabulary.unclosed, this.locator.placeOf(vocabulary, vocabulary.code.innermost));
  }
}

/** The main file as .ffb text. Only its macros are run. */
export function compile(system: System, grant: Grant, maxSteps: number): string {
  const encoder = new Encoder();
  const compiler = new FflatProcess(system, grant, encoder);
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
