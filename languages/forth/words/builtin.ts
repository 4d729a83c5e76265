// How a built-in word is declared. Dispatch, the ROM headers, `help`, completion and the translator all come from this.
import { type HelpEntry, ProgramError } from "../../../firmware/guest.ts";
import type { Calculation, Formula, Primitive, Traits } from "../primitive.ts";
import { R } from "../registers.ts";
import type { Outcome, Vm } from "../vm.ts";

export interface Behaviour extends Traits {
  /** Absent for a word that only compiles. A word that pauses must leave the stacks ready to run it again. */
  readonly run?: (vm: Vm) => Outcome;
  /** What it does inside a definition, in place of having its token laid down. */
  readonly compile?: (vm: Vm) => void;
}

export interface Builtin extends Behaviour, Primitive, Omit<HelpEntry, "group"> {}

function stackEffect(usage: string): { before: string[]; after: string[] } {
  const [, before = "", after = ""] = / \( (.*?)-- (.*?)\)$/.exec(usage) ?? [];
  return { before: before.split(" ").filter(Boolean), after: after.split(" ").filter(Boolean) };
}

/** `usage` starts with the name and may end with a stack effect, which gives the number of values needed. */
export function word(usage: string, summary: string, example: string, behaviour: Behaviour): Builtin {
  const { run, compile, use, operand, shape, hidden, address } = behaviour;
  const [name] = usage.split(" ");
  const takes = stackEffect(usage).before.length;
  // Every word gets every field, as the inner interpreter is faster on objects of one layout.
  return { name, usage, summary, example, takes, run, compile, use, operand, shape, hidden, address };
}

export function calculation(
  usage: string,
  summary: string,
  example: string,
  results: Formula | Calculation["results"],
  refuse?: Calculation["refuse"],
): Builtin {
  const shape: Calculation = { kind: "calculation", results: [results].flat(), refuse };
  const takes = stackEffect(usage).before.length;
  return word(usage, summary, example, { shape, run: (vm) => calculate(vm, takes, shape) });
}

/** A word that does what its stack effect says, such as `( a b -- b a )`. */
export function shuffle(usage: string, summary: string, example: string): Builtin {
  const { before, after } = stackEffect(usage);
  const results = after.map((name) => before.indexOf(name));
  return calculation(usage, summary, example, results);
}

function calculate({ cells, memory }: Vm, takes: number, { results, refuse }: Calculation): void {
  const first = cells[R.sp] - takes;
  const a = takes > 0 ? cells[first] : 0;
  const b = takes > 1 ? cells[first + 1] : 0;
  const c = takes > 2 ? cells[first + 2] : 0;
  const d = takes > 3 ? cells[first + 3] : 0;
  const problem = refuse?.(a, b, c);
  if (problem) throw new ProgramError(problem);
  memory.needStack(results.length - takes);
  for (let index = 0; index < results.length; index++) {
    const result = results[index];
    if (typeof result === "function") cells[first + index] = result(a, b, c);
    else cells[first + index] = result === 0 ? a : result === 1 ? b : result === 2 ? c : d;
  }
  cells[R.sp] = first + results.length;
}
