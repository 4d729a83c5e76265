// The firmware's entry: it gives each slice to the shell or to the loaded program, and is where every error ends.
import type { Board, SavedWork } from "./board/board.ts";
import { type Diagnostic, MachineFault, type Place, ProgramError } from "./board/errors.ts";
import type { Pause } from "./board/fuel.ts";
import {
  POWER_REGISTERS,
  PROCESS_REGISTERS,
  PROGRAM_START,
  registersIn,
  type Span,
  SYSTEM_BLOCKS,
} from "./board/memory-map.ts";
import { type Kept, keptText, NO_NOTES } from "./board/records.ts";
import { showDiagnostic } from "./console/diagnostics.ts";
import { Pager } from "./console/pager.ts";
import { coverSpan, type Region } from "./memory/regions.ts";
import { monotronian } from "./monotronian/program.ts";
import { showLogo, showWelcome } from "./shell/boot-screen.ts";
import { Shell } from "./shell/shell.ts";
import type { Work } from "./shell/work.ts";
import { diagnose } from "./system/failure.ts";
import { restoreFile } from "./system/keeper.ts";
import { type InstalledProgram, Loader } from "./system/loader.ts";
import type { Blame, CodeView, Inspectable, Inspection, MachineCode, Program } from "./system/program.ts";
import { ExitCode, System } from "./system/system.ts";
import { plural } from "./text/wording.ts";

/** They differ in every byte, so that no one poke turns one into another. */
enum Power {
  Off = 0,
  Shell = 0x11111111,
  OneFile = 0x22222222,
}

const R = registersIn(POWER_REGISTERS, ["power", "anyLineFailed"]);
const STAGE_WORK = 100;

export class Firmware {
  readonly system: System;
  readonly shell: Shell;
  private readonly pager: Pager;
  private readonly loader: Loader;
  private readonly words: Int32Array;

  constructor(
    private readonly board: Board,
    guests: readonly InstalledProgram[],
  ) {
    const native = { program: monotronian(() => this.shell.commandNames), romAddress: 0 };
    this.words = board.ram.words;
    this.system = new System(board);
    this.pager = new Pager(this.system);
    this.loader = new Loader(this.system, this.pager, [native, ...guests]);
    this.shell = new Shell(
      this.system,
      this.pager,
      this.loader,
      this.programs.slice(1).filter(({ machineCode }) => !machineCode),
      () => this.restartShell(),
    );
  }

  get isOff(): boolean {
    return this.power === Power.Off;
  }

  /** A prompt waits for a line, and no program is running. */
  get isAtPrompt(): boolean {
    return !this.isOff && (this.loader.isActive ? this.loader.isAtPrompt : this.shell.isAtPrompt);
  }

  /** Someone at a screen is asked to type, and must be able to read. */
  get awaitsTyping(): boolean {
    return this.board.settings.interactive && !this.isOff && (this.system.editor.active || this.pager.isWaiting);
  }

  /** A file is running, or a guest's prompt is open. */
  get hasProgram(): boolean {
    return this.loader.isActive;
  }

  /** What is running, if that is machine code. */
  get machineCode(): MachineCode | undefined {
    return !this.isOff && this.system.loan.isActive ? this.language?.machineCode : undefined;
  }

  get exitCode(): number {
    return this.system.exitCode;
  }

  /** The languages, Monotronian first. */
  get programs(): Program[] {
    return this.loader.programs;
  }

  /** The language that has the machine now. */
  get language(): Program {
    return this.loader.isActive ? this.loader.program : this.programs[0];
  }

  get work(): Work {
    return this.shell.work;
  }

  languageFor(file: string, name?: string): Program | undefined {
    return this.loader.languageFor(file, name);
  }

  /** False when `work` would not load, which leaves the machine empty. */
  boot(work?: SavedWork): boolean {
    this.powerOn(Power.Shell);
    showLogo(this.system);
    const loaded = !work || this.work.import(work);
    showWelcome(this.system, this.board.ram.programSize - this.work.size);
    this.work.announce();
    if (work && loaded) this.work.resumeGuest(work);
    return loaded;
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

  run(steps: number, cycles?: number): { pause: Pause | "off"; steps: number } {
    const { fuel } = this.system;
    fuel.fill(steps, cycles);
    let pause: Pause | undefined;
    while (!pause && !this.isOff) {
      pause = fuel.tired ? "busy" : this.guarded(() => this.runStage());
      fuel.work(STAGE_WORK);
    }
    return { pause: pause ?? "off", steps: fuel.stepsTaken };
  }

  /** Break. At a prompt it drops the line being typed; on an empty line, the open block and the bitmap. */
  interrupt(): void {
    if (this.isOff) return;
    this.guarded(() => {
      if (!this.isAtPrompt) {
        this.fail({ kind: "break", message: "stopped by Break", ...this.locate() }, ExitCode.Break);
        return;
      }
      const { editor } = this.system;
      const wasEmpty = editor.active && editor.codes.length === 0;
      if (editor.active) editor.finish(true);
      if (wasEmpty) this.system.devices.reset();
      else this.system.devices.interrupt();
      if (wasEmpty && !this.loader.isActive) this.shell.dropOpenBlock();
      this.recover(wasEmpty ? "dropped block" : "dropped line");
    });
  }

  /** As `undo`, for a host's own controls. Unless it is a file, whatever is running is stopped first. */
  bringBack(kept: Kept): void {
    const { system, loader } = this;
    if (kept.kind === "file") {
      restoreFile(system, kept);
      this.board.undo.remove(kept);
      return;
    }
    this.guarded(() => {
      const { line = "" } = this.work.export();
      if (!this.isAtPrompt) this.interrupt();
      if (system.editor.active) system.editor.finish(false);
      this.pager.reset();
      system.console.freshLine();
      if (loader.hasPrompt) loader.prompt.transcriber.leave();
      loader.release();
      system.note({ offeredLine: line });
      this.shell.bringBack(kept);
    });
  }

  stopAtStepLimit(maxSteps: number): void {
    const message = `stopped at the step limit of ${plural(maxSteps, "step")}`;
    this.guarded(() => this.system.report({ kind: "steps", message, ...this.locate() }));
    this.switchOff(ExitCode.StepLimit);
  }

  /** Where the running program is. Like the five below, it writes nothing, and throws if RAM is wrecked. */
  locate(): Place {
    return this.foreground.locate();
  }

  /** All of RAM in order, each byte once. */
  regions(): Region[] {
    const guest = this.loader.isActive ? this.loader.process.regions() : this.shell.leftOnShow();
    const isLent = ({ start }: Span): boolean => this.system.loan.holds(start);
    const system = SYSTEM_BLOCKS.filter((block) => !isLent(block)).map(
      (block): Region => ({ ...block, kind: "system" }),
    );
    return coverSpan({ start: 0, end: this.board.ram.end }, [...system, ...this.shell.inspector.regions(), ...guest]);
  }

  /** What the byte at an offset belongs to, in more detail than its region's name. */
  describe(offset: number): string | undefined {
    const { loader } = this;
    const isIn = ({ start, end }: Span): boolean => offset >= start && offset < end;
    const isLent = this.system.loan.holds(offset);
    if (loader.isActive && (isIn(loader.grant) || isIn(PROCESS_REGISTERS) || isLent))
      return loader.process.describe(offset);
    return offset < PROGRAM_START ? undefined : this.shell.inspector.describe(offset);
  }

  inspect(): Inspection {
    return this.foreground.inspect();
  }

  holdings(): { name: string; bytes: number }[] {
    return this.foreground.holdings?.() ?? [];
  }

  blame(): Blame | undefined {
    return this.foreground.blame?.();
  }

  code(): CodeView | undefined {
    return this.foreground.code?.();
  }

  private get power(): Power {
    return this.words[R.power];
  }

  private get foreground(): Inspectable {
    return this.loader.isActive ? this.loader.process : this.shell.inspector;
  }

  private get programRam(): Span {
    return { start: PROGRAM_START, end: this.board.ram.end };
  }

  private powerOn(power: Power): void {
    this.board.ram.bytes.fill(0);
    this.words[R.power] = power;
    this.system.random.seed(this.board.settings.seed);
    this.system.console.reset();
    this.restartShell();
  }

  private restartShell(): void {
    const { editor } = this.system;
    if (editor.active) editor.finish(false);
    this.loader.release();
    this.board.notes = NO_NOTES;
    this.pager.reset();
    this.system.devices.reset();
    this.shell.start(this.programRam);
  }

  private switchOff(exitCode: number): void {
    this.system.exitCode = exitCode;
    this.words[R.power] = Power.Off;
  }

  private withFile(file: string, language: string | undefined, use: (program: Program) => void): void {
    this.powerOn(Power.OneFile);
    const program = this.guarded(() => this.loader.open(file, language));
    if (program) this.guarded(() => use(program));
    else this.switchOff(ExitCode.Usage);
  }

  private runStage(): Pause | undefined {
    const { loader, system, power } = this;
    if (power !== Power.Shell && (power !== Power.OneFile || !loader.isActive)) {
      throw new MachineFault("the firmware's registers are damaged");
    }
    const outcome = loader.isActive ? loader.run() : this.shell.run();
    if (outcome === "exited") {
      this.words[R.anyLineFailed] |= system.exitCode;
      system.exitCode = ExitCode.Success;
      return undefined;
    }
    if (outcome !== "finished") return outcome;
    system.devices.synth.silence();
    if (power === Power.OneFile) this.switchOff(system.exitCode);
    else if (loader.isActive) {
      this.words[R.anyLineFailed] |= system.exitCode;
      system.exitCode = ExitCode.Success;
      loader.release();
    } else {
      const failed = this.words[R.anyLineFailed] !== 0 && !this.board.settings.interactive;
      this.switchOff(failed ? ExitCode.Error : ExitCode.Success);
    }
    return undefined;
  }

  private guarded<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof ProgramError) this.programFailed(error);
      else this.fault(error);
      return undefined;
    }
  }

  private programFailed(error: ProgramError): void {
    try {
      const diagnostic = diagnose(error, this.foreground);
      this.fail(diagnostic, diagnostic.kind === "memory" ? ExitCode.OutOfMemory : ExitCode.Error);
    } catch (damage) {
      this.fault(damage);
    }
  }

  private fail(diagnostic: Diagnostic, code: ExitCode): void {
    const { system } = this;
    if (system.editor.active) system.editor.finish(false);
    this.pager.reset();
    system.devices.interrupt();
    system.report(diagnostic);
    if (this.power === Power.OneFile) this.switchOff(system.exitCode || code);
    else {
      this.words[R.anyLineFailed] = 1;
      this.recover("error");
    }
  }

  private recover(after: "error" | "dropped line" | "dropped block"): void {
    this.pager.reset();
    if (this.loader.isActive && this.loader.recover(after === "dropped line")) return;
    this.loader.release();
    this.shell.recover(after === "error");
  }

  /** Nothing in RAM can be trusted, so the machine resets. Keys that were typed ahead are kept. */
  private fault(cause: unknown): void {
    const { keys, console } = this.system;
    const hasShell = this.power === Power.Shell || (this.power !== Power.OneFile && this.board.settings.interactive);
    const problem = cause instanceof MachineFault ? cause.message : "the firmware's data is damaged";
    const diagnostic: Diagnostic = { kind: "fault", message: `machine fault: ${problem}, so it was reset`, cause };
    const typedAhead = Array.from({ length: keys.count }, () => keys.take());
    this.board.report(diagnostic);
    const { defined, language } = this.board.notes.transcript;
    if (defined !== "") this.board.undo.keep(keptText("guest", language, "a machine fault", defined));
    this.boot();
    for (const key of typedAhead) keys.add(key);
    showDiagnostic(console, diagnostic);
    // So that a host can put the program back before those keys are read.
    this.system.fuel.endSlice();
    this.words[R.anyLineFailed] = 1;
    if (!hasShell) this.switchOff(ExitCode.Error);
  }
}
