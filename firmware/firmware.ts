// The firmware's entry: it gives each slice to the shell or to the loaded program, and is where every error ends.
import type { Board } from "./board/board.ts";
import { type Diagnostic, MachineFault, type Place, ProgramError } from "./board/errors.ts";
import type { Pause } from "./board/fuel.ts";
import { POWER_REGISTERS, PROGRAM_START, registersIn, type Span, SYSTEM_BLOCKS } from "./board/memory-map.ts";
import { Pager } from "./console/pager.ts";
import { coverSpan, type Region } from "./memory/regions.ts";
import { diagnose } from "./shell/failure.ts";
import { type InstalledProgram, Loader } from "./shell/loader.ts";
import type { Inspectable, Program } from "./shell/program.ts";
import { ExitCode, System } from "./system.ts";
import { plural } from "./text/wording.ts";

enum Power {
  Off,
  Shell,
  OneFile,
}

const R = registersIn(POWER_REGISTERS, ["power", "anyLineFailed"]);

export class Firmware {
  readonly system: System;
  private readonly pager: Pager;
  private readonly loader: Loader;
  private readonly words: Int32Array;

  constructor(
    private readonly board: Board,
    installed: readonly InstalledProgram[],
  ) {
    this.words = board.ram.words;
    this.system = new System(board);
    this.pager = new Pager(this.system);
    this.loader = new Loader(this.system, this.pager, installed);
  }

  get isOff(): boolean {
    return this.words[R.power] === Power.Off;
  }

  get exitCode(): number {
    return this.system.exitCode;
  }

  get programs(): Program[] {
    return this.loader.programs;
  }

  languageFor(file: string, name?: string): Program | undefined {
    return this.loader.languageFor(file, name);
  }

  boot(): void {
    this.powerOn(Power.Shell);
  }

  bootInto(file: string, args: readonly string[], language?: string): void {
    this.withFile(file, language, (program) => this.loader.startFile(program, this.programRam, args));
  }

  compile(file: string, language: string | undefined, maxSteps: number): string | undefined {
    let compiled: string | undefined;
    this.withFile(file, language, (program) => {
      if (!program.compile) this.system.exitCode = ExitCode.Usage;
      compiled = this.loader.compile(program, this.programRam, maxSteps);
    });
    this.words[R.power] = Power.Off;
    return compiled;
  }

  run(fuel: number): { pause: Pause | "off"; steps: number } {
    this.system.fuel.fill(fuel);
    let pause: Pause | undefined;
    while (!pause && !this.isOff) {
      const outcome = this.guarded(() => this.loader.run());
      if (outcome === "finished") this.words[R.power] = Power.Off;
      else pause = outcome;
    }
    return { pause: pause ?? "off", steps: this.system.fuel.stepsTaken };
  }

  interrupt(): void {
    this.fail({ kind: "break", message: "stopped by Break", ...this.locate() }, ExitCode.Break);
  }

  stopAtStepLimit(maxSteps: number): void {
    const message = `stopped at the step limit of ${plural(maxSteps, "step")}`;
    this.fail({ kind: "steps", message, ...this.locate() }, ExitCode.StepLimit);
  }

  locate(): Place {
    return this.foreground?.locate() ?? {};
  }

  regions(): Region[] {
    const system = SYSTEM_BLOCKS.map((block): Region => ({ ...block, kind: "system" }));
    return [...system, ...coverSpan(this.programRam, this.foreground?.regions() ?? [])];
  }

  private get foreground(): Inspectable | undefined {
    return this.loader.isActive ? this.loader.process : undefined;
  }

  private get programRam(): Span {
    return { start: PROGRAM_START, end: this.board.ram.end };
  }

  private powerOn(power: Power): void {
    this.board.ram.bytes.fill(0);
    this.system.fuel.fill(0);
    this.loader.release();
    this.pager.reset();
    this.words[R.power] = power;
    this.system.random.seed(this.board.settings.seed);
    this.system.console.reset();
  }

  private withFile(file: string, language: string | undefined, use: (program: Program) => void): void {
    this.powerOn(Power.OneFile);
    const program = this.guarded(() => this.loader.open(file, language));
    if (program) this.guarded(() => use(program));
    else this.system.exitCode = ExitCode.Usage;
  }

  private guarded<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof ProgramError) {
        const diagnostic = diagnose(error, this.foreground);
        this.fail(diagnostic, diagnostic.kind === "memory" ? ExitCode.OutOfMemory : ExitCode.Error);
      } else {
        const message = `machine fault: ${error instanceof MachineFault ? error.message : "damaged data"}`;
        this.fail({ kind: "fault", message, cause: error }, ExitCode.Error);
      }
      return undefined;
    }
  }

  private fail(diagnostic: Diagnostic, code: ExitCode): void {
    this.system.report(diagnostic);
    this.system.exitCode ||= code;
    this.words[R.power] = Power.Off;
  }
}
