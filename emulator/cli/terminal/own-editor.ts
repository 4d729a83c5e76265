// The user's own editor, for `edit`. Its file is in the state folder, so a kill loses nothing that was written to it.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import type { TextEditor } from "../../../firmware/board/board.ts";
import { sameBytes } from "../../../firmware/text/checksum.ts";
import { reasonOf } from "../failure.ts";
import { readHostFile } from "../host-files.ts";
import type { StateFolder } from "./state-folder.ts";

/** No one reads a program and leaves it alone as quickly as this. */
const AT_ONCE_MS = 400;
const NOT_FOUND = 127;

type Result = NonNullable<ReturnType<TextEditor["result"]>>;

/** A line for the system's shell, as git takes it, so it may have options. */
export function editorCommand({ VISUAL, EDITOR, PATH = "" } = process.env, platform = process.platform): string {
  const chosen = VISUAL?.trim() || EDITOR?.trim();
  if (chosen) return chosen;
  if (platform === "win32") return "notepad";
  return PATH.split(path.delimiter).some((folder) => fs.existsSync(path.join(folder, "nano"))) ? "nano" : "vi";
}

export class OwnEditor implements TextEditor {
  private wanted?: Uint8Array;
  private closed?: Result;

  constructor(private readonly folder: StateFolder) {}

  get isWanted(): boolean {
    return this.wanted !== undefined;
  }

  open(bytes: Uint8Array): void {
    this.wanted = bytes;
  }

  result(): Result | undefined {
    const { closed } = this;
    this.closed = undefined;
    return closed;
  }

  /** Blocks until the editor closes. It has the terminal meanwhile. */
  run(): void {
    const { wanted: bytes = new Uint8Array() } = this;
    this.wanted = undefined;
    try {
      this.closed = edit(this.folder.writeForEditor(bytes), bytes);
    } catch (error) {
      this.closed = { bytes, problem: `cannot use the editor's file in ${this.folder.home}: ${reasonOf(error)}` };
    }
  }
}

function edit(file: string, before: Uint8Array): Result {
  const command = editorCommand();
  const started = performance.now();
  const { status, signal, error } =
    process.platform === "win32"
      ? spawnSync(`${command} "${file}"`, { stdio: "inherit", shell: true })
      : spawnSync("/bin/sh", ["-c", `${command} "$1"`, "sh", file], { stdio: "inherit" });
  const bytes = readHostFile(file);
  if (status === 0 && sameBytes(bytes, before) && performance.now() - started < AT_ONCE_MS) {
    // Its window may still be open. What is saved there is offered at the next start.
    return { bytes, problem: `${command} came back at once: give it its option to wait, as in EDITOR="code --wait"` };
  }
  fs.rmSync(file);
  if (error || status === NOT_FOUND) return { bytes, problem: `cannot start ${command}: set VISUAL or EDITOR` };
  return status === 0 ? { bytes } : { bytes, problem: `${command} ended with ${signal ?? `exit code ${status}`}` };
}
