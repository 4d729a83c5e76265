// Reads a line, then defines or evaluates it, and goes on to the next: the same for a file and for the prompt.
import {
  type Grant,
  type Guest,
  GuestText,
  MachineFault,
  type Pause,
  ProgramError,
  type System,
} from "../../firmware/guest.ts";
import { Evaluator } from "./evaluator.ts";
import { Inspector } from "./inspector.ts";
import { Memory, Phase, R } from "./memory.ts";
import { formatNumber } from "./numbers.ts";
import { Reader } from "./reader.ts";
import { Kind, Records } from "./records.ts";
import { Stack } from "./stack.ts";

const WORD_WORK = 20;

export class Scotty implements Guest {
  readonly text: GuestText;
  readonly views: Inspector;
  private readonly words: Int32Array;
  private readonly memory: Memory;
  private readonly records: Records;
  private readonly stack: Stack;
  private readonly evaluator: Evaluator;

  constructor(
    private readonly system: System,
    grant: Grant,
  ) {
    this.words = system.ram.words;
    this.text = new GuestText(system, R);
    this.memory = new Memory(system.ram, grant);
    this.records = new Records(this.memory, system.fuel);
    this.stack = new Stack(this.memory);
    this.evaluator = new Evaluator(this.memory, this.records, this.stack, system.fuel);
    this.views = new Inspector(this.memory, this.records, this.stack, this.text);
  }

  run(): Pause | "done" {
    const { fuel } = this.system;
    const reader = new Reader(this.memory, this.records, this.stack, this.text.source);
    while (!fuel.tired) {
      const before = this.words[R.position];
      const stop = this.advance(reader);
      if (stop !== undefined) return stop;
      fuel.work(WORD_WORK + Math.abs(this.words[R.position] - before));
    }
    return "busy";
  }

  reset(): void {
    this.records.clear();
  }

  check(): void {
    if (!this.memory.isSound) throw new MachineFault("Scotty's registers are damaged");
  }

  abandon(): void {
    this.memory.keep(this.memory.line);
  }

  names(): string[] {
    return ["fun", ...this.views.names()];
  }

  mark(): number {
    return this.words[R.defined];
  }

  private advance(reader: Reader): Pause | "done" | undefined {
    switch (this.words[R.phase]) {
      case Phase.Idle:
        if (!reader.atEnd) reader.readHeading();
        else if (this.text.atPrompt) return "done";
        else throw new ProgramError("there is no final expression: a program's last line must be one");
        return undefined;
      case Phase.ReadOperand:
        reader.readOperand();
        return undefined;
      case Phase.ReadAfterOperand:
        if (reader.settleOperand()) this.useLine(reader);
        return undefined;
      default: {
        const stop = this.evaluator.run();
        return stop === "done" ? this.useValue() : stop;
      }
    }
  }

  private useLine(reader: Reader): void {
    const kind = this.records.kind(this.memory.line);
    if (kind === Kind.Expression && !reader.atEnd) {
      const place = this.text.place(this.words[R.linePosition]);
      throw new ProgramError("an expression comes before the last line: only definitions may", place);
    }
    if (kind === Kind.Function) {
      this.records.keepFunction();
      this.afterDefinition();
    } else this.evaluator.start();
  }

  private afterDefinition(): void {
    this.words[R.defined]++;
    this.text.settle();
  }

  private useValue(): "done" | undefined {
    const { memory, records, text } = this;
    this.system.outside?.ranText(text.source, this.words[R.linePosition], text.position);
    if (records.kind(memory.line) === Kind.Variable) {
      records.keepVariable(this.evaluator.value);
      this.afterDefinition();
      return undefined;
    }
    this.system.console.print(`${formatNumber(this.evaluator.value)}\n`);
    memory.keep(memory.line);
    return "done";
  }
}
