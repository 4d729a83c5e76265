// What is known about the variables at one line of the code that is being written.
import type { Tag } from "../../memory/cells.ts";
import type { Variable } from "./value-code.ts";

export class Knowledge {
  constructor(
    /** A scalar's value is then in a JavaScript variable too. */
    readonly types = new Map<Variable, Tag>(),
    /** Those that hold an array whose header is in JavaScript variables. */
    readonly open = new Set<Variable>(),
    public isReachable = true,
    /** Look-ups in dicts whose positions are in JavaScript variables, by the name of that, and what each depends on. */
    readonly lookUps = new Map<string, readonly (Variable | undefined)[]>(),
    /** As `open`, for dicts. */
    readonly openDicts = new Set<Variable>(),
  ) {}

  /** What all the paths that lead to one place know. */
  static joining(paths: readonly Knowledge[]): Knowledge {
    const [first, ...others] = paths.filter(({ isReachable }) => isReachable);
    if (!first) return new Knowledge(new Map(), new Set(), false);
    return new Knowledge(
      new Map([...first.types].filter(([variable, tag]) => others.every(({ types }) => types.get(variable) === tag))),
      new Set([...first.open].filter((variable) => others.every(({ open }) => open.has(variable)))),
      true,
      new Map([...first.lookUps].filter(([name]) => others.every(({ lookUps }) => lookUps.has(name)))),
      new Set([...first.openDicts].filter((variable) => others.every(({ openDicts }) => openDicts.has(variable)))),
    );
  }

  copy(): Knowledge {
    const { types, open, isReachable, lookUps, openDicts } = this;
    return new Knowledge(new Map(types), new Set(open), isReachable, new Map(lookUps), new Set(openDicts));
  }

  forget(variable: Variable): void {
    this.types.delete(variable);
    this.open.delete(variable);
    this.openDicts.delete(variable);
    for (const [name, variables] of this.lookUps) if (variables.includes(variable)) this.lookUps.delete(name);
  }

  /** Any object may have moved or changed. */
  forgetHeap(): void {
    this.open.clear();
    this.forgetKeys();
  }

  /** Any dict may have gained or lost a key. */
  forgetKeys(): void {
    this.lookUps.clear();
    this.openDicts.clear();
  }

  /** After a call. */
  forgetGlobals(): void {
    for (const variable of this.types.keys()) if (variable > 0) this.types.delete(variable);
    this.forgetHeap();
  }
}
