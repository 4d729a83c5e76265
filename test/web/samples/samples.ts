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

/** A work record with the fields that it may lack. */
export const SAMPLE_GUEST_WORK = {
  ...SAMPLE_WORK,
  program: "",
  draft: "",
  line: "3 cube",
  guest: { language: "forth", text: ": cube DUP DUP * * ;\n" },
  ownFiles: [["old.mon", -123_456_789]],
};

export const SAMPLE_KEPT = {
  version: 1,
  kind: "file",
  name: "notes.txt",
  cause: "erase",
  bytes: new TextEncoder().encode("Remember\n"),
  keptAt: 1_797_854_300_000,
  rank: 1_797_854_300_000,
};

export const SAMPLE_PARTING_WRITE =
  '{"version":1,"store":"files","key":"a.mon","value":{"version":1},"bytes":"cHJpbnRsbigiRnJvbSB0aGUgZGlzayIpCg"}';
