import type { Diagnostic } from "./errors.ts";
import type { Dialect, Library } from "./library.ts";
import type { Ram } from "./ram.ts";
import type { Checksums, Notes, UndoRecord } from "./records.ts";

export interface FileEntry {
  name: string;
  size: number;
  inRom?: boolean;
}

/** Named files. Names may hold `/`. A refusal or a failure is a `ProgramError` that says why. */
export interface Disk {
  /** Undefined when there is no such file. */
  read(name: string): Uint8Array | undefined;
  /** All or nothing. */
  write(name: string, bytes: Uint8Array): void;
  /** False when there is no such file. */
  remove(name: string): boolean;
  list(): FileEntry[];
  /** For a disk that stores behind the machine's back: how the last write of a file has fared. */
  stateOf?(name: string): WriteState;
}

export type WriteState = "storing" | "stored" | "failed";

/** The user's files in front of the ROM's. */
export interface Drive extends Disk {
  stateOf(name: string): WriteState;
  /** As `read`, without the ROM's. */
  readOwn(name: string): Uint8Array | undefined;
}

export type Engine = "auto" | "interpreter";

export const TOKEN_STYLES = ["short", "plain"] as const;
export type TokenStyle = (typeof TOKEN_STYLES)[number];

/** How the machine was set up. */
export interface Settings {
  /** Someone sits at a screen: lines are edited, long output is paged, and waiting takes real time. */
  readonly interactive: boolean;
  /** Ctrl-D at the prompt switches the machine off, as on a terminal. */
  readonly canPowerOff: boolean;
  /** How many rows the user can see at once, for paging. A terminal may change it at any time. */
  visibleRows: number;
  readonly seed: number;
  readonly engine: Engine;
  /** How Monotronian is stored. */
  readonly tokens: TokenStyle;
  /** Absent when each program is to show its own. */
  readonly dialect?: Dialect;
  readonly library?: Library;
  /** Code is translated after this many calls or turns. */
  readonly hotThreshold: number;
  /** Collect at every allocation, to flush out stale pointers. For tests. */
  readonly stressCollector: boolean;
}

/** What a user has typed and would not want to lose, as text. */
export interface SavedWork {
  program: string;
  /** A block or function that is still open at the prompt. */
  draft: string;
  /** Newest first. */
  history: string[];
  /** What is typed at a prompt, and has not been entered. */
  line?: string;
  /** The guest language whose prompt is open, and what was defined there. */
  guest?: { language: string; text: string };
  /** The files that `save` may replace without asking. */
  ownFiles?: Checksums;
}

/** The user's own editor. The host runs it between two slices. */
export interface TextEditor {
  open(bytes: Uint8Array): void;
  /** What the file holds once the editor has closed, and why that is not to be used, if it is not. Given once. */
  result(): { bytes: Uint8Array; problem?: string } | undefined;
}

/** All that the firmware knows of the world. */
export interface Board {
  readonly ram: Ram;
  readonly rom: Uint8Array;
  readonly disk: Drive;
  readonly settings: Settings;
  readonly undo: UndoRecord;
  readonly textEditor?: TextEditor;
  notes: Notes;

  /** Frames since boot. */
  frames(): number;
  /** Whether that frame has come. A virtual clock jumps to it. */
  reachFrame(frame: number): boolean;
  /** Local time, in seconds since 1970. It moves on with the frames. */
  calendar(): number;

  /** Moves keys that the host held back into the keyboard ring. */
  refillKeyboard(): void;
  /** No more keys will come, beyond those in the ring. */
  inputEnded(): boolean;
  /** The next key was pasted or piped, not pressed. */
  isTypedAhead(): boolean;

  /** One byte of what a program or command printed, without escapes. */
  output(byte: number): void;
  /** The top row of the text buffer is about to scroll away. */
  scrolling(): void;
  report(diagnostic: Diagnostic): void;
  /** A collection has just finished. */
  collected(liveBytes: number): void;
}
