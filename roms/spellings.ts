// For the editor, by the language's name. A language without one is edited as plain words.
import type { Spelling } from "../firmware/guest.ts";
import { MONOTRONIAN_SPELLING } from "../firmware/monotronian/syntax/spelling.ts";
import { FFLAT_SPELLING } from "../languages/fflat/spelling.ts";
import { FORTH_SPELLING } from "../languages/forth/spelling.ts";
import { ROTTENT_SPELLING } from "../languages/rottent/spelling.ts";
import { SCOTTY_SPELLING } from "../languages/scotty/spelling.ts";

export const SPELLINGS: Readonly<Record<string, Spelling | undefined>> = {
  monotronian: MONOTRONIAN_SPELLING,
  rottent: ROTTENT_SPELLING,
  fflat: FFLAT_SPELLING,
  scotty: SCOTTY_SPELLING,
  forth: FORTH_SPELLING,
};
