// The files that --screenshot, --wav and --chart write. None ever takes the place of a program or an input.
import fs from "node:fs";
import path from "node:path";
import { MONOTRONIAN_EXTENSION } from "../../firmware/monotronian/program.ts";
import { LANGUAGES } from "../../roms/languages.ts";
import { reasonOf, UsageError } from "./failure.ts";
import { identityOf, wasRead, writeAtomically } from "./host-files.ts";
import { STDIN } from "./output.ts";

const PROGRAM_EXTENSIONS = [
  MONOTRONIAN_EXTENSION,
  ...LANGUAGES.flatMap(({ extensions, machineCode }) => (machineCode ? [] : extensions)),
];

/** Before the run, so that a slip costs no waiting. */
export function checkOutputs(...options: (string | undefined)[]): void {
  const files = options.filter((file) => file !== undefined);
  for (const [index, file] of files.entries()) {
    const refusal = refusalOf(file);
    if (refusal) throw new UsageError(`will not write over ${file}: ${refusal}`);
    const isRepeated = files.slice(0, index).some((other) => path.resolve(other) === path.resolve(file));
    if (isRepeated && statOf(file)?.isFile() !== false) throw new UsageError(`${file} is named for two outputs`);
  }
}

/** It may be a link, a pipe or a device, which must stay what it is. */
export function writeResult(file: string, bytes: Uint8Array): void {
  // The run may have saved or read it since it was first checked.
  checkOutputs(file);
  try {
    const old = fs.lstatSync(file, { throwIfNoEntry: false });
    if (old && !old.isFile()) fs.writeFileSync(file, bytes);
    else writeAtomically(file, bytes);
  } catch (error) {
    throw new UsageError(`cannot write ${file}: ${reasonOf(error)}`);
  }
}

function refusalOf(file: string): string | undefined {
  const stats = statOf(file);
  if (!stats?.isFile()) return undefined;
  const names = [file, fs.realpathSync(file)].map((name) => name.toLowerCase());
  if (PROGRAM_EXTENSIONS.some((extension) => names.some((name) => name.endsWith(extension)))) return "it is a program";
  const isInput = wasRead(stats) || identityOf(stats) === identityOf(fs.fstatSync(STDIN, { bigint: true }));
  return isInput ? "it is an input of this run" : undefined;
}

/** Writing will say what is wrong with a name that cannot be looked at. */
function statOf(file: string): fs.BigIntStats | undefined {
  try {
    return fs.statSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}
