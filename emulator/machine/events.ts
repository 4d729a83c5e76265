import type { Diagnostic } from "../../firmware/board/errors.ts";

/** A type, not an interface, as mitt needs an index signature. */
export type MachineEvents = {
  /** What programs and commands printed: no prompts, echo, escapes or wrapping, and no control codes but \n \r \t \b. */
  output: string;
  /** An error, a warning, Break or a machine fault. It is on the screen too. */
  diagnostic: Diagnostic;
  /** Row 0 of the screen is about to scroll away, and can still be read. */
  scroll: undefined;
  /** This many frames pass, with the synth as it is now. */
  time: number;
  /** The machine wrote or removed this file. */
  disk: string;
  /** A collection has finished, leaving this many live bytes in the heap. */
  collection: number;
  /** The machine has switched off, with this exit code. */
  end: number;
};
