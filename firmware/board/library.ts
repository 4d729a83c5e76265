// What a user says about a language that has dialects and imports from a library, as f-flat-minor does.

export const DIALECTS = ["2022", "present"] as const;
export type Dialect = (typeof DIALECTS)[number];

export interface Library {
  /** Where imports are looked for, from the disk's root. With none, the language has places of its own. */
  readonly folders: readonly string[];
  /** Absent when the disk is all that there is. */
  readonly surroundings?: Surroundings;
}

/** What lies around a disk that is a folder. Names are from the disk's root, so those outside start with `../`. */
export interface Surroundings {
  /** The one name that a path goes by. It may lead out of the disk and back in. */
  nameOf(path: string): string;
  exists(name: string): boolean;
  /** Whether the name is outside the disk, but in a library folder. */
  isLent(name: string): boolean;
  /** For a name that is lent. Undefined when there is no such file. */
  read(name: string): Uint8Array | undefined;
}
