// Runs one loadable program, from a file or at its own prompt, in the RAM that it is granted.
import { MachineFault, ProgramError } from "../board/errors.ts";
import type { Pause } from "../board/fuel.ts";
import { LOADER_REGISTERS, PROCESS_REGISTERS, PROGRAM_START, registersIn, type Span } from "../board/memory-map.ts";
import type { Pager } from "../console/pager.ts";
import { checkFile, hasExtensionOf } from "./file-check.ts";
import { GuestPrompt } from "./guest-prompt.ts";
import type { Grant, Process, Program } from "./program.ts";
import type { System } from "./system.ts";

export interface InstalledProgram {
  readonly program: Program;
  readonly romAddress: number;
}

enum Stage {
  Idle,
  File,
  Prompt,
}

const R = registersIn(LOADER_REGISTERS, ["stage", "program", "grantStart", "grantEnd"]);

export class Loader {
  readonly prompt: GuestPrompt;
  private attached?: Process;
  private readonly words: Int32Array;

  constructor(
    private readonly system: System,
    pager: Pager,
    private readonly installed: readonly InstalledProgram[],
  ) {
    this.words = system.ram.words;
    this.prompt = new GuestPrompt(system, pager, this);
  }

  get programs(): Program[] {
    return this.installed.map(({ program }) => program);
  }

  get isActive(): boolean {
    return this.words[R.stage] !== Stage.Idle;
  }

  get hasPrompt(): boolean {
    return this.words[R.stage] === Stage.Prompt;
  }

  /** It waits at its prompt, with no program running. */
  get isAtPrompt(): boolean {
    return this.hasPrompt && !this.prompt.isBusy;
  }

  get program(): Program {
    return this.current.program;
  }

  get grant(): Grant {
    const [start, end] = [this.words[R.grantStart], this.words[R.grantEnd]];
    // Every language takes the grant as the bound of its own checks.
    if (start < PROGRAM_START || end < start || end > this.system.ram.end) {
      throw new MachineFault("the loader's registers are damaged");
    }
    return { start, end, romAddress: this.current.romAddress };
  }

  get process(): Process {
    this.attached ??= this.program.attach(this.system, this.grant);
    return this.attached;
  }

  /** The language of that name; without a name, the one that the file's extension stands for. */
  languageFor(file: string, name?: string): Program | undefined {
    const found = this.programs.filter((program) =>
      name === undefined ? hasExtensionOf(program, file) : program.name === name.toLowerCase(),
    );
    // A language that the library's user adds may have the name or the extension of machine code.
    return found.find(({ machineCode }) => !machineCode) ?? found.at(0);
  }

  /** Checks that a file can be read and has a language, and gives the decoder's warnings. */
  open(file: string, language?: string): Program {
    const { sources } = this.system;
    sources.dropCache();
    const program = this.languageFor(file, language);
    if (program?.machineCode) program.machineCode.check(file, sources.image(file));
    else {
      if (!program) checkFile(file, sources.image(file), this.programs);
      sources.get(file);
    }
    if (!program) throw this.unknownLanguage(file, language);
    sources.mainFile = file;
    if (!program.readsUnicode && !program.machineCode) sources.open(file);
    return program;
  }

  /** Starts the file that was opened. */
  startFile(program: Program, span: Span, args: readonly string[]): void {
    this.take(program, span);
    this.process.startFile(args);
  }

  compile(program: Program, span: Span, maxSteps: number): string {
    if (!program.compile) throw new ProgramError(`${program.title} has no compiled form`);
    this.take(program, span);
    this.words[R.stage] = Stage.Idle;
    return program.compile(this.system, this.grant, this.system.sources.mainFile, maxSteps);
  }

  /** `definitions` are read first, as if they had been typed. */
  startPrompt(program: Program, span: Span, definitions?: string): void {
    this.system.sources.dropCache();
    this.take(program, span);
    try {
      this.prompt.start(definitions);
      this.enter(Stage.Prompt);
    } catch (error) {
      if (definitions !== undefined) this.release();
      throw error;
    }
  }

  /** Does one stage's work. Undefined when there is more to do at once. */
  run(): Pause | "finished" | undefined {
    if (this.hasPrompt) {
      const outcome = this.prompt.run();
      if (outcome === "finished") this.prompt.transcriber.leave();
      return outcome;
    }
    if (this.words[R.stage] !== Stage.File) throw new MachineFault("the loader's registers are damaged");
    const outcome = this.process.run();
    return outcome === "done" || outcome === "exit" ? "finished" : outcome;
  }

  /** After an error or Break. False when there is no prompt to go back to. */
  recover(keepOpenConstruct: boolean): boolean {
    if (this.hasPrompt) this.prompt.recover(keepOpenConstruct);
    return this.hasPrompt;
  }

  release(): void {
    this.enter(Stage.Idle);
    this.system.sources.isStreaming = false;
    this.system.loan.end();
    this.attached = undefined;
  }

  private get current(): InstalledProgram {
    return this.installed[this.words[R.program]];
  }

  private enter(stage: Stage): undefined {
    this.words[R.stage] = stage;
  }

  private take(program: Program, { start, end }: Span): void {
    this.system.ram.bytes.fill(0, PROCESS_REGISTERS.start, PROCESS_REGISTERS.end);
    this.words[R.program] = this.programs.indexOf(program);
    this.words[R.grantStart] = start;
    this.words[R.grantEnd] = end;
    this.attached = undefined;
    this.enter(Stage.File);
    // Monotronian reads all of a file at once.
    this.system.sources.isStreaming = program !== this.programs[0];
  }

  private unknownLanguage(file: string, name: string | undefined): ProgramError {
    const list = (choices: string[]): string => choices.join(", ");
    if (name !== undefined) {
      return new ProgramError(`there is no language ${name}: try ${list(this.programs.map(({ name }) => name))}`);
    }
    const extensions = list(this.programs.flatMap((program) => program.extensions));
    return new ProgramError(`the language of ${file} is unknown: its name should end in one of ${extensions}`);
  }
}
