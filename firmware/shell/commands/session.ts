// What commands work with: the shell's program, their arguments, and the function that is being edited.

import { ProgramError } from "../../board/errors.ts";
import { EDIT_REGISTERS, registersIn, type Span } from "../../board/memory-map.ts";
import { isText, pointsToString, Tag, typeName } from "../../memory/cells.ts";
import type { Inspector } from "../../monotronian/inspector.ts";
import type { Workspace } from "../../monotronian/memory/workspace.ts";
import type { Runtime } from "../../monotronian/runtime.ts";
import type { FunctionSpan } from "../../monotronian/syntax/outline.ts";
import type { Loader } from "../../system/loader.ts";
import type { HelpEntry } from "../../system/program.ts";
import { say } from "../../system/prompt.ts";
import type { System } from "../../system/system.ts";
import { didYouMean } from "../../text/nearest.ts";
import type { Work } from "../work.ts";

const R = registersIn(EDIT_REGISTERS, [
  /** Counting the program's functions from 1; 0 for none. */
  "function",
  "line",
  "inserts",
]);

/** What `help` and Tab know of a command. */
export interface CommandEntry extends HelpEntry {
  /** Without brackets, its first argument may be a file's name with no quotes. */
  readonly takesFile?: boolean;
}

export interface Edit {
  readonly line: number;
  /** The new line goes after `line`, rather than in its place. */
  readonly inserts: boolean;
}

export class Session {
  readonly space: Workspace;
  readonly system: System;

  constructor(
    readonly runtime: Runtime,
    readonly inspector: Inspector,
    readonly loader: Loader,
    readonly work: Work,
    readonly commands: readonly CommandEntry[],
  ) {
    this.space = runtime.space;
    this.system = runtime.space.system;
  }

  get count(): number {
    return this.runtime.lineValues.length;
  }

  /** The function that was last defined, listed or changed. */
  get current(): FunctionSpan | undefined {
    return [...this.space.code.functions.values()][this.space.words[R.function] - 1];
  }

  makeCurrent(name: string | undefined): void {
    this.space.words[R.function] = [...this.space.code.functions.keys()].indexOf(name ?? "") + 1;
  }

  get edit(): Edit {
    return { line: this.space.words[R.line], inserts: this.space.words[R.inserts] !== 0 };
  }

  set edit({ line, inserts }: Edit) {
    this.space.words[R.line] = line;
    this.space.words[R.inserts] = Number(inserts);
  }

  tag(index: number): Tag {
    return this.space.bytes[this.runtime.lineValues[index]];
  }

  /** `what` names the argument in the error, with its article. */
  integer(index: number, what: string): number {
    if (this.tag(index) !== Tag.Integer) throw this.wrongType(index, what);
    return this.space.payload(this.runtime.lineValues[index]);
  }

  text(index: number, what: string): string {
    if (!isText(this.tag(index))) throw this.wrongType(index, what);
    return this.textIn(index);
  }

  function(index: number): FunctionSpan {
    if (!pointsToString(this.tag(index))) throw this.wrongType(index, "a function");
    const name = this.textIn(index);
    const span = this.space.code.functions.get(name);
    if (!span)
      throw new ProgramError(
        `the program has no function named ${name}${didYouMean(name, this.space.code.functions.keys())}`,
      );
    return span;
  }

  /** Confirms a change, on a screen only. */
  say(text: string): void {
    say(this.system, text);
  }

  /** All the RAM that the shell's program and variables leave. */
  freeRam(): Span {
    this.runtime.stop();
    this.system.devices.lend();
    return this.space.compact();
  }

  warnIfHidingCommand(name: string): void {
    // Scripts that are older than this command had no warning for its name.
    if (name === "undo" && !this.system.board.settings.interactive) return;
    if (!this.commands.some((command) => command.name === name)) return;
    const message = `${name}() hides the command, which is still there as ${name.toUpperCase()}`;
    this.system.report({ kind: "warning", message });
  }

  private textIn(index: number): string {
    const { strings, ram } = this.space;
    const cell = this.runtime.lineValues[index];
    return ram.text(strings.startIn(cell), strings.lengthIn(cell));
  }

  private wrongType(index: number, what: string): ProgramError {
    return new ProgramError(`expected ${what}, not ${typeName(this.tag(index))}`);
  }
}
