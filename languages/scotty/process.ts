// Reads a line, then defines or evaluates it, and goes on to the next: the same for a file and for the prompt.
import { MachineFault, type Place, ProgramError } from "../../firmware/board/errors.ts";
import type { Pause } from "../../firmware/board/fuel.ts";
import type { Region } from "../../firmware/memory/regions.ts";
import type { CodeView, Grant, Inspection, Process, ProcessPrompt } from "../../firmware/system/program.ts";
import type { Source } from "../../firmware/system/sources.ts";
import type { System } from "../../firmware/system/system.ts";
import { Evaluator } from "./evaluator.ts";
import { Inspector } from "./inspector.ts";
import { Memory, Phase, R } from "./memory.ts";
import { formatNumber } from "./numbers.ts";
import { Reader } from "./reader.ts";
import { Kind, Records } from "./records.ts";
import { Stack } from "./stack.ts";

const WORD_WORK = 20;

export class ScottyProcess implements Process {
  private readonly words: Int32Array;
  private readonly memory: Memory;
  private readonly records: Records;
  private readonly stack: Stack;
  private readonly evaluator: Evaluator;
  private readonly inspector: Inspector;

  readonly prompt: ProcessPrompt = {
    start: () => {
      this.records.clear();
      this.words[R.atPrompt] = 1;
    },
    acceptLine: () => {
      this.words[R.position] = 0;
    },
    isOpen: () => false,
    recover: () => (this.memory.isSound ? this.memory.keep(this.memory.line) : this.records.clear()),
    words: () => ["fun", ...this.inspector.names()],
  };

  constructor(
    private readonly system: System,
    grant: Grant,
  ) {
    this.words = system.ram.words;
    this.memory = new Memory(system.ram, grant);
    this.records = new Records(this.memory, system.fuel);
    this.stack = new Stack(this.memory);
    this.evaluator = new Evaluator(this.memory, this.records, this.stack, system.fuel);
    this.inspector = new Inspector(this.memory, this.records, this.stack, () => this.source());
  }

  startFile(): void {
    this.records.clear();
    this.words[R.position] = this.source().start;
  }

  run(): Pause | "done" {
    const { fuel } = this.system;
    if (!this.memory.isSound) throw new MachineFault("Scotty's registers are damaged");
    const reader = new Reader(this.memory, this.records, this.stack, this.source());
    while (!fuel.tired) {
      const before = this.words[R.position];
      const stop = this.advance(reader);
      if (stop !== undefined) return stop;
      fuel.work(WORD_WORK + Math.abs(this.words[R.position] - before));
    }
    return "busy";
  }

  locate(): Place {
    return this.inspector.locate();
  }

  regions(): Region[] {
    return this.inspector.regions();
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

  private advance(reader: Reader): Pause | "done" | undefined {
    switch (this.words[R.phase]) {
      case Phase.Idle:
        if (!reader.atEnd) reader.readHeading();
        else if (this.words[R.atPrompt]) return "done";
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
      const place = this.source().placeAt(this.words[R.linePosition]);
      throw new ProgramError("an expression comes before the last line: only definitions may", place);
    }
    if (kind === Kind.Function) this.records.keepFunction();
    else this.evaluator.start();
  }

  private useValue(): "done" | undefined {
    const { memory, records } = this;
    if (records.kind(memory.line) === Kind.Variable) {
      records.keepVariable(this.evaluator.value);
      return undefined;
    }
    this.system.console.print(`${formatNumber(this.evaluator.value)}\n`);
    memory.keep(memory.line);
    return "done";
  }
}
