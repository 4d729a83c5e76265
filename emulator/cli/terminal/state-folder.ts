// What a terminal leaves for the next start in the same folder. docs/storage.md describes the files.
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { keptEditedText } from "../../../firmware/shell/outside-editor.ts";
import { type KeptEntry, readKeptEntry } from "../../machine/undo-history.ts";
import { codeOfError } from "../failure.ts";
import { readHostFile, writeAtomically } from "../host-files.ts";

const VERSION = 1;
const HASH_LENGTH = 16;
const PRIVATE_FOLDER = 0o700;
export const BY_CLOSING = "the terminal closed";

/** `work` is what no file holds, and changes often. `undo` is the record, which may be large. */
export type StateKind = "work" | "undo";

export interface State {
  readonly entries: readonly KeptEntry[];
  /** What was typed and not entered. */
  readonly line?: string;
}

export interface LeftState {
  readonly file: string;
  readonly kind: StateKind;
  /** Absent when it is damaged, or from a later release. */
  readonly state?: State;
}

export function stateHome({ XDG_STATE_HOME, LOCALAPPDATA } = process.env, platform = process.platform): string {
  if (XDG_STATE_HOME && path.isAbsolute(XDG_STATE_HOME)) return XDG_STATE_HOME;
  if (platform === "win32") return LOCALAPPDATA ?? path.join(os.homedir(), "AppData", "Local");
  return path.join(os.homedir(), ...(platform === "darwin" ? ["Library", "Application Support"] : [".local", "state"]));
}

export function parseState(json: string): State | undefined {
  try {
    const { version, entries, line } = JSON.parse(json);
    if (version !== VERSION) return undefined;
    const read = (entries as { bytes: string }[]).map((entry) =>
      readKeptEntry({ ...entry, bytes: new Uint8Array(Buffer.from(entry.bytes, "base64")) }),
    );
    if (!read.every((entry) => entry !== undefined)) return undefined;
    return { entries: read, line: typeof line === "string" ? line : undefined };
  } catch {
    return undefined;
  }
}

/** Each process writes only its own files, so two terminals in one folder lose nothing to each other. */
export class StateFolder {
  readonly home = path.join(stateHome(), "monotron");
  private readonly prefix: string;
  private edits = 0;

  /** `disk` is the folder that the machine works in. */
  constructor(private readonly disk: string) {
    this.prefix = createHash("sha256").update(disk).digest("hex").slice(0, HASH_LENGTH);
  }

  /** The files of processes that have ended. */
  left(): LeftState[] {
    const pattern = new RegExp(`^${this.prefix}-(\\d+)\\.(?:(work|undo)\\.json|\\d+\\.mon)$`);
    const names = fs.existsSync(this.home) ? fs.readdirSync(this.home) : [];
    return names.flatMap((name): LeftState[] => {
      const [, pid, kind] = pattern.exec(name) ?? [];
      if (pid === undefined || isAnotherProcess(Number(pid))) return [];
      const file = path.join(this.home, name);
      if (kind === undefined) return [{ file, kind: "work", state: stateInEditor(file) }];
      return [{ file, kind: kind as StateKind, state: parseState(fs.readFileSync(file, "utf8")) }];
    });
  }

  fileFor(kind: StateKind): string {
    return path.join(this.home, `${this.prefix}-${process.pid}.${kind}.json`);
  }

  /** A new file each time, as an editor's window may still have the last one open. */
  writeForEditor(bytes: Uint8Array): string {
    const file = path.join(this.home, `${this.prefix}-${process.pid}.${++this.edits}.mon`);
    fs.mkdirSync(this.home, { recursive: true, mode: PRIVATE_FOLDER });
    fs.writeFileSync(file, bytes);
    return file;
  }

  /** With nothing to keep, there is no file. */
  write(kind: StateKind, { entries, line }: State): void {
    if (entries.length === 0 && !line) {
      if (fs.existsSync(this.fileFor(kind))) fs.rmSync(this.fileFor(kind));
      return;
    }
    const stored = entries.map((entry) => ({ ...entry, bytes: Buffer.from(entry.bytes).toString("base64") }));
    const json = JSON.stringify({ version: VERSION, folder: this.disk, line, entries: stored });
    fs.mkdirSync(this.home, { recursive: true, mode: PRIVATE_FOLDER });
    writeAtomically(this.fileFor(kind), Buffer.from(json));
  }
}

function stateInEditor(file: string): State {
  const keptAt = Date.now();
  const kept = keptEditedText(readHostFile(file), BY_CLOSING);
  return { entries: kept.bytes.length > 0 ? [{ ...kept, keptAt, rank: keptAt }] : [] };
}

function isAnotherProcess(pid: number): boolean {
  try {
    // Signal 0 only asks whether it is there.
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return codeOfError(error) === "EPERM";
  }
}
