import type { Board } from "../board/board.ts";
import type { Diagnostic } from "../board/errors.ts";
import { Fuel } from "../board/fuel.ts";
import { EXIT_CODE, registersIn } from "../board/memory-map.ts";
import type { Ram } from "../board/ram.ts";
import { Random } from "../board/random.ts";
import type { Notes } from "../board/records.ts";
import { Console } from "../console/console.ts";
import { showDiagnostic } from "../console/diagnostics.ts";
import { Input } from "../console/input.ts";
import { LineEditor } from "../console/line-editor.ts";
import { Devices } from "../devices/devices.ts";
import { KeyRing } from "../devices/key-ring.ts";
import type { Instruments } from "../memory/heap.ts";
import type { CodeLines } from "./code-lines.ts";
import { Loan } from "./loan.ts";
import type { OutsideUse } from "./outside-use.ts";
import { Sources } from "./sources.ts";

export enum ExitCode {
  Success = 0,
  Error = 1,
  Usage = 2,
  OutOfMemory = 3,
  StepLimit = 4,
  Break = 130,
}

const { exitCode } = registersIn(EXIT_CODE, ["exitCode"]);

/** The firmware's services, as the shell and every language use them. Each is a view of RAM. */
export class System {
  readonly ram: Ram;
  readonly fuel = new Fuel();
  readonly console: Console;
  readonly keys: KeyRing;
  readonly editor: LineEditor;
  readonly input: Input;
  readonly devices: Devices;
  readonly random: Random;
  readonly sources: Sources;
  readonly loan: Loan;
  /** How often translated code has been entered, in any language. It is the host's own record, for tests. */
  translatedRuns = 0;
  /** For a budget to set, before a file starts. */
  instruments: Instruments = {};
  outside?: OutsideUse;
  /** For an editor to set. */
  codeLines?: CodeLines;

  constructor(readonly board: Board) {
    this.ram = board.ram;
    this.console = new Console(board, this.fuel);
    this.keys = new KeyRing(board.ram);
    this.editor = new LineEditor(board, this.console, this.keys, this.fuel);
    this.input = new Input(board, this.console, this.keys, this.editor);
    this.devices = new Devices(board.ram);
    this.loan = new Loan(board, this.editor.history);
    this.random = new Random(board.ram);
    this.sources = new Sources(board, (diagnostic) => this.report(diagnostic));
  }

  /** Shows a warning or an error on the screen, and tells the host. Languages throw their errors instead. */
  report(diagnostic: Diagnostic): void {
    this.board.report(diagnostic);
    showDiagnostic(this.console, diagnostic);
  }

  note(changes: Partial<Notes>): void {
    this.board.notes = { ...this.board.notes, ...changes };
  }

  /** What the machine ends with. A language sets it before it asks to exit. */
  get exitCode(): number {
    return this.ram.words[exitCode];
  }

  set exitCode(code: number) {
    this.ram.words[exitCode] = code;
  }
}
