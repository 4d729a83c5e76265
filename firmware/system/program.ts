// What a language gives the loader, and what it gets.
import type { Place } from "../board/errors.ts";
import type { Pause } from "../board/fuel.ts";
import type { Span } from "../board/memory-map.ts";
import type { Region } from "../memory/regions.ts";
import type { System } from "./system.ts";

export interface HelpEntry {
  /** What `help NAME` looks for, in any letter case. */
  readonly name: string;
  /** The heading that `help` lists it under. */
  readonly group: string;
  /** How it is written, such as `len(collection)` or `DUP ( a -- a a )`. */
  readonly usage: string;
  readonly summary: string;
  /** Lines that run without error at a fresh prompt. A test types them. */
  readonly example: string;
}

/** A loadable language. */
export interface Program {
  /** The command that starts its prompt, and the value of `--lang`. */
  readonly name: string;
  readonly title: string;
  /** One or two sentences, naming its author. */
  readonly summary: string;
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  /** The one among those that `compile`'s output has. */
  readonly compiledExtension?: string;
  /** What `help` shows at its prompt. */
  readonly help: readonly HelpEntry[];
  /** A few lines for its prompt, shown by `help` at the Monotronian prompt. With no prompt, how to run a file, or empty. */
  readonly example: string;
  /** It reads `Source.replaced`, so the loader gives no warnings about the code page. */
  readonly readsUnicode?: boolean;
  /** Its heap heeds `System.instruments`, so a budget can estimate its need in one run. */
  readonly isGauged?: boolean;
  /** Its files are images for a processor, not text, and it has no prompt. */
  readonly machineCode?: MachineCode;
  /** What `save` writes at its prompt, if the definitions alone are no program. `last` is the line run since, if any. */
  asFile?(definitions: string, last: string): string;
  /** Tables to burn into ROM at `address`. */
  rom?(address: number): Uint8Array;
  /** Makes a view of a process whose state is, or is about to be, in RAM. It must write nothing. */
  attach(system: System, grant: Grant): Process;
  /** What `monotron compile` prints. It may use the grant as it likes, and is bounded by `maxSteps`. */
  compile?(system: System, grant: Grant, file: string, maxSteps: number): string;
}

export interface MachineCode {
  /** Throws a `ProgramError` that says why these bytes cannot be run. */
  check(name: string, bytes: Uint8Array): void;
  /** The bytes were surely meant to be run, whatever their name. */
  isMeant(bytes: Uint8Array): boolean;
  /** Period speed. The process counts its cycles in `Fuel.cycles`. */
  readonly cyclesPerFrame: number;
}

/** The program RAM that a process may use. Its contents are left over from before. */
export interface Grant extends Span {
  /** Where `Program.rom` was burned. */
  readonly romAddress: number;
}

/** What the lab shows of a paused program. */
export interface Inspection {
  /** Innermost first; at most 100. */
  calls: string[];
  /** Names and values, stacks included; at most 200, each cut to a line. */
  variables: { name: string; value: string }[];
}

/** One token of a program, where it lies in RAM. Neighbours with the same `part` and `line` make a line. */
export interface CodeToken extends Span {
  readonly name: string;
  /** The function, word or file that it is in. */
  readonly part: string;
  readonly line?: number;
  /** The text of its line. Without one, the tokens' names spell the line. */
  readonly source?: string;
  /** For a language with short and plain tokens: what it would take if plain, and how a short one is read. */
  readonly plainSize?: number;
  readonly remark?: string;
}

/** What the lab lists. */
export interface CodeView {
  /** In order. They are read only when the code has changed, so give a generator. */
  readonly tokens: Iterable<CodeToken>;
  /** The offset of a byte of the token that is running; else 0. */
  readonly running: number;
}

/** Why a program holds so much. In each list the largest come first. */
export interface Blame {
  /** The live data, by the line of the file that allocated it. */
  lines: { line: number; bytes: number }[];
  /** The call stack, by the functions on it. */
  stack: { name: string; frames: number; bytes: number }[];
  /** Savings, as sentences. */
  advice: string[];
}

/** Anything in program RAM that can account for itself. None of this may write to RAM. */
export interface Inspectable {
  /** Where the program is now, or where it just failed. */
  locate(): Place;
  /** The parts that are in use, in any order and not overlapping. The rest is free. */
  regions(): Region[];
  /** What the byte at an offset belongs to, in more detail than its region's name; else undefined. */
  describe(offset: number): string | undefined;
  inspect(): Inspection;
  code?(): CodeView;
  /** The variables that hold memory, largest first. */
  holdings?(): { name: string; bytes: number }[];
  /** Just after memory was refused, if a record of allocations was kept. */
  blame?(): Blame | undefined;
}

/**
 * A running file or prompt. All its state is in the grant and in PROCESS_REGISTERS (zeroed before it starts):
 * at any pause, or between any two of these calls, the loader may drop it and attach another.
 * Mistakes are thrown as `ProgramError` or `OutOfMemory`.
 */
export interface Process extends Inspectable {
  /** Gets ready to run `system.sources.mainFile`. */
  startFile(args: readonly string[]): void;
  /** Runs until a pause, or the file or line is `done`, or the program asks to `exit`. */
  run(): Pause | "done" | "exit";
  /** Absent for a language that only runs files. */
  readonly prompt?: ProcessPrompt;
}

/** The loader reads the lines, and itself answers `help`, `list`, `save`, `load`, `undo` and `bye` when no construct is open. */
export interface ProcessPrompt {
  start(): void;
  /** Gets ready to run `system.sources.promptLine()`. */
  acceptLine(): void;
  /** A construct is open, and the next line continues it. */
  isOpen(): boolean;
  /** After an error or Break: drops the line and any open construct. It must not fail. */
  recover(): void;
  /** The names that Tab can complete. */
  words(): string[];
  /** A number that changes when something is defined or forgotten. */
  mark(): number;
  /** How many values are on its stack. */
  depth(): number;
  /** Earlier lines and those that have just been read, as one text that reads as they did. */
  join(earlier: string, lines: string): string;
}
