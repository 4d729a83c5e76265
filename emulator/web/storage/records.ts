// What the page keeps in IndexedDB. docs/storage.md describes it; a later release must still read all of it.
import { isRamSize } from "../../machine/ram-size.ts";
import { type KeptEntry, readKeptEntry } from "../../machine/undo-history.ts";
import type { Work } from "../computer/work.ts";

const WORK_VERSION = 1;
const FILE_VERSION = 1;
const KEPT_VERSION = 1;
const KEPT_PREFIX = "kept-";

export type StoreName = "files" | "work";

/** Each reader checks its own setting, and the others are kept as they are. */
export type Settings = Readonly<Record<string, unknown>>;

export interface WorkRecord extends Work {
  readonly version: typeof WORK_VERSION;
  /** Milliseconds since 1970. */
  readonly savedAt: number;
  /** "autosave". The first release also stored work that it had set aside, with the cause here. */
  readonly reason: string;
  readonly ram: number;
  readonly settings: Settings;
}

export const AUTOSAVE = "autosave";

export function workRecord(work: Work, ram: number, settings: Settings): WorkRecord {
  return { ...work, version: WORK_VERSION, savedAt: Date.now(), reason: AUTOSAVE, ram, settings };
}

/** Undefined when it is damaged, or of a version that this release does not know. */
export function readWorkRecord(value: unknown): WorkRecord | undefined {
  if (!isObject(value) || value.version !== WORK_VERSION) return undefined;
  const { savedAt, reason, ram, settings, program, draft, history } = value;
  if (typeof savedAt !== "number" || typeof ram !== "number" || !isRamSize(ram) || !isObject(settings))
    return undefined;
  if (!isString(reason) || !isString(program) || !isString(draft)) return undefined;
  if (!Array.isArray(history) || !history.every(isString)) return undefined;
  const extras = readExtras(value);
  return extras && { version: WORK_VERSION, savedAt, reason, ram, settings, program, draft, history, ...extras };
}

/** The fields that a record may lack. */
function readExtras({ line, guest, ownFiles }: Record<string, unknown>): Partial<Work> | undefined {
  const isGuest = isObject(guest) && isString(guest.language) && isString(guest.text);
  const isPair = (pair: unknown): boolean => Array.isArray(pair) && isString(pair[0]) && typeof pair[1] === "number";
  if (line !== undefined && !isString(line)) return undefined;
  if (guest !== undefined && !isGuest) return undefined;
  if (ownFiles !== undefined && !(Array.isArray(ownFiles) && ownFiles.every(isPair))) return undefined;
  return { line, guest, ownFiles } as Partial<Work>;
}

export function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export function keptKey(id = newKey()): string {
  return KEPT_PREFIX + id;
}

export function isKeptKey(key: string): boolean {
  return String(key).startsWith(KEPT_PREFIX);
}

export function keptRecord(entry: KeptEntry): unknown {
  return { ...entry, version: KEPT_VERSION, bytes: entry.bytes.slice() };
}

export function readKeptRecord(value: unknown): KeptEntry | undefined {
  return isObject(value) && value.version === KEPT_VERSION ? readKeptEntry(value) : undefined;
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
