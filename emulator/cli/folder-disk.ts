import fs from "node:fs";
import path from "node:path";
import type { Disk, FileEntry } from "../../firmware/board/board.ts";
import { ProgramError } from "../../firmware/board/errors.ts";
import { checkFileSize } from "../../firmware/system/text-file.ts";
import { codeOfError, reasonOf, UsageError } from "./failure.ts";
import { pathWithin, readHostFile, writeAtomically } from "./host-files.ts";

/** A folder of the host as the machine's disk. No name reaches outside it, through `..` or a link. */
export class FolderDisk implements Disk {
  readonly root: string;

  constructor(folder: string) {
    try {
      this.root = fs.realpathSync.native(folder);
    } catch (error) {
      throw new UsageError(`cannot use ${folder} as the disk: ${reasonOf(error)}`);
    }
    if (!fs.statSync(this.root).isDirectory()) throw new UsageError(`cannot use ${folder} as the disk: not a folder`);
  }

  read(name: string): Uint8Array | undefined {
    return attempt(`read ${name}`, () => {
      const { real, stats } = this.locate(name);
      if (!stats?.isFile()) return undefined;
      checkFileSize(name, stats.size);
      return readHostFile(real);
    });
  }

  write(name: string, bytes: Uint8Array): void {
    attempt(`write ${name}`, () => {
      const { real, stats } = this.locate(name);
      if (stats && !stats.isFile()) throw new ProgramError(`cannot write ${name}: it is not a file`);
      fs.mkdirSync(path.dirname(real), { recursive: true });
      writeAtomically(real, bytes);
    });
  }

  remove(name: string): boolean {
    return attempt(`erase ${name}`, () => {
      const { entry, stats } = this.locate(name);
      if (stats?.isFile()) fs.unlinkSync(entry);
      return stats?.isFile() ?? false;
    });
  }

  /** The folder's own files, but for hidden ones. It may be someone's home, so sub-folders are not searched. */
  list(): FileEntry[] {
    const names = attempt("list the disk", () => fs.readdirSync(this.root));
    return names.flatMap((name) => {
      const size = name.startsWith(".") ? undefined : this.sizeOf(name);
      return size === undefined ? [] : [{ name: name.normalize("NFC"), size }];
    });
  }

  /** Undefined for anything that is not a file within reach. */
  sizeOf(name: string): number | undefined {
    try {
      const { stats } = this.locate(name);
      return stats?.isFile() ? stats.size : undefined;
    } catch {
      return undefined;
    }
  }

  /** Follows a name one step at a time. `entry` is its last step as the folder has it, and `real` where that leads. */
  private locate(name: string): { entry: string; real: string; stats?: fs.Stats } {
    let entry = this.root;
    let real = this.root;
    for (const step of name.split("/")) {
      const spellings = [step, step.normalize("NFC"), step.normalize("NFD")].map((form) => path.join(real, form));
      const found = spellings.find((spelling) => fs.lstatSync(spelling, { throwIfNoEntry: false }));
      entry = found ?? spellings[0];
      real = found ? followLinks(name, found) : entry;
      if (pathWithin(this.root, real) === undefined) throw new ProgramError(`${name} is outside the disk`);
    }
    return { entry, real, stats: fs.statSync(real, { throwIfNoEntry: false }) };
  }
}

function followLinks(name: string, entry: string): string {
  try {
    return fs.realpathSync.native(entry);
  } catch (error) {
    throw codeOfError(error) === "ENOENT" ? new ProgramError(`${name} is a link that leads nowhere`) : error;
  }
}

function attempt<Result>(what: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof ProgramError ? error : new ProgramError(`cannot ${what}: ${reasonOf(error)}`);
  }
}
