// The package's public API, described in docs/api.md. Whatever is exported here must go on working in every release.
export type { Diagnostic } from "../firmware/board/errors.ts";
export { type BudgetOptions, findBudget } from "./api/budget.ts";
export type { Language, LanguageContext } from "./api/language.ts";
export { Machine, type MachineEvents, type MachineState } from "./api/machine.ts";
export type { MachineOptions } from "./api/options.ts";
export type { Budget, Progress } from "./lab/budget.ts";
