// What a zip's directory says that fflate does not pass on, and names as Windows and macOS write them.
import { strFromU8 } from "fflate";
import { CP437 } from "../../../firmware/text/code-pages.generated.ts";
import { decodeWith } from "../../../firmware/text/cp850.ts";

/** An entry of the directory starts with these four bytes, and has its fields at these offsets. */
const DIRECTORY_ENTRY = 0x0201_4b50;
const FIELD = { flags: 8, checksum: 16, nameLength: 28, name: 46 };
const ENCRYPTED = 1;
const NAME_IS_UTF8 = 1 << 11;
const MAX_NAME_BYTES = 1024;

export interface ZipDirectory {
  readonly checksums: ReadonlySet<number>;
  /** The names, as fflate gives them, of the entries that need a password. */
  readonly encrypted: ReadonlySet<string>;
  /** The name that was meant by one that fflate gives. */
  nameOf(given: string): string;
}

export function readDirectory(archive: Uint8Array): ZipDirectory {
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  const checksums = new Set<number>();
  const encrypted = new Set<string>();
  const names = new Map<string, Uint8Array>();
  for (let at = 0; at + FIELD.name <= archive.length; at++) {
    if (view.getInt32(at, true) !== DIRECTORY_ENTRY) continue;
    const flags = view.getUint16(at + FIELD.flags, true);
    const length = Math.min(view.getUint16(at + FIELD.nameLength, true), MAX_NAME_BYTES);
    const bytes = archive.subarray(at + FIELD.name, at + FIELD.name + length);
    const given = strFromU8(bytes, (flags & NAME_IS_UTF8) === 0);
    checksums.add(view.getInt32(at + FIELD.checksum, true));
    names.set(given, bytes);
    // The zip's own directory comes last, after that of any zip inside it.
    if (flags & ENCRYPTED) encrypted.add(given);
    else encrypted.delete(given);
  }
  const nameOf = (given: string): string => {
    const bytes = names.get(given);
    return (bytes ? decodeName(bytes) : given).replaceAll("\\", "/").normalize("NFC");
  };
  return { checksums, encrypted, nameOf };
}

/** macOS writes UTF-8 without saying so. Text in code page 437 is almost never valid as that. */
function decodeName(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeWith(CP437, bytes);
  }
}
