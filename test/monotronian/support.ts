import { expect } from "vitest";
import { bisectRam, type Rig, type RigOptions, runFile } from "../support/harness.ts";

export type Options = RigOptions & { input?: string; args?: string[]; mustTranslate?: boolean };

/** Every way to run a program that must give the same result. The translator is made to start at once. */
export const ENGINES: [name: string, options: Options][] = [
  ["interpreted", { engine: "interpreter" }],
  ["translated", { hotThreshold: 1, mustTranslate: true }],
  ["interpreted, collecting at each allocation", { engine: "interpreter", stressCollector: true }],
  ["translated, collecting at each allocation", { hotThreshold: 1, mustTranslate: true, stressCollector: true }],
];

/** All that a user can see of a run. */
export function outcome({ output, errors, exitCode, machine }: Rig) {
  return { output, errors, exitCode, steps: machine.steps };
}

export function run(text: string, options: Options = {}) {
  const rig = runFile("p.mon", text, options);
  if (options.mustTranslate) expect(rig.translatedRuns).toBeGreaterThan(0);
  return outcome(rig);
}

export function leastRam(text: string, options: Options = {}) {
  return bisectRam(1 << 14, (ram) => run(text, { ...options, ram, mustTranslate: false }));
}
