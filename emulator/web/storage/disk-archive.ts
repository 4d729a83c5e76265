// A whole disk as an ordinary zip: one entry for each file, and nothing else.
import { Unzip, type UnzipFile, UnzipInflate, unzipSync, Zip, ZipDeflate, ZipPassThrough } from "fflate";
import { ProgramError } from "../../../firmware/board/errors.ts";
import { checkFileSize } from "../../../firmware/system/text-file.ts";
import { withCommas } from "../../../firmware/text/wording.ts";
import { readDirectory, type ZipDirectory } from "./zip-names.ts";

export interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

const MAX_ARCHIVE_BYTES = 32 * 1024 * 1024;
const MAX_ARCHIVE_FILES = 2000;
/** Deflate expands by about 1,000 at most, so an entry that lies about its size is caught within 4 MiB. */
const PIECE_BYTES = 4096;
/** Folders, and what macOS adds to a zip. */
const NOT_A_FILE = /\/$|^__MACOSX\/|(^|\/)\.DS_Store$/;

export function packArchive(files: readonly NamedFile[]): Uint8Array {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const { name, bytes } of files) {
    const entry = new ZipDeflate(name);
    zip.add(entry);
    entry.push(bytes, true);
  }
  zip.end();
  return joined(chunks);
}

export function checkArchiveSize(archiveName: string, size: number): void {
  if (size > MAX_ARCHIVE_BYTES) throw new ProgramError(`${archiveName} is too large: the limit for a zip is 32 MiB`);
}

/** All of its files, with their names unchecked, or a `ProgramError`. */
export function unpackArchive(archiveName: string, archive: Uint8Array): NamedFile[] {
  try {
    const directory = readDirectory(archive);
    const files = extract(archive, declaredSizes(archiveName, archive, directory));
    if (!files.every(({ bytes }) => directory.checksums.has(checksumOf(bytes)))) throw new Error("a checksum is wrong");
    return files.map(({ name, bytes }) => ({ name: directory.nameOf(name), bytes }));
  } catch (error) {
    throw error instanceof ProgramError ? error : new ProgramError(`${archiveName} is damaged, or is not a zip`);
  }
}

/** Reads the directory, and refuses by it before anything is expanded. */
function declaredSizes(
  archiveName: string,
  archive: Uint8Array,
  { encrypted, nameOf }: ZipDirectory,
): Map<string, number> {
  const sizes = new Map<string, number>();
  let total = 0;
  let entries = 0;
  unzipSync(archive, {
    filter({ name, originalSize }): boolean {
      if (++entries > MAX_ARCHIVE_FILES) {
        throw new ProgramError(`${archiveName} has too many files: the limit is ${withCommas(MAX_ARCHIVE_FILES)}`);
      }
      if (NOT_A_FILE.test(nameOf(name))) return false;
      if (encrypted.has(name)) throw new ProgramError(`${archiveName} is encrypted: unpack it with its password first`);
      total += originalSize;
      checkFileSize(nameOf(name), originalSize);
      checkArchiveSize(archiveName, total);
      sizes.set(name, originalSize);
      return false;
    },
  });
  return sizes;
}

function checksumOf(bytes: Uint8Array): number {
  const entry = new ZipPassThrough("");
  entry.ondata = (): void => undefined;
  entry.push(bytes, true);
  return entry.crc | 0;
}

function extract(archive: Uint8Array, sizes: Map<string, number>): NamedFile[] {
  const files: NamedFile[] = [];
  const count = sizes.size;
  const unzip = new Unzip((entry: UnzipFile) => {
    let left = sizes.get(entry.name);
    if (left === undefined) return;
    sizes.delete(entry.name);
    const chunks: Uint8Array[] = [];
    entry.ondata = (error, chunk, isLast): void => {
      if (error) throw error;
      left = (left ?? 0) - chunk.length;
      if (left < 0 || (isLast && left > 0)) throw new Error("the entry is not of the size declared");
      chunks.push(chunk);
      if (isLast) files.push({ name: entry.name, bytes: joined(chunks) });
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < archive.length; at += PIECE_BYTES) {
    unzip.push(archive.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= archive.length);
  }
  if (files.length !== count) throw new Error("an entry is missing");
  return files;
}

function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}
