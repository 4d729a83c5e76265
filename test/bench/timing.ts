// Medians. Each program gets a process of its own, so that none runs on code that the host tuned for another.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Timing } from "./rivals.ts";
import { type Job, runOnce } from "./runners.ts";

export const RUNS = 5;
/** A program that takes seconds is run only three times. */
const FEWER_RUNS = 3;
const SLOW_MILLISECONDS = 1000;
export const CHILD = "--child";

export interface Timings extends Timing {
  /** Of the first run, when the host has optimised nothing yet. */
  first: number;
}

export function median(values: number[]) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function geometricMean(values: number[]) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function time(job: Job): Timings {
  return JSON.parse(
    execFileSync(process.execPath, [process.argv[1], CHILD], { input: JSON.stringify(job) }).toString(),
  );
}

export async function summarise(run: () => Promise<Timing>): Promise<Timings> {
  const runs: Timing[] = [];
  do runs.push(await run());
  while (runs.length < (runs[0].milliseconds > SLOW_MILLISECONDS ? FEWER_RUNS : RUNS));
  const answer = [...new Set(runs.map((each) => each.answer))].join(" or ");
  return { milliseconds: median(runs.map((each) => each.milliseconds)), first: runs[0].milliseconds, answer };
}

export async function serveAsChild() {
  const job = JSON.parse(readFileSync(0, "utf8"));
  console.log(JSON.stringify(await summarise(() => runOnce(job))));
}

export function timeCommand(command: string, args: string[]): Timing {
  const start = performance.now();
  const answer = execFileSync(command, args, { encoding: "utf8" }).trim();
  return { milliseconds: performance.now() - start, answer };
}

export function checkAgreement(task: string, timings: Timing[]) {
  const answers = timings.map(({ answer }) => answer);
  if (new Set(answers).size > 1) throw new Error(`the answers to ${task} differ: ${answers.join(", ")}`);
}
