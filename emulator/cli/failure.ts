import { getSystemErrorMap } from "node:util";

/** Wrong usage, or trouble with a file named on the command line. The command ends with exit code 2. */
export class UsageError extends Error {}

export function codeOfError(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The cause in plain words, such as "permission denied", without the call and the host's path. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno = 0 } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? error.message;
}
