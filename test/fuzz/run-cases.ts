import { createContext, Script } from "node:vm";
import { CASES, type Note } from "./cases.ts";
import { Dice } from "./dice.ts";
import type { Outcome } from "./subject.ts";

export interface Trial {
  number: number;
  kind: string;
  /** An error when it is not an allowed one. */
  outcome: Outcome | Error;
  seconds: number;
}

/** Far beyond what a hundred cases need, even on a busy machine. */
const HANG_MILLISECONDS = 100_000;

/** Only the host's own watchdog can end a loop that never yields. It is costly, so it watches many cases at once. */
export function watch(run: () => void) {
  new Script("run()").runInContext(createContext({ run }), { timeout: HANG_MILLISECONDS });
}

/** A case's number alone decides its kind and its input. */
export async function runCases(numbers: readonly number[], note: Note = () => {}): Promise<Trial[]> {
  const outcomes: Promise<Outcome | Error>[] = [];
  const seconds: number[] = [];
  const attempt = async (number: number) => CASES[number % CASES.length][1](new Dice(number), note);
  while (outcomes.length < numbers.length) {
    try {
      watch(() => {
        for (const number of numbers.slice(outcomes.length)) {
          const before = process.cpuUsage();
          const count = outcomes.push(attempt(number).catch((error) => error));
          seconds[count - 1] = process.cpuUsage(before).user / 1e6;
        }
      });
    } catch (cause) {
      outcomes.push(Promise.resolve(new Error("the host hangs", { cause })));
    }
  }
  return (await Promise.all(outcomes)).map((outcome, at) => {
    const number = numbers[at];
    return { number, kind: CASES[number % CASES.length][0], outcome, seconds: seconds[at] };
  });
}
