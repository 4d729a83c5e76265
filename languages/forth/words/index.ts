import type { HelpEntry } from "../../../firmware/guest.ts";
import type { ByToken } from "../primitive.ts";
import { FIRST_LATER_TOKEN } from "../tokens.ts";
import { ARITHMETIC, DECIMALS, LOGIC } from "./arithmetic.ts";
import type { Builtin } from "./builtin.ts";
import { CONTROL } from "./control.ts";
import { DEFINING, TOOLS } from "./defining.ts";
import { LATER } from "./later.ts";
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

/** A word's place here is its token, and the user's words come next. So a new word goes in later.ts. */
const FIRST = [...THREADING, ...Object.values(GROUPS).flat(), ...LETTER_VARIABLES];

export const BUILTINS: ByToken<Builtin> = (FIRST as ByToken<Builtin>).concat(
  new Array<undefined>(FIRST_LATER_TOKEN - FIRST.length).fill(undefined),
  LATER.flatMap(([, words]) => words),
);

export const HELP: readonly HelpEntry[] = Object.entries({
  ...GROUPS,
  Memory: [...STORAGE, LETTER_VARIABLES[0]],
  "The compiler's own": THREADING,
}).flatMap(([group, first]) => {
  const later = LATER.flatMap(([title, words]) => (title === group ? words : []));
  return [...first, ...later].map(({ name, usage, summary, example }) => ({ name, group, usage, summary, example }));
});
