// What the host keeps for the user, outside RAM. None of it changes what a program does, or the RAM that it needs.

/**
 * - `functions`: some of a program. They come back beside the rest.
 * - `code`: a program that comes back beside any newer functions. Its top level takes the place of the present one.
 * - `program`: all of one, which takes the place of the present one.
 * - `block`: one that was still open at the prompt.
 * - `guest`: what was defined at a guest language's prompt.
 * - `text`: what came back from the user's own editor, and need not load.
 */
export const KEPT_KINDS = ["functions", "code", "program", "block", "guest", "text", "file"] as const;

/** Text that was dropped or replaced. */
export interface Kept {
  readonly kind: (typeof KEPT_KINDS)[number];
  /** Of the file, of the language, or of what the code defines. */
  readonly name: string;
  /** What happened to it. It finishes the phrase "as it was before …". */
  readonly cause: string;
  /** A file's own; otherwise text, in UTF-8. */
  readonly bytes: Uint8Array;
  /** For `functions`: how many parts of the program came before the first. */
  readonly place?: number;
  /** The program RAM that it had, if the host has changed that. */
  readonly ram?: number;
}

/** What `undo` can bring back. */
export interface UndoRecord {
  /** In the order that `undo` takes them. */
  readonly entries: readonly Kept[];
  keep(kept: Kept, turn?: "next" | "last"): void;
  remove(kept: Kept): void;
}

/** Checksums, by the file's name. */
export type Checksums = readonly (readonly [name: string, checksum: number])[];

/** The text of what has been defined at a guest's prompt. */
export interface Transcript {
  readonly language: string;
  /** The lines that defined something. */
  readonly defined: string;
  /** As `defined`, but also with the lines that left the values now on the stack. Empty if no such line is missing. */
  readonly withValues: string;
  /** The lines of a construct that is open, and how many characters of them stand whatever follows. */
  readonly open: string;
  readonly settled: number;
  /** The last line, if it defined nothing. */
  readonly last: string;
  /** `defined`, as it was last saved or loaded. */
  readonly saved: string;
}

/** The last lines that were pasted on a screen. */
export interface Paste {
  readonly text: string;
  /** Once it has all been read: its functions that were stored just as they were pasted. */
  readonly arrived?: readonly string[];
  /** It has top-level lines that were not kept, and `save` has yet to say so. */
  readonly isLoose?: boolean;
  /** The screen has mentioned `keep`, for this text or for an earlier piece of it. */
  readonly isOffered?: boolean;
}

/** What is known about the work in RAM. It is plain data, replaced and never changed, so a snapshot can share it. */
export interface Notes {
  /** The `#!/` line of the file that was loaded, with its end. */
  readonly hostLine: string;
  /** The files that this work was loaded from or saved to, as they were then. */
  readonly ownFiles: Checksums;
  /** Of the program's text, when all of it was last in a file. */
  readonly savedChecksum: number;
  /** The files that a guest is reading, as they were when it began. */
  readonly filesBeingRead: Checksums;
  readonly transcript: Transcript;
  /** Definitions that are being read back into a guest, as if typed. */
  readonly returning: string;
  /** The languages whose prompts were left with definitions that no file holds. */
  readonly leftUnsaved: readonly string[];
  /** What the next prompt starts with. */
  readonly offeredLine: string;
  readonly paste?: Paste;
  /** Text from the user's own editor that did not load, and the program that it was to replace. */
  readonly refused?: { readonly bytes: Uint8Array; readonly program: string };
  /** The bytes of the history, while an application has their place in RAM. */
  readonly historySetAside?: Uint8Array;
}

export const NO_TRANSCRIPT: Transcript = {
  language: "",
  defined: "",
  withValues: "",
  open: "",
  settled: 0,
  last: "",
  saved: "",
};

export const NO_NOTES: Notes = {
  hostLine: "",
  ownFiles: [],
  savedChecksum: 0,
  filesBeingRead: [],
  transcript: NO_TRANSCRIPT,
  returning: "",
  leftUnsaved: [],
  offeredLine: "",
};

export function checksumFor(checksums: Checksums, name: string): number | undefined {
  return checksums.find(([file]) => file === name)?.[1];
}

export function keptText(kind: Kept["kind"], name: string, cause: string, text: string): Kept {
  return { kind, name, cause, bytes: new TextEncoder().encode(text) };
}

export function textIn({ bytes }: Kept): string {
  return new TextDecoder().decode(bytes);
}

/** What it is, to stand in a sentence. */
export function titleOf({ kind, name }: Kept): string {
  if (kind === "guest") return `the ${name} definitions`;
  if (kind === "block") return `the open block ${name}`;
  return kind === "program" ? `the program with ${name}` : name;
}
