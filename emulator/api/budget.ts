import { type Budget, type Progress, findBudget as search } from "../lab/budget.ts";
import { libraryOptions } from "./library.ts";
import { commonOptions, type MachineOptions } from "./options.ts";

export interface BudgetOptions extends Omit<MachineOptions, "ram"> {
  file: string;
  /** Typed at every run. */
  input?: string;
  /** Called every few milliseconds. Throw from it to give up. */
  onProgress?(progress: Progress): void;
}

/** The least program RAM that a file runs in, and what fills it. `maxSteps` is 50 million by default. */
export function findBudget(options: BudgetOptions): Budget {
  const { file, args, input, onProgress } = options;
  if (typeof file !== "string") throw new TypeError("findBudget needs the name of a file");
  return search({ ...commonOptions(options), ...libraryOptions(options), file, args, input }, onProgress);
}
