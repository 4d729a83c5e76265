// Tells a budget what the word that has just been read uses outside program RAM.
import { RAM_ADDRESS } from "../../firmware/guest.ts";
import type { Primitive } from "./primitive.ts";
import { CELL } from "./registers.ts";
import { PAD, PAD_SIZE } from "./scratch.ts";
import type { Vm } from "./vm.ts";

/** Comments, and the start of what is kept. */
const NOT_RUN = ["(", "\\", ":"];

/** `builtin` is absent for a number, and for a word of the user's. */
export function noteOutside({ system, reader }: Vm, builtin: Primitive | undefined): void {
  if (!NOT_RUN.includes(builtin?.name ?? "")) reader.noteIfNotKept();
  if (builtin?.address !== undefined) system.outside?.usedSystem(builtin.address - RAM_ADDRESS, CELL);
  if (builtin?.name === "PAD") system.outside?.usedSystem(PAD, PAD_SIZE);
}
