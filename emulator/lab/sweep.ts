// How the collector's work grows as RAM shrinks toward the least that a program runs in.
import { MAX_PROGRAM_RAM } from "../../firmware/board/memory-map.ts";
import type { OnProgress } from "./budget.ts";
import { type Experiment, runTrial, type Trial } from "./trial.ts";

/** Multiples of the least RAM. They crowd toward 1, where the curve is steepest. */
const FACTORS = [16, 8, 4, 3, 2, 1.5, 1.25, 1.1, 1.05, 1.02, 1.01, 1];

export type SweepPoint = Pick<Trial, "ram" | "outcome" | "steps" | "collections" | "bytesTraced">;

/** One program's points, for a report or a chart. */
export interface Series {
  file: string;
  sweep: readonly SweepPoint[];
}

/** From the largest down to `minRam`. */
export function sweepSizes(minRam: number): number[] {
  return [...new Set(FACTORS.map((factor) => Math.min(Math.ceil(minRam * factor), MAX_PROGRAM_RAM)))];
}

export function runSweep(experiment: Experiment, sizes: readonly number[], onProgress?: OnProgress): SweepPoint[] {
  return sizes.map((ram, index) => {
    const announce = (steps: number): void =>
      onProgress?.({ run: index + 1, ram, steps, fraction: index / sizes.length });
    announce(0);
    const { outcome, steps, collections, bytesTraced } = runTrial(experiment, ram, announce);
    return { ram, outcome, steps, collections, bytesTraced };
  });
}
