// An application's file is the bytes of its memory from IMAGE_ADDRESS up. The first word is the address of its entry.
import { formatAddress, ProgramError, withCommas } from "../../firmware/guest.ts";

export const IMAGE_ADDRESS = 0x2000_2000;
export const MAX_IMAGE = 24 * 1024;
export const ENTRY_SIZE = 4;
const ELF_MAGIC = 0x464c457f;

function firstWord(bytes: Uint8Array): number {
  return bytes[0] | (bytes[1] << 8) | (bytes[2] << 16) | (bytes[3] << 24);
}

function isElf(bytes: Uint8Array): boolean {
  return firstWord(bytes) === ELF_MAGIC;
}

function faultOf(name: string, bytes: Uint8Array): string | undefined {
  if (isElf(bytes)) {
    const converted = `${name.replace(/\.bin$/i, "-raw").replace(/\.[^./]+$/, "")}.bin`;
    return `it is an ELF file. Convert it: arm-none-eabi-objcopy -O binary ${name} ${converted}`;
  }
  if (bytes.length < ENTRY_SIZE) return "it is too short to hold an entry address";
  if (bytes.length > MAX_IMAGE)
    return `it has ${withCommas(bytes.length)} bytes, and the limit is ${withCommas(MAX_IMAGE)}`;
  const entry = firstWord(bytes);
  const offset = entry - 1 - IMAGE_ADDRESS;
  if ((entry & 1) === 0 || offset < 0 || offset >= MAX_IMAGE) {
    return `its first word, ${formatAddress(entry)}, should be the odd address of its entry, from ${formatAddress(IMAGE_ADDRESS)} up`;
  }
  return offset < bytes.length
    ? undefined
    : `its entry, ${formatAddress(entry)}, is past its end, so it may be cut short`;
}

export function checkImage(name: string, bytes: Uint8Array): void {
  const fault = faultOf(name, bytes);
  if (fault) throw new ProgramError(`${name} is not a Monotron application: ${fault}`, {});
}

export function isMeantToRun(bytes: Uint8Array): boolean {
  return isElf(bytes) || faultOf("", bytes) === undefined;
}
