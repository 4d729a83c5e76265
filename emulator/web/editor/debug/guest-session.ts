// A guest under the debugger. It goes by the machine's own steps, each a loop's turn or a call.
import type { Diagnostic } from "../../../../firmware/board/errors.ts";
import { CodeLines } from "../../../../firmware/system/code-lines.ts";
import type { Computer } from "../../computer/computer.ts";
import { Language } from "../model/language.ts";
import type { Script } from "../model/survey.ts";
import { type Move, type Scene, Session } from "./session.ts";

export class GuestSession extends Session {
  readonly moves: readonly Move[] = ["on", "into"];
  private readonly definitions: ReadonlyMap<string, number>;
  private readonly codeLines = new CodeLines();
  private last?: Scene;

  constructor(computer: Computer, script: Script) {
    super(computer, script);
    this.definitions = new Language(this.firmware.languageFor(script.file ?? "")).definitionsIn(script.text);
    this.firmware.system.codeLines = this.codeLines;
    computer.step(0);
  }

  override get moment(): string {
    return `${super.moment} ${this.computer.idle}`;
  }

  make(move: Move): void {
    if (move === "on") this.computer.resume();
    else this.computer.step();
  }

  scene(): Scene {
    if (this.last) return this.last;
    const { calls, variables } = this.firmware.inspect();
    const shown = calls.map((title) => ({ title, variables: (): [] => [] }));
    const { file, line } = this.firmware.locate();
    const elsewhere = file === undefined || file === this.script.file ? undefined : `${file}:${line}`;
    return { line: this.line, elsewhere, calls: shown, deeper: 0, globals: variables };
  }

  override close(): void {
    this.firmware.system.codeLines = undefined;
    super.close();
  }

  protected override end(failure?: Diagnostic): void {
    if (failure && failure.kind !== "fault") this.last = this.scene();
    super.end(failure);
    // Or the prompt would take no keys.
    this.computer.resume();
  }

  private get line(): number | undefined {
    const { file, line, within } = this.firmware.locate();
    const { tokens = [], running = 0 } = (within && this.firmware.code()) || {};
    for (const { start, end, part, line: own, source } of tokens) {
      const isBare = own === undefined && source === undefined;
      if (!isBare || running < start || running >= end) continue;
      return this.codeLines.lineAt(start) ?? this.definitions.get(part.toLowerCase());
    }
    return file === this.script.file ? line : undefined;
  }
}
