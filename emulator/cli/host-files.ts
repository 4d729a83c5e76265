import fs from "node:fs";
import path from "node:path";
import { MAX_FILE_BYTES } from "../../firmware/system/text-file.ts";
import { blocking } from "./output.ts";

const CHUNK_BYTES = 64 * 1024;
const PERMISSION_BITS = 0o777;

/** Reads to the end, or until there is more than a file may hold: the source may be endless. */
export function readBounded(descriptor: number): Uint8Array {
  // One byte more than its size, so that a plain file's end is found without a second buffer.
  let bytes = new Uint8Array(Math.min(fs.fstatSync(descriptor).size || CHUNK_BYTES, MAX_FILE_BYTES) + 1);
  for (let total = 0; ; ) {
    const count = blocking(() => fs.readSync(descriptor, bytes.subarray(total)));
    total += count;
    if (count === 0 || total > MAX_FILE_BYTES) return bytes.subarray(0, total);
    if (total < bytes.length) continue;
    const grown = new Uint8Array(total * 2);
    grown.set(bytes);
    bytes = grown;
  }
}

/** The files that this process has read. */
const inputs = new Set<string>();

/** The same for a file under any of its names. */
export function identityOf({ dev, ino }: fs.BigIntStats): string {
  return `${dev}:${ino}`;
}

export function wasRead(stats: fs.BigIntStats): boolean {
  return inputs.has(identityOf(stats));
}

export function readHostFile(file: string): Uint8Array {
  const descriptor = fs.openSync(file, "r");
  try {
    inputs.add(identityOf(fs.fstatSync(descriptor, { bigint: true })));
    return readBounded(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Writes beside the file and renames, so that a kill or a full disk leaves the old contents whole. */
export function writeAtomically(file: string, bytes: Uint8Array): void {
  const old = fs.statSync(file, { throwIfNoEntry: false });
  if (old) fs.accessSync(file, fs.constants.W_OK);
  const draft = path.join(path.dirname(file), `.monotron-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = fs.openSync(draft, "wx");
  try {
    try {
      if (old) fs.fchmodSync(descriptor, old.mode & PERMISSION_BITS);
      fs.writeFileSync(descriptor, bytes);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(draft, file);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

/** The way from `folder` down to `file` with `/` between its steps; undefined when it is not inside. */
export function pathWithin(folder: string, file: string): string | undefined {
  const steps = path.relative(folder, file);
  const parts = steps.split(path.sep);
  return parts[0] === ".." || path.isAbsolute(steps) ? undefined : parts.join("/");
}
