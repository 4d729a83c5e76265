import type { Program } from "../firmware/shell/program.ts";

/** The guest languages. Add new ones at the end: the order fixes where their tables are in ROM. */
export const LANGUAGES: readonly Program[] = [];
