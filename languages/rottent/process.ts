// Reads a statement, runs it, and goes on to the next: the same for a file and for the prompt.
import { MachineFault, type Place, ProgramError } from "../../firmware/board/errors.ts";
import type { Pause } from "../../firmware/board/fuel.ts";
import type { Region } from "../../firmware/memory/regions.ts";
import type { CodeView, Grant, Inspection, Process, ProcessPrompt } from "../../firmware/system/program.ts";
import type { Source } from "../../firmware/system/sources.ts";
import type { System } from "../../firmware/system/system.ts";
import { glyphOf } from "../../firmware/text/cp850.ts";
import { plural } from "../../firmware/text/wording.ts";
import { EARLIER_LINE, Inspector } from "./inspector.ts";
import { Interpreter } from "./interpreter.ts";
import { Memory, R } from "./memory.ts";
import { Reader } from "./reader.ts";
import { CLOSERS } from "./symbols.ts";

const STATEMENT_WORK = 40;
const LEFTOVERS_SHOWN = 8;

export class RottentProcess implements Process {
  private readonly words: Int32Array;
  private readonly memory: Memory;
  private readonly reader: Reader;
  private readonly interpreter: Interpreter;
  private readonly inspector: Inspector;

  readonly prompt: ProcessPrompt = {
    start: () => {
      this.reset();
      this.words[R.atPrompt] = 1;
    },
    acceptLine: () => {
      this.words[R.position] = 0;
      this.words[R.statementPosition] = this.prompt.isOpen() ? EARLIER_LINE : 0;
    },
    isOpen: () => this.memory.open.length > 0,
    recover: () => this.abandonStatement(),
    words: () => this.inspector.names().map((name) => `#${name}`),
  };

  constructor(
    private readonly system: System,
    grant: Grant,
  ) {
    this.words = system.ram.words;
    this.memory = new Memory(system.ram, grant, system.fuel);
    this.reader = new Reader(this.memory, system.fuel);
    this.interpreter = new Interpreter(system, this.memory);
    this.inspector = new Inspector(this.memory, this.interpreter, () => this.source());
  }

  startFile(): void {
    this.words[R.position] = this.source().start;
    this.reset();
  }

  run(): Pause | "done" {
    const { words } = this;
    if (!this.memory.isSound) throw new MachineFault("Rottent's registers are damaged");
    let source: Source | undefined;
    for (;;) {
      if (!words[R.running]) {
        source ??= this.source();
        const status = this.reader.read(source.bytes);
        if (status === "end") return this.finish(source);
        if (status === "busy") {
          this.interpreter.instructions.prepare();
          return status;
        }
        words[R.running] = 1;
        words[R.pc] = words[R.statementStart];
      }
      const stop = this.interpreter.run();
      if (stop !== "done") return stop;
      if (!words[R.statementHasMacro]) this.dropStatement();
      this.beginStatement();
      this.system.fuel.work(STATEMENT_WORK);
    }
  }

  locate(): Place {
    return this.inspector.locate();
  }

  regions(): Region[] {
    return this.memory.regions();
  }

  describe(offset: number): string | undefined {
    return this.inspector.describe(offset);
  }

  code(): CodeView {
    return this.inspector.code();
  }

  inspect(): Inspection {
    return this.inspector.inspect();
  }

  private source(): Source {
    const { sources } = this.system;
    return this.words[R.atPrompt] ? sources.promptLine() : sources.get(sources.mainFile);
  }

  private reset(): void {
    this.memory.reset();
    this.interpreter.storage.reset();
    this.interpreter.forget(0);
    this.beginStatement();
  }

  private beginStatement(): void {
    const { words } = this;
    words[R.running] = 0;
    words[R.progress] = 0;
    words[R.statementHasMacro] = 0;
    words[R.statementStart] = this.memory.code.length;
    words[R.statementPosition] = words[R.position];
    this.interpreter.storage.checkpoint();
  }

  private dropStatement(): void {
    this.memory.code.truncate(this.words[R.statementStart]);
    this.interpreter.forget(this.memory.code.length);
  }

  /** What the statement created goes too, so that a runaway one leaves room to type the next. */
  private abandonStatement(): void {
    const { open, stack, calls, isSound } = this.memory;
    if (!isSound) {
      this.reset();
      return;
    }
    for (const segment of [open, stack, calls]) segment.truncate(0);
    this.interpreter.storage.rollBack();
    this.dropStatement();
    this.beginStatement();
  }

  private finish(source: Source): "done" {
    if (this.words[R.atPrompt]) return "done";
    const { opening, opener } = this.reader;
    if (opening !== undefined) {
      const message = `the file ends before this ${glyphOf(opener)} has its closing ${glyphOf(CLOSERS.get(opener) ?? 0)}`;
      throw new ProgramError(message, this.inspector.placeOf(opening));
    }
    const { stack } = this.interpreter;
    if (stack.depth > 0) {
      const { file, line } = source.placeAt(source.text.trimEnd().length - 1);
      const message = `${plural(stack.depth, "number")} left on the stack: ${stack.list(LEFTOVERS_SHOWN)}`;
      this.system.report({ kind: "warning", message, file, line });
    }
    return "done";
  }
}
