// What commands work with: the shell's program, their arguments, and the function that is being edited.

import { ProgramError } from "../../board/errors.ts";
import { EDIT_REGISTERS, registersIn, type Span } from "../../board/memory-map.ts";
import { isText, pointsToString, Tag, typeName } from "../../memory/cells.ts";
import type { Inspector } from "../../monotronian/inspector.ts";
import type { Workspace } from "../../monotronian/memory/workspace.ts";
import type { Runtime } from "../../monotronian/runtime.ts";
import type { Loader } from "../../system/loader.ts";
import type { HelpEntry } from "../../system/program.ts";
import { say } from "../../system/prompt.ts";
import type { System } from "../../system/system.ts";
import { didYouMean } from "../../text/nearest.ts";
import { type Section, sectionNamed, soleSection, TOP_LEVEL } from "../sections.ts";
import type { Work } from "../work.ts";

const R = registersIn(EDIT_REGISTERS, [
  /** Counting the program's functions from 1; 0 for none, or `AT_TOP_LEVEL`. */
  "function",
  "line",
  "inserts",
]);
const AT_TOP_LEVEL = -1;
/** Scripts that are older than these commands had no warning for their names. */
const LATER_COMMANDS = ["undo", "keep"];

/** What `help`, Tab and `keep` know of a command. */
export interface CommandEntry extends HelpEntry {
  /** Without brackets, its first argument may be a file's name with no quotes. */
  readonly takesFile?: boolean;
  /** The rest of the line is its one argument, as it stands. */
  readonly takesText?: boolean;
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

  /** What was last defined, listed or changed; or else all that there is. */
  get current(): Section | undefined {
    const { code, words } = this.space;
    const name = words[R.function] === AT_TOP_LEVEL ? TOP_LEVEL : [...code.functions.keys()][words[R.function] - 1];
    return name === undefined ? soleSection(code) : sectionNamed(code, name);
  }

  makeCurrent(name: string | undefined): void {
    const { code, words } = this.space;
    words[R.function] = name === TOP_LEVEL ? AT_TOP_LEVEL : [...code.functions.keys()].indexOf(name ?? "") + 1;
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

  namesSection(index: number): boolean {
    return pointsToString(this.tag(index));
  }

  section(index: number): Section {
    if (!this.namesSection(index)) throw this.wrongType(index, "a function");
    const { code } = this.space;
    const name = this.textIn(index);
    const section = sectionNamed(code, name);
    if (section) return section;
    throw new ProgramError(`the program has no function named ${name}${didYouMean(name, code.functions.keys())}`);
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
    if (LATER_COMMANDS.includes(name) && !this.system.board.settings.interactive) return;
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
