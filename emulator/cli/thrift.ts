// Keeps the process small. Left alone, V8 lets garbage grow to three times what is live, and its nursery to 32 MB.

const THRIFTY = ["--heap-growing-percent=20", "--semi-space-growth-factor=1"];
/** V8's cache of the command's code is written at exit, and holds only under the flags that a start has. */
const USUAL = ["--heap-growing-percent=0", "--semi-space-growth-factor=2"];

let isThrifty = false;

/** It takes some milliseconds, so a short program does without. */
export async function beThrifty(): Promise<void> {
  if (isThrifty) return;
  isThrifty = true;
  const { setFlagsFromString } = await import("node:v8");
  for (const flag of THRIFTY) setFlagsFromString(flag);
  process.prependListener("exit", () => {
    for (const flag of USUAL) setFlagsFromString(flag);
  });
}
