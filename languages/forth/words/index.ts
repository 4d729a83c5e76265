import type { HelpEntry } from "../../../firmware/guest.ts";
import { ARITHMETIC, DECIMALS, LOGIC } from "./arithmetic.ts";
import type { Builtin } from "./builtin.ts";
import { CONTROL } from "./control.ts";
import { DEFINING, TOOLS } from "./defining.ts";
import { STACK } from "./stack.ts";
import { LETTER_VARIABLES, STORAGE } from "./storage.ts";
import { TEXT } from "./text.ts";
import { THREADING } from "./threading.ts";

const GROUPS: Record<string, readonly Builtin[]> = {
  Stack: STACK,
  Arithmetic: ARITHMETIC,
  Logic: LOGIC,
  Decimals: DECIMALS,
  Memory: STORAGE,
  Defining: DEFINING,
  Control: CONTROL,
  Text: TEXT,
  Tools: TOOLS,
};

/** A word's place here is its token. Programs can see tokens, so a new word goes at the end. */
export const BUILTINS: readonly Builtin[] = [...THREADING, ...Object.values(GROUPS).flat(), ...LETTER_VARIABLES];

export const HELP: readonly HelpEntry[] = Object.entries({
  ...GROUPS,
  Memory: [...STORAGE, LETTER_VARIABLES[0]],
  "The compiler's own": THREADING,
}).flatMap(([group, words]) =>
  words.map(({ name, usage, summary, example }) => ({ name, group, usage, summary, example })),
);
