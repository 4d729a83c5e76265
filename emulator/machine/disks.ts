import type { Disk, Drive, FileEntry, WriteState } from "../../firmware/board/board.ts";
import { ProgramError } from "../../firmware/board/errors.ts";
import { checkFileSize } from "../../firmware/system/text-file.ts";
import { ROM_NAMES, readRomFile } from "../../roms/disk.ts";

const MAX_NAME_BYTES = 255;
const encoder = new TextEncoder();

/** Files in host memory: for tests and scratch machines, and under the page's stored disk. */
export class MemoryDisk implements Disk {
  private readonly files = new Map<string, Uint8Array>();

  constructor(files: Record<string, string | Uint8Array> = {}) {
    for (const [name, content] of Object.entries(files)) {
      this.files.set(name, typeof content === "string" ? encoder.encode(content) : content);
    }
  }

  read(name: string): Uint8Array | undefined {
    return this.files.get(name);
  }

  write(name: string, bytes: Uint8Array): void {
    this.files.set(name, bytes);
  }

  remove(name: string): boolean {
    return this.files.delete(name);
  }

  list(): FileEntry[] {
    return [...this.files].map(([name, bytes]) => ({ name, size: bytes.length }));
  }
}

/** Refuses a name that is no plain path inside the disk, and gives the rest without `./` steps. */
export function checkedName(name: string): string {
  const parts = name.split("/").filter((part) => part !== ".");
  if (name.trim() === "" || parts.length === 0) throw new ProgramError("a file needs a name");
  if (/[\p{Cc}\\]/u.test(name)) throw new ProgramError("a file's name cannot hold \\ or a control code");
  if (encoder.encode(name).length > MAX_NAME_BYTES) {
    throw new ProgramError(`the file's name is too long: the limit is ${MAX_NAME_BYTES} bytes`);
  }
  if (parts[0] === "" || parts.includes("..")) throw new ProgramError(`${name} is outside the disk`);
  if (parts.includes("")) throw new ProgramError(`${name} is not a file's name`);
  return parts.join("/");
}

/** The disk that the firmware sees: the user's files in front of the read-only ROM disk. */
export class LayeredDisk implements Drive {
  constructor(
    private readonly files: Disk,
    private readonly changed: (name: string) => void,
    private readonly changing: (name: string) => void = () => {},
  ) {}

  read(name: string): Uint8Array | undefined {
    const path = checkedName(name);
    return this.files.read(path) ?? readRomFile(path);
  }

  readOwn(name: string): Uint8Array | undefined {
    return this.files.read(checkedName(name));
  }

  stateOf(name: string): WriteState {
    return this.files.stateOf?.(checkedName(name)) ?? "stored";
  }

  write(name: string, bytes: Uint8Array): void {
    const path = checkedName(name);
    checkFileSize(name, bytes.length);
    this.changing(path);
    this.files.write(path, bytes);
    this.changed(path);
  }

  remove(name: string): boolean {
    const path = checkedName(name);
    if (this.files.remove(path)) {
      this.changed(path);
      return true;
    }
    if (readRomFile(path)) throw new ProgramError(`${name} is in ROM, and cannot be erased`);
    return false;
  }

  list(): FileEntry[] {
    const own = this.files.list().sort((a, b) => (a.name < b.name ? -1 : 1));
    const names = new Set(own.map(({ name }) => name));
    const inRom = ROM_NAMES.filter((name) => !names.has(name));
    return [...own, ...inRom.map((name) => ({ name, size: readRomFile(name)?.length ?? 0, inRom: true }))];
  }
}
