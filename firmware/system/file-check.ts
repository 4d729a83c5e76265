// Which files the machine can use: text, and images for its processor.
import { ProgramError } from "../board/errors.ts";
import type { Program } from "./program.ts";
import { checkFileSize, decodeFile } from "./text-file.ts";

export function hasExtensionOf({ extensions }: Program, name: string): boolean {
  return extensions.some((extension) => name.toLowerCase().endsWith(extension));
}

/** Refuses a file that is neither, and says why. Text may have any name, an image's too. */
export function checkFile(name: string, bytes: Uint8Array, programs: readonly Program[]): void {
  checkFileSize(name, bytes.length);
  try {
    decodeFile(name, bytes);
  } catch (refusal) {
    const meant = programs.find((it) => it.machineCode && (hasExtensionOf(it, name) || it.machineCode.isMeant(bytes)));
    if (!meant?.machineCode) throw refusal;
    meant.machineCode.check(name, bytes);
    if (hasExtensionOf(meant, name)) return;
    throw new ProgramError(`${name} is an application, so its name should end in ${meant.extensions[0]}`);
  }
}
