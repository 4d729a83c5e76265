// Which dialect is being read, and what that makes of the built-in words' names.
import type { Dialect } from "../../firmware/guest.ts";
import { R } from "./registers.ts";

/** By the register's value. While it is undecided the original's holds. */
const STATES = [undefined, "2022", "present"] as const;

/** The built-in words that have their names in one dialect only. In the other, those are free for the user. */
const OWN_NAMES: ReadonlyMap<string, Dialect> = new Map([
  ["print", "2022"],
  ["putn", "present"],
  ["cons", "present"],
]);

export function chosenDialect(words: Int32Array): Dialect | undefined {
  return STATES[words[R.dialect]];
}

export function chooseDialect(words: Int32Array, dialect: Dialect | undefined): void {
  words[R.dialect] = STATES.indexOf(dialect);
}

export function dialectIn(words: Int32Array): Dialect {
  return chosenDialect(words) ?? "2022";
}

export function dialectNamed(name: string): Dialect | undefined {
  return STATES.find((state) => state === name.toLowerCase());
}

/** The only dialect in which a name is built in; undefined for all other names. */
export function dialectOwning(name: string): Dialect | undefined {
  return OWN_NAMES.get(name);
}

/** For the end of the message that a name is not defined. */
export function otherDialectHint(name: string): string {
  const owner = dialectOwning(name);
  if (owner === undefined) return "";
  return owner === "present"
    ? ": it is a word of the present dialect, which a line .dialect present chooses"
    : ": the present dialect spells it putn";
}
