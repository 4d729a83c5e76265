// Standard output and error. Writes block, so a slow reader holds the machine back and the two streams keep their order.
import { writeSync } from "node:fs";
import type { Diagnostic } from "../../firmware/board/errors.ts";
import { formatDiagnostic } from "../../firmware/console/diagnostics.ts";
import { ExitCode } from "../../firmware/system/system.ts";
import { codeOfError, reasonOf } from "./failure.ts";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;
const RETRY_MS = 2;
const READER_GONE = ["EPIPE", "ECONNRESET", "EOF"];

/** Repeats a read or write on a descriptor that another program has left non-blocking. */
export function blocking(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOfError(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)), 0, 0, RETRY_MS);
    }
  }
}

function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) done += blocking(() => writeSync(descriptor, bytes, done));
}

/** Ends the process when nobody reads any more. Not by throwing, which the firmware would take for a machine fault. */
export function print(text: string): void {
  try {
    writeAll(STDOUT, text);
  } catch (error) {
    if (READER_GONE.includes(codeOfError(error) ?? "")) process.exit(ExitCode.Success);
    report({ kind: "error", message: `cannot write the output: ${reasonOf(error)}` });
    process.exit(ExitCode.Error);
  }
}

export function printError(text: string): void {
  try {
    writeAll(STDERR, text);
  } catch {
    // There is nowhere left to complain.
  }
}

export function report(diagnostic: Diagnostic): void {
  printError(`${formatDiagnostic(diagnostic)}\n`);
}
