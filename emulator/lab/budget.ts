// The search for the least program RAM that a program runs in.
import type { Diagnostic } from "../../firmware/board/errors.ts";
import { DEFAULT_PROGRAM_RAM, MAX_PROGRAM_RAM } from "../../firmware/board/memory-map.ts";
import { DEFAULT_SEED, type Experiment, type Outcome, type Peak, runTrial, type Trial } from "./trial.ts";

/** Runs that fail tend to fail early, so the search climbs from here rather than halving its way down. */
const FIRST_SMALL_SIZE = 128;
const GROWTH = 4;

export interface Progress {
  /** Counts from 1. */
  run: number;
  /** The size that this run has, and the steps that it has taken so far. */
  ram: number;
  steps: number;
  /** A guess at how much of the work is done, from 0 to 1. It never goes back. */
  fraction: number;
}

/** Called as each run starts, and every few milliseconds during it. Throw from it to give up. */
export type OnProgress = (progress: Progress) => void;

/** Plain data, so that it can be posted from a worker. */
export interface Budget {
  file: string;
  /** Null when the file's name does not tell it. */
  language: string | null;
  /** Anything but `finished` means that there is no budget, and `problem` says why. */
  outcome: Outcome;
  /** The program finishes in this many bytes of program RAM, and does not in one fewer. */
  minRam: number | null;
  /** These three are of the run in `minRam` bytes, or else of the run that had the problem. */
  steps: number;
  collections: number;
  bytesTraced: number;
  seed: number;
  /** Read from the run in one byte fewer, at the moment when it was refused. */
  peak?: Peak;
  /** With a `minRam`, it is there only if one byte fewer gives something other than "out of memory". */
  problem?: Diagnostic;
}

/**
 * Bisects between a size that was seen to fail and one that was seen to finish. The machine promises that a program
 * which runs in N bytes runs in N + 1, unless the program itself acts on how much there is. `runIn` makes and
 * judges each run.
 */
export function findBudget(experiment: Experiment, onProgress?: OnProgress, runIn = runTrial): Budget {
  let run = 0;
  let fraction = 0;
  const attempt = (ram: number, uncertainty: number): Trial => {
    fraction = Math.max(fraction, run / (run + Math.ceil(Math.log2(uncertainty))));
    run++;
    const announce = (steps: number): void => onProgress?.({ run, ram, steps, fraction });
    announce(0);
    return runIn(experiment, ram, announce);
  };

  let below: Trial | undefined;
  let above = attempt(DEFAULT_PROGRAM_RAM, DEFAULT_PROGRAM_RAM);
  while (above.outcome === "out of memory" && above.ram < MAX_PROGRAM_RAM) {
    below = above;
    const ram = Math.min(below.ram * GROWTH, MAX_PROGRAM_RAM);
    above = attempt(ram, ram);
  }
  if (above.outcome !== "finished") return summarise(experiment, above, above);

  for (let floor = below?.ram ?? 0; above.ram - floor > 1; floor = below?.ram ?? 0) {
    const ram = Math.min((floor + above.ram) >> 1, Math.max(floor * 2, FIRST_SMALL_SIZE));
    const trial = attempt(ram, above.ram - floor);
    if (trial.outcome === "finished") above = trial;
    else below = trial;
  }
  return summarise(experiment, above, below);
}

function summarise({ file, seed = DEFAULT_SEED }: Experiment, result: Trial, failure: Trial | undefined): Budget {
  const { language = null, outcome, steps, collections, bytesTraced } = result;
  const minRam = outcome === "finished" ? result.ram : null;
  const problem = minRam !== null && failure?.peak ? undefined : failure?.problem;
  return { file, language, outcome, minRam, steps, collections, bytesTraced, seed, peak: failure?.peak, problem };
}
