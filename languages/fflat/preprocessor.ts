// The commands that start a line and take the rest of it.
import { ProgramError, type System } from "../../firmware/guest.ts";
import { isBytecode } from "./bytecode.ts";
import { type Cursor, Mode } from "./cursor.ts";
import { chooseDialect, dialectIn, dialectNamed } from "./dialect.ts";
import { type Files, MAIN_FILE, type Request } from "./files.ts";
import { R } from "./registers.ts";
import type { Vocabulary } from "./vocabulary.ts";

const PRELUDE = "<prelude>";
const ONLY = ".only-";

export const COMMANDS: readonly string[] = [
  ...[".load", ".include", ".import", ".m", ".ff", ".ffp", ".dialect"],
  ...[`${ONLY}2022`, `${ONLY}present`],
];

export class Preprocessor {
  private readonly words: Int32Array;

  constructor(
    private readonly system: System,
    private readonly files: Files,
    private readonly cursor: Cursor,
    private readonly macros: Vocabulary,
  ) {
    this.words = system.ram.words;
  }

  /** The cursor is just past the command. */
  obey(command: string): "fuel" | undefined {
    const { words, cursor } = this;
    const { fuel } = this.system;
    // A `.load` is a step, or files that load each other many times over would escape the step limit.
    if (command === ".load") {
      if (fuel.left === 0) {
        words[R.position] = words[R.token];
        return "fuel";
      }
      fuel.left--;
    }
    words[R.inLine] = 1;
    if (command === ".m" || command === ".ff") this.startMacro();
    else if (command === ".ffp") this.startMacroWithPrelude();
    else if (command === ".dialect") this.setDialect();
    else if (!command.startsWith(ONLY)) this.load(command);
    else if (command !== ONLY + dialectIn(words)) cursor.takeRestOfLine();
    return undefined;
  }

  private startMacro(): void {
    const { words } = this;
    words[R.mode] = Mode.Macro;
    words[R.macroEnd] = this.cursor.lineEnd;
    if (words[R.inPrelude] !== 0) this.macros.code.suspend();
  }

  /** After the prelude, reading comes back to the `.ffp`, and finds that it has been imported. */
  private startMacroWithPrelude(): void {
    const from = { file: this.words[R.file], position: this.words[R.token] };
    if (!this.enter(".ffp", { path: PRELUDE, isImport: true, forMacros: true, from })) this.startMacro();
  }

  /** The prompt and the main file can change the dialect. A file that they name must agree with it. */
  private setDialect(): void {
    const dialect = dialectNamed(this.cursor.takeRestOfLine().split(/\s/)[0]);
    if (!dialect) throw new ProgramError(".dialect needs 2022 or present after it");
    const isForced = this.system.board.settings.dialect !== undefined;
    const mayChange = this.cursor.source.file === undefined || (this.words[R.file] === MAIN_FILE && !isForced);
    if (mayChange) chooseDialect(this.words, dialect);
    const actual = dialectIn(this.words);
    if (dialect === actual || isForced) return;
    throw new ProgramError(`this file is in the ${dialect} dialect, but the program is in the ${actual} one`);
  }

  private load(command: string): void {
    const { words } = this;
    const path = this.cursor.takeRestOfLine();
    if (path === "") throw new ProgramError(`${command} needs the name of a file`);
    const from = { file: words[R.file], position: words[R.position] };
    this.enter(command, { path, isImport: command !== ".load", forMacros: words[R.inPrelude] !== 0, from });
  }

  /** False when the file need not be read. */
  private enter(command: string, request: Request): boolean {
    const file = this.files.enter(request);
    if (file === undefined) return false;
    const source = this.files.sourceOf(file);
    if (isBytecode(source)) throw new ProgramError(`${command} needs source text, and ${request.path} is bytecode`);
    this.cursor.goTo({ file, position: source.start });
    return true;
  }
}
