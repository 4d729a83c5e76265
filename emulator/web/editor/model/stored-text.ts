// The editor's part of the autosave: its text for the program in RAM, which may not tokenise or fit.
import { isObject, type Settings } from "../../storage/records.ts";

/** A later format must take another key, since each release keeps the settings that it does not know. */
const KEY = "editor";
const VERSION = 1;

export interface StoredText {
  /** The file that was open, if it was not the program in RAM. */
  readonly file?: string;
  readonly text: string;
  /** The text that was last run, and the listing that the machine gave of it. */
  readonly ran: string;
  readonly listing: string;
}

export function settingsWith(stored: StoredText): Settings {
  return { [KEY]: { version: VERSION, ...stored } };
}

export function storedTextIn(settings: Settings): StoredText | undefined {
  const value = settings[KEY];
  if (!isObject(value) || value.version !== VERSION) return undefined;
  const { file, text, ran, listing } = value;
  if (typeof text !== "string" || typeof ran !== "string" || typeof listing !== "string") return undefined;
  return { file: typeof file === "string" ? file : undefined, text, ran, listing };
}

/** Text that was typed and never run, so that no program holds it. */
export function unrunTextIn(settings: Settings): string | undefined {
  const stored = storedTextIn(settings);
  return stored && stored.text !== stored.ran && stored.text.trim() !== "" ? stored.text : undefined;
}
