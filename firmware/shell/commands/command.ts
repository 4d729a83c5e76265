import type { Report } from "../../console/pager.ts";
import type { CommandEntry, Session } from "./session.ts";

/** What the shell does once a command's `run` is over. */
export type Sequel =
  /** A program has been started, in the shell's workspace or by the loader. */
  | "program"
  | "guest"
  /** `Session.edit` says which line is wanted. */
  | "line"
  /** The user's own editor has been opened. */
  | "editor"
  /** `beginSave` has been called. */
  | "save"
  /** There is no report this time. */
  | "done"
  /** The command's value. */
  | { function: string };

export interface Command extends CommandEntry {
  readonly least: number;
  readonly most: number;
  /** A name as its first argument means the function, even when a variable hides that; and `top`, the top level. */
  readonly takesFunction?: boolean;
  // biome-ignore lint/suspicious/noConfusingVoidType: most commands have no sequel
  run?(session: Session): Sequel | undefined | void;
  /** What it prints. It may be asked again at any time, so it changes nothing. */
  report?(session: Session): Report;
}
