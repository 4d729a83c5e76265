import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";

/** The first of `names` on PATH, or else only the one that the user has `chosen`. */
export function findProgram(names: string[], chosen?: string) {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  return (chosen ? [chosen] : onPath).find((path) => {
    try {
      accessSync(path, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/** Tests that lack their browser are skipped, loudly. In CI they go ahead, and fail. */
export function isSkipped(title: string, needs: string, found: unknown) {
  const skip = !found && !process.env.CI;
  if (skip) process.stderr.write(`\n!!! SKIPPED the browser tests of ${title}: no ${needs}\n`);
  return skip;
}
