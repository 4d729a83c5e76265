// Every built-in. Calls, `help`, completion and the manual's table all come from here.
import { ARRANGEMENT } from "./arrangement.ts";
import type { Builtin, Constant } from "./builtin.ts";
import { COLLECTIONS } from "./collections.ts";
import { CONVERSIONS } from "./conversions.ts";
import { DATA_FILES } from "./data-files.ts";
import { DEVICES } from "./devices.ts";
import { ENDINGS } from "./endings.ts";
import { MACHINE } from "./machine.ts";
import { CONSTANTS, MATHS } from "./maths.ts";
import { TEXT } from "./text.ts";
import { TEXT_IO } from "./text-io.ts";

export const BUILTINS: readonly Builtin[] = [
  ...TEXT_IO,
  ...CONVERSIONS,
  ...COLLECTIONS,
  ...ARRANGEMENT,
  ...TEXT,
  ...MATHS,
  ...MACHINE,
  ...ENDINGS,
  ...DATA_FILES,
  ...DEVICES,
];

const BY_NAME = new Map(BUILTINS.map((builtin) => [builtin.name, builtin]));

/** In any letter case. */
export function builtinNamed(name: string): Builtin | undefined {
  return BY_NAME.get(name.toLowerCase());
}

export function constantNamed(name: string): Constant | undefined {
  return CONSTANTS.find((constant) => constant.name === name.toLowerCase());
}
