// One of each stored format, as it was first released. Never change one: add another for a new version.
import { readFileSync } from "node:fs";

export const SAMPLE_LINK =
  "#share=1.eJyrVspLzE1VslJKTkw7vFIvNz9PSUepKDFXycrIwMRCR6k4NTVFycrC1KCWq6AoM68kJ09DKTgjsSg1RUFJR8FMQUvBXJMLAAIUFFQ";

export const SAMPLE_WORK = {
  version: 1,
  savedAt: 1_797_854_400_000,
  reason: "autosave",
  ram: 4096,
  settings: { speed: "period" },
  program: "fn twice(n)\n    return n * 2\nendfn\n",
  draft: "fn thrice(n)\n    return n * 3\n",
  history: ["twice(21)"],
};

export const SAMPLE_FILE = { version: 1, bytes: new TextEncoder().encode('println("From the disk")\n') };

export const SAMPLE_ZIP = new Uint8Array(readFileSync(new URL("disk.zip", import.meta.url)));
