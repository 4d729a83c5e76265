// What the page keeps in IndexedDB. docs/storage.md describes it; a later release must still read all of it.
import { isRamSize } from "../../machine/ram-size.ts";
import type { Work } from "../computer/work.ts";

const WORK_VERSION = 1;
const FILE_VERSION = 1;

/** Each reader checks its own setting, and the others are kept as they are. */
export type Settings = Readonly<Record<string, unknown>>;

export interface WorkRecord extends Work {
  readonly version: typeof WORK_VERSION;
  /** Milliseconds since 1970. */
  readonly savedAt: number;
  /** "autosave", or what made the machine drop this work. */
  readonly reason: string;
  readonly ram: number;
  readonly settings: Settings;
}

export const AUTOSAVE = "autosave";

export function workRecord(work: Work, reason: string, ram: number, settings: Settings = {}): WorkRecord {
  const { program, draft, history } = work;
  return { version: WORK_VERSION, savedAt: Date.now(), reason, ram, settings, program, draft, history };
}

/** Undefined when it is damaged, or of a version that this release does not know. */
export function readWorkRecord(value: unknown): WorkRecord | undefined {
  if (!isObject(value) || value.version !== WORK_VERSION) return undefined;
  const { savedAt, reason, ram, settings, program, draft, history } = value;
  if (typeof savedAt !== "number" || typeof ram !== "number" || !isRamSize(ram) || !isObject(settings))
    return undefined;
  if (!isString(reason) || !isString(program) || !isString(draft)) return undefined;
  if (!Array.isArray(history) || !history.every(isString)) return undefined;
  return { version: WORK_VERSION, savedAt, reason, ram, settings, program, draft, history };
}

export function fileRecord(bytes: Uint8Array): unknown {
  // A copy, because IndexedDB would store all of the buffer that a view lies in.
  return { version: FILE_VERSION, bytes: bytes.slice() };
}

export function readFileRecord(value: unknown): Uint8Array | undefined {
  return isObject(value) && value.version === FILE_VERSION && value.bytes instanceof Uint8Array
    ? value.bytes
    : undefined;
}

/** A record that cannot be read, as text to download. */
export function describeUnreadable(value: unknown): string {
  const plain = (_: string, part: unknown): unknown => (part instanceof Uint8Array ? [...part] : part);
  try {
    return JSON.stringify(value, plain, 1) ?? String(value);
  } catch {
    return String(value);
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function isString(value: unknown): value is string {
  return typeof value === "string";
}
