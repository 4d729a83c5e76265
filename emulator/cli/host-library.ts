// The folders that `--lib` names. They may be read, but never written, though they are outside the disk.
import fs from "node:fs";
import path from "node:path";
import type { Library } from "../../firmware/board/library.ts";
import { UsageError } from "./failure.ts";
import { FolderDisk } from "./folder-disk.ts";
import { pathWithin } from "./host-files.ts";

/** `root` is the disk's folder, with no link in its path. */
export function hostLibrary(root: string, typed: readonly string[] = []): Library {
  const folders = typed.map(openFolder);
  const onHost = (name: string): string => path.resolve(root, name);
  const nameOf = (name: string): string => path.relative(root, onHost(name)).split(path.sep).join("/");
  const lender = (name: string): FolderDisk | undefined =>
    folders.find((folder) => pathWithin(folder.root, onHost(name)) !== undefined);
  return {
    folders: folders.map((folder) => nameOf(folder.root)),
    surroundings: {
      nameOf,
      exists: (name) => fs.existsSync(onHost(name)),
      isLent: (name) => name.startsWith("../") && lender(name) !== undefined,
      read(name) {
        const folder = lender(name);
        return folder?.read(pathWithin(folder.root, onHost(name)) ?? "");
      },
    },
  };
}

function openFolder(folder: string): FolderDisk {
  try {
    return new FolderDisk(folder);
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(error.message.replace("as the disk", "for --lib")) : error;
  }
}
