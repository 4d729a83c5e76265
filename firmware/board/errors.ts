import { plural, withCommas } from "../text/wording.ts";

/** Where something happened. Every part is optional: a line at the prompt has no file. */
export interface Place {
  file?: string;
  /** The line in `file`, from 1. */
  line?: number;
  /** The place in the program's own terms, such as "main() line 3". */
  within?: string;
  /** The text of the line. */
  source?: string;
  /** Where in `source` to put a mark, from 0. */
  column?: number;
}

export type DiagnosticKind = "warning" | "error" | "memory" | "steps" | "break" | "fault";

export interface Diagnostic extends Place {
  kind: DiagnosticKind;
  message: string;
  /** Further lines, such as what holds the most memory. */
  notes?: string[];
  /** For "memory". The diagnostic is sent while the state that failed is still in RAM. */
  shortfall?: { what: string; wanted: number; free: number };
  /** For a fault: the host exception behind it. Never shown to users. */
  cause?: unknown;
}

/** A mistake in the user's program or command. Without a place, the running program is asked for one. */
export class ProgramError extends Error {
  constructor(
    message: string,
    public place?: Place,
  ) {
    super(message);
  }
}

export class OutOfMemory extends ProgramError {
  /** `what` finishes the phrase "out of memory for …". `wanted` and `free` are in bytes. */
  constructor(
    readonly what: string,
    readonly wanted: number,
    readonly free: number,
  ) {
    super(`out of memory for ${what}: wanted ${plural(wanted, "byte")}, ${withCommas(Math.max(free, 0))} free`);
  }
}

/** Firmware data makes no sense, as after a stray poke. The machine resets. */
export class MachineFault extends Error {}
