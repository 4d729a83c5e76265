import type { Program } from "../firmware/system/program.ts";
import { arm } from "../languages/arm/index.ts";
import { fflat } from "../languages/fflat/index.ts";
import { forth } from "../languages/forth/index.ts";
import { rottent } from "../languages/rottent/index.ts";
import { scotty } from "../languages/scotty/index.ts";

/** The guest languages. Add new ones at the end: the order fixes where their tables are in ROM. */
export const LANGUAGES: readonly Program[] = [rottent, fflat, scotty, forth, arm];
