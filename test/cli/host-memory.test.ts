import { expect, test } from "vitest";
import { hostMemory, LARGE_PROGRAMS } from "../support/large-programs.ts";

/** The peak varies by some megabytes with the host's collector, so these have more RAM than they need. */
const ram = 6_000_000;

test.each(["4 MiB of assignments", "4 MiB of functions, each called"] as const)(
  "the command stays under 100 MB and ten times its RAM, on %s",
  (name) => {
    const { peak, limit } = hostMemory({ ...LARGE_PROGRAMS[name], ram });
    expect(peak).toBeGreaterThan(ram / 1e6);
    expect(peak).toBeLessThan(limit);
  },
  120_000,
);
