// What the page asks of the worker, and what it answers.
import type { TokenStyle } from "../../../../firmware/board/board.ts";
import type { OnProgress, Progress } from "../../../lab/budget.ts";
import { MemoryDisk } from "../../../machine/disks.ts";
import { type Measure, measure, type Profile, profile } from "./measure.ts";
import { portrait } from "./portrait.ts";

export interface Job {
  file: string;
  /** The disk in front of the ROM's. */
  files?: { name: string; bytes: Uint8Array }[];
  input?: string;
  maxSteps?: number;
  tokens?: TokenStyle;
  withProfile?: boolean;
  withPortrait?: boolean;
}

export interface Finding extends Measure {
  /** Some run looked for a key or a line. */
  readsInput: boolean;
  profile?: Profile;
  portrait?: Uint8Array;
}

export type Answer = { progress: Progress } | { finding: Finding };

export function diskOf({ files = [] }: Job): MemoryDisk {
  return new MemoryDisk(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])));
}

export function runJob(job: Job, onProgress?: OnProgress): Finding {
  const { file, maxSteps, tokens, withProfile, withPortrait } = job;
  let readsInput = false;
  const input = (): string => {
    readsInput = true;
    return job.input ?? "";
  };
  const experiment = { file, disk: diskOf(job), input, maxSteps, tokens };
  const found = { ...measure(experiment, onProgress), readsInput };
  const { minRam, steps } = found;
  if (minRam === null) return found;
  return {
    ...found,
    profile: withProfile ? profile(experiment, minRam, steps) : undefined,
    portrait: withPortrait ? portrait(experiment, minRam, steps) : undefined,
  };
}
