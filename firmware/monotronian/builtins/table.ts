// Every built-in. Calls, `help`, completion and the manual's table all come from here.
import type { Builtin } from "./builtin.ts";
import { COLLECTIONS } from "./collections.ts";
import { CONVERSIONS } from "./conversions.ts";
import { DEVICES } from "./devices.ts";
import { MACHINE } from "./machine.ts";
import { MATHS } from "./maths.ts";
import { TEXT_IO } from "./text-io.ts";

export const BUILTINS: readonly Builtin[] = [
  ...TEXT_IO,
  ...CONVERSIONS,
  ...COLLECTIONS,
  ...MATHS,
  ...MACHINE,
  ...DEVICES,
];

const BY_NAME = new Map(BUILTINS.map((builtin) => [builtin.name, builtin]));

/** In any letter case. */
export function builtinNamed(name: string): Builtin | undefined {
  return BY_NAME.get(name.toLowerCase());
}
