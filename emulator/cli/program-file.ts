// A file named on the command line, and the disk that goes with it.
import fs from "node:fs";
import path from "node:path";
import type { Disk } from "../../firmware/board/board.ts";
import { type Place, ProgramError } from "../../firmware/board/errors.ts";
import { checkFile } from "../../firmware/system/file-check.ts";
import { didYouMeanFile } from "../../firmware/system/file-names.ts";
import { decodeFile } from "../../firmware/system/text-file.ts";
import { checkedName, LayeredDisk, MemoryDisk } from "../machine/disks.ts";
import type { Machine } from "../machine/machine.ts";
import { codeOfError, reasonOf, UsageError } from "./failure.ts";
import { FolderDisk } from "./folder-disk.ts";
import { pathWithin, readHostFile } from "./host-files.ts";

export class ProgramFile {
  /** Its name on `disk`. */
  readonly name: string;
  readonly disk: Disk;
  private readonly folder: FolderDisk;
  readonly bytes: Uint8Array;

  /** `typed` is a path on the host, or else the name of a file on the disk or in ROM. */
  constructor(
    readonly typed: string,
    diskFolder: string | undefined,
  ) {
    const onHost = readIfThere(typed);
    const home = onHost ? fs.realpathSync.native(path.dirname(typed)) : process.cwd();
    this.folder = new FolderDisk(diskFolder ?? (pathWithin(process.cwd(), home) === undefined ? home : "."));
    const base = path.basename(typed);
    const name = onHost ? (pathWithin(this.folder.root, path.join(home, base)) ?? base) : typed;
    this.name = validName(name) ?? `program${path.extname(base).replace(/[^\w.]/g, "")}`;
    const bytes = onHost ?? (validName(typed) ? this.readFromDisk() : undefined);
    if (!bytes) throw new UsageError(`cannot read ${typed}: there is no such file${this.suggestion()}`);
    this.bytes = bytes;
    this.disk = withFile(this.folder, this.name, bytes);
  }

  /** The disk's folder on the host. */
  get root(): string {
    return this.folder.root;
  }

  /** The name of its language, if that can read it. `chosen` overrides the extension. */
  languageOn({ firmware }: Machine, chosen: string | undefined): string {
    const program = firmware.languageFor(this.name, chosen);
    const { typed, bytes } = this;
    if (!program) asUsage(() => checkFile(typed, bytes, firmware.programs));
    else asUsage(() => (program.machineCode?.check ?? decodeFile)(typed, bytes));
    if (program) return program.name;
    const known = firmware.programs.map(({ name, extensions }) => `${name} (${extensions.join(" ")})`).join(", ");
    const problem = chosen ? `there is no language named ${chosen}` : `cannot tell the language of ${this.typed}`;
    throw new UsageError(`${problem}; --lang takes ${known}`);
  }

  /** A place on the disk as the user would name it from the current folder. */
  onHost<Located extends Place>(place: Located): Located {
    const { file } = place;
    if (file === this.name) return { ...place, file: this.typed };
    if (file?.startsWith("../")) return { ...place, file: path.relative(".", path.join(this.root, file)) };
    if (file === undefined || this.folder.sizeOf(file) === undefined) return place;
    return { ...place, file: path.relative(".", path.join(this.folder.root, file)) };
  }

  /** The nearest name beside the one that was typed, or else on the disk or in ROM. */
  private suggestion(): string {
    const folder = path.dirname(this.typed);
    try {
      const disk = folder === "." ? new LayeredDisk(this.folder, () => {}) : new FolderDisk(folder);
      return didYouMeanFile(
        this.typed,
        disk.list().map(({ name }) => path.join(folder, name)),
      );
    } catch {
      return "";
    }
  }

  private readFromDisk(): Uint8Array | undefined {
    return asUsage(() => new LayeredDisk(this.folder, () => {}).read(this.name));
  }
}

function readIfThere(file: string): Uint8Array | undefined {
  try {
    return readHostFile(file);
  } catch (error) {
    const code = codeOfError(error);
    if (code === "ENOENT") return undefined;
    throw new UsageError(`cannot read ${file}: ${code === "EISDIR" ? "it is a folder" : reasonOf(error)}`);
  }
}

function validName(name: string): string | undefined {
  try {
    return checkedName(name);
  } catch {
    return undefined;
  }
}

function asUsage<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof ProgramError ? new UsageError(error.message) : error;
  }
}

/** Puts the file in front of the folder, which may not reach it: it can be a pipe, a link, or outside `--disk`. */
function withFile(folder: Disk, file: string, bytes: Uint8Array): Disk {
  const front = new MemoryDisk({ [file]: bytes });
  return {
    read: (name) => front.read(name) ?? folder.read(name),
    list: () => folder.list(),
    write(name, content) {
      folder.write(name, content);
      front.remove(name);
    },
    remove(name) {
      front.remove(name);
      return folder.remove(name);
    },
  };
}
