// What a user of the library says about a machine, checked and turned into what the emulator takes.
import { type Disk, TOKEN_STYLES, type TokenStyle } from "../../firmware/board/board.ts";
import type { Program } from "../../firmware/system/program.ts";
import { LANGUAGES } from "../../roms/languages.ts";
import { checkedName, MemoryDisk } from "../machine/disks.ts";
import { type Language, programFor } from "./language.ts";
import type { LibraryOptions } from "./library.ts";

export interface MachineOptions extends LibraryOptions {
  /** Bytes of program RAM, from 1 to 16M. 24K by default. */
  ram?: number;
  /** For random numbers. 0 by default, so that runs repeat. */
  seed?: number;
  /** The machine ends with exit code 4 rather than take more steps than this. A step is a loop's turn or a call. */
  maxSteps?: number;
  /** How Monotronian is stored: "short" by default, or "plain" to measure the saving. */
  tokens?: TokenStyle;
  /** What is on the disk, by name. The ROM disk is behind it. */
  files?: Readonly<Record<string, string | Uint8Array>>;
  /** A file to run in place of the prompt. The machine ends when that does. */
  file?: string;
  /** For `file`. */
  args?: readonly string[];
  /** Besides the five that are built in. */
  languages?: readonly Language[];
}

export function commonOptions({ seed, maxSteps, tokens, files = {}, languages = [] }: MachineOptions): {
  seed?: number;
  maxSteps?: number;
  tokens?: TokenStyle;
  disk: Disk;
  languages: Program[];
} {
  if (seed !== undefined && !Number.isInteger(seed)) throw new RangeError(`seed must be a whole number, not ${seed}`);
  if (maxSteps !== undefined && !(maxSteps >= 0 && Math.floor(maxSteps) === maxSteps)) {
    throw new RangeError(`maxSteps must be a whole number from 0, not ${maxSteps}`);
  }
  if (tokens !== undefined && !TOKEN_STYLES.includes(tokens)) {
    throw new RangeError(`tokens must be "short" or "plain", not ${tokens}`);
  }
  const guests = [...LANGUAGES];
  for (const language of languages) guests.push(programFor(language, guests));
  return { seed, maxSteps, tokens, disk: diskWith(files), languages: guests };
}

function diskWith(files: NonNullable<MachineOptions["files"]>): Disk {
  const disk = new MemoryDisk();
  for (const [name, content] of Object.entries(files)) {
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    if (!ArrayBuffer.isView(bytes)) throw new TypeError(`the file ${name} must be a string or a Uint8Array`);
    disk.write(checkedName(name.normalize("NFC")), Uint8Array.from(bytes));
  }
  return disk;
}
