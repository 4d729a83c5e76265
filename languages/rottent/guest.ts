// Reads a statement, runs it, and goes on to the next: the same for a file and for the prompt.
import {
  type Grant,
  type Guest,
  GuestText,
  glyphOf,
  MachineFault,
  type Pause,
  ProgramError,
  plural,
  type Source,
  type System,
} from "../../firmware/guest.ts";
import { EARLIER_LINE, Inspector } from "./inspector.ts";
import { Interpreter } from "./interpreter.ts";
import { Memory, R } from "./memory.ts";
import { Reader } from "./reader.ts";
import { CLOSERS } from "./symbols.ts";

const STATEMENT_WORK = 40;
const LEFTOVERS_SHOWN = 8;

export class Rottent implements Guest {
  readonly text: GuestText;
  readonly views: Inspector;
  private readonly words: Int32Array;
  private readonly memory: Memory;
  private readonly reader: Reader;
  private readonly interpreter: Interpreter;

  constructor(
    private readonly system: System,
    grant: Grant,
  ) {
    this.words = system.ram.words;
    this.text = new GuestText(system, R);
    this.memory = new Memory(system.ram, grant, system.fuel);
    this.reader = new Reader(this.memory, system.fuel);
    this.interpreter = new Interpreter(system, this.memory);
    this.views = new Inspector(this.memory, this.interpreter, this.text);
  }

  run(): Pause | "done" {
    const { words } = this;
    for (;;) {
      if (!words[R.running]) {
        const { source } = this.text;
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
      if (!words[R.statementHasMacro]) {
        this.system.outside?.ranBytes(this.memory.code.length - words[R.statementStart]);
        this.dropStatement();
      }
      this.beginStatement();
      this.text.settle();
      this.system.fuel.work(STATEMENT_WORK);
    }
  }

  check(): void {
    if (!this.memory.isSound) throw new MachineFault("Rottent's registers are damaged");
  }

  begin(): void {
    this.text.reach(0);
    this.words[R.statementPosition] = this.isOpen() ? EARLIER_LINE : this.text.position;
  }

  isOpen(): boolean {
    return this.memory.open.length > 0;
  }

  names(): string[] {
    return this.views.names().map((name) => `#${name}`);
  }

  /** Neither the code nor `here` ever shrinks from one line to the next. */
  mark(): number {
    return this.words[R.here] + this.words[R.statementStart];
  }

  depth(): number {
    return this.memory.stack.length;
  }

  reset(): void {
    this.memory.reset();
    this.interpreter.storage.reset();
    this.interpreter.forget(0);
    this.beginStatement();
  }

  /** What the statement created goes too, so that a runaway one leaves room to type the next. */
  abandon(): void {
    const { open, stack, calls } = this.memory;
    for (const segment of [open, stack, calls]) segment.truncate(0);
    this.interpreter.storage.rollBack();
    this.dropStatement();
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

  private finish(source: Source): "done" {
    if (this.text.atPrompt) return "done";
    const { opening, opener } = this.reader;
    if (opening !== undefined) {
      const message = `the file ends before this ${glyphOf(opener)} has its closing ${glyphOf(CLOSERS.get(opener) ?? 0)}`;
      throw new ProgramError(message, this.views.placeOf(opening));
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
