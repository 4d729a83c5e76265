// The search for the least program RAM that a program runs in.
import type { Diagnostic } from "../../firmware/board/errors.ts";
import { DEFAULT_PROGRAM_RAM, MAX_PROGRAM_RAM } from "../../firmware/board/memory-map.ts";
import { Gauge } from "../../firmware/memory/gauge.ts";
import type { Outside } from "../../firmware/system/outside-use.ts";
import { Machine } from "../machine/machine.ts";
import { DEFAULT_SEED, type Experiment, type Outcome, type Peak, runTrial, type Trial } from "./trial.ts";

/** Runs that fail tend to fail early, so the search climbs from here rather than halving its way down. */
const FIRST_SMALL_SIZE = 128;
const GROWTH = 4;
const GAUGE_PASSES = 6;
/** For the guess at progress, when two more runs are expected. */
const FEW_SIZES = 4;
/** In steps. */
const LONG_RUN = 500_000;
const OPENING_SHARE = 50;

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
  /** These four are of the run in `minRam` bytes, or else of the run that had the problem. */
  steps: number;
  collections: number;
  bytesTraced: number;
  outside: Outside;
  seed: number;
  /** Read from the run in one byte fewer, at the moment when it was refused. Machine code's has the request granted. */
  peak?: Peak;
  /** With a `minRam`, it is there only if one byte fewer gives something other than "out of memory". */
  problem?: Diagnostic;
}

/** Two runs that the least RAM lies between, as far as they are known. */
interface Bracket {
  below?: Trial;
  above?: Trial;
}

class Search {
  private run = 0;
  private fraction = 0;
  private readonly bracket: Bracket = {};

  constructor(
    private readonly experiment: Experiment,
    private readonly onProgress: OnProgress | undefined,
    private readonly runIn: typeof runTrial,
  ) {}

  find(): Budget {
    const { bracket, experiment } = this;
    const isGauged = new Machine({ ram: 1, languages: experiment.languages }).firmware.languageFor(
      experiment.file,
      experiment.language,
    )?.isGauged;
    if (isGauged) this.followGauge();
    while (!bracket.above) {
      const ram = Math.min(Math.max((bracket.below?.ram ?? 0) * GROWTH, DEFAULT_PROGRAM_RAM), MAX_PROGRAM_RAM);
      const trial = this.attempt(ram, ram);
      const isHopeless = trial.outcome !== "out of memory" || ram === MAX_PROGRAM_RAM;
      if (!bracket.above && isHopeless) return summarise(experiment, trial, trial);
    }
    if (!isGauged && bracket.above.steps > LONG_RUN) this.tryOpeningsNeed(bracket.above);
    this.bisect(bracket, (ram, uncertainty) => this.attempt(ram, uncertainty));
    return summarise(experiment, bracket.above, bracket.below);
  }

  /** `uncertainty` is how many sizes are still in question. */
  private trial(changes: Partial<Experiment>, ram: number, uncertainty: number): Trial {
    const run = ++this.run;
    this.fraction = Math.max(this.fraction, (run - 1) / (run - 1 + Math.ceil(Math.log2(uncertainty))));
    const { fraction, onProgress } = this;
    const announce = (steps: number): void => onProgress?.({ run, ram, steps, fraction });
    announce(0);
    return this.runIn({ ...this.experiment, ...changes }, ram, announce);
  }

  /** A whole run, which narrows the bracket. One that may turn out to be the last to fail must be able to explain. */
  private attempt(ram: number, uncertainty: number, explains = true): Trial {
    const trial = this.trial({ explains }, ram, uncertainty);
    if (trial.outcome === "finished") this.bracket.above = trial;
    else if (trial.outcome === "out of memory" || this.bracket.above) this.bracket.below = trial;
    return trial;
  }

  /** Each estimate is one run. Most are right, and take two more to confirm. */
  private followGauge(): void {
    for (let pass = 1, known = 0; pass <= GAUGE_PASSES; pass++) {
      const isLast = pass === GAUGE_PASSES;
      const gauge = new Gauge(known, this.bracket.below !== undefined);
      if (this.trial({ gauge }, MAX_PROGRAM_RAM, FEW_SIZES).outcome !== "finished") return;
      known = Math.max(gauge.least, 1);
      if (gauge.isStillGrowing && !isLast) continue;
      const { outcome } = this.attempt(known, FEW_SIZES, isLast);
      if (outcome === "finished" && known > 1) this.attempt(known - 1, 2);
      if (outcome !== "out of memory") return;
      if (isLast && gauge.most > known) this.attempt(gauge.most, gauge.most - known + 1);
      known++;
    }
  }

  /** A long run has often met its peak early. So the need of its opening, which is quick to find, is tried first. */
  private tryOpeningsNeed(whole: Trial): void {
    const maxSteps = Math.ceil(whole.steps / OPENING_SHARE);
    const opening: Bracket = { ...this.bracket };
    this.bisect(opening, (ram, uncertainty) => {
      const trial = this.trial({ maxSteps }, ram, uncertainty);
      if (trial.outcome === "finished" || trial.outcome === "step limit") opening.above = trial;
      else opening.below = this.bracket.below = trial;
    });
    if (opening.above && opening.above !== whole) this.attempt(opening.above.ram, 2);
  }

  private bisect(bracket: Bracket, narrow: (ram: number, uncertainty: number) => void): void {
    for (;;) {
      const [floor, ceiling] = [bracket.below?.ram ?? 0, bracket.above?.ram ?? 0];
      if (ceiling - floor <= 1) return;
      narrow(Math.min((floor + ceiling) >> 1, Math.max(floor * 2, FIRST_SMALL_SIZE)), ceiling - floor);
    }
  }
}

/**
 * Finds a size that is seen to finish, where one byte fewer is seen to fail. The machine promises that a program which
 * runs in N bytes runs in N + 1, unless the program itself acts on how much there is. `runIn` makes and judges each run.
 */
export function findBudget(experiment: Experiment, onProgress?: OnProgress, runIn = runTrial): Budget {
  return new Search(experiment, onProgress, runIn).find();
}

function summarise({ file, seed = DEFAULT_SEED }: Experiment, result: Trial, failure: Trial | undefined): Budget {
  const { language = null, outcome, steps, collections, bytesTraced, outside, held } = result;
  const peak = failure?.peak;
  const minRam = outcome === "finished" ? result.ram : null;
  const problem = minRam !== null && failure?.peak ? undefined : failure?.problem;
  return {
    file,
    language,
    outcome,
    minRam,
    steps,
    collections,
    bytesTraced,
    seed,
    peak: peak && held && minRam !== null ? { ...peak, usage: held, wanted: { ...peak.wanted, bytes: 0 } } : peak,
    problem,
    outside,
  };
}
