// The least RAM of any program, even one that never ends, and how it uses that RAM.
import { type Budget, findBudget, type OnProgress } from "../../../lab/budget.ts";
import { type Experiment, runTrial, type Trial } from "../../../lab/trial.ts";
import type { Machine, Snapshot } from "../../../machine/machine.ts";
import { MAX_SAMPLES, type Sample } from "../model/history.ts";
import { read, snapshotOfFailure } from "../model/reading.ts";

const END_OF_INPUT = "end of input";
const MAX_OUTPUT = 200;

/** How far the run that fits got. */
export type Ending = "finished" | "step limit" | "end of input";

/** Plain data, so that it can be posted from a worker. */
export interface Measure extends Budget {
  /** Absent when there is no `minRam`. */
  ending?: Ending;
}

export interface Profile {
  /** The run in the least RAM, at even steps. */
  samples: Sample[];
  /** The start of what it printed. */
  output: string;
  /** The machine with one byte fewer, at the moment when it was refused. */
  refusal?: Snapshot;
}

function endingOf({ outcome, problem }: Trial): Ending | undefined {
  if (outcome === "finished" || outcome === "step limit") return outcome;
  return problem?.message === END_OF_INPUT ? END_OF_INPUT : undefined;
}

/** As `findBudget`, but a run also fits if it lasts until the step limit, or until its input is used up. */
export function measure(experiment: Experiment, onProgress?: OnProgress): Measure {
  const endings = new Map<number | null, Ending>();
  const budget = findBudget(experiment, onProgress, (...run) => {
    const trial = runTrial(...run);
    const ending = endingOf(trial);
    if (!ending) return trial;
    endings.set(trial.ram, ending);
    return { ...trial, outcome: "finished" };
  });
  return { ...budget, ending: endings.get(budget.minRam) };
}

/** Runs a program twice more: in its least RAM, and in one byte fewer. */
export function profile(experiment: Experiment, minRam: number, steps: number): Profile {
  const found: Profile = { samples: [], output: "" };
  const sliceSteps = Math.max(Math.ceil(steps / MAX_SAMPLES), 1);
  let collections = 0;
  let sample = (): void => undefined;
  const record = (machine: Machine): void => {
    machine.events.on("collection", () => collections++);
    machine.events.on("output", (text) => {
      found.output += text.slice(0, MAX_OUTPUT - found.output.length);
    });
    sample = (): void => {
      found.samples.push({ steps: machine.steps, usage: read(machine).usage, collections });
      collections = 0;
    };
  };
  runTrial({ ...experiment, probe: { attach: record, sliceSteps } }, minRam, (taken) => {
    if (taken >= found.samples.length * sliceSteps) sample();
  });
  sample();

  const catchRefusal = (machine: Machine): void =>
    machine.events.on("diagnostic", ({ kind }) => {
      if (kind === "memory") found.refusal ??= snapshotOfFailure(machine);
    });
  if (minRam > 1) runTrial({ ...experiment, probe: { attach: catchRefusal, sliceSteps } }, minRam - 1);
  return found;
}
