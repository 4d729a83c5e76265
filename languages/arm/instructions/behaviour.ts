import type { Effect } from "../core/effects.ts";
import type { Cell } from "../core/registers.ts";
import type { Context, Operand } from "./operands.ts";

/** What an instruction does with its operands, which come in the order of its syntax. */
export type Behaviour = (operands: readonly Operand[], context: Context) => Effect[];

export function cellOf({ cells }: Operand): Cell {
  return cells[0];
}

export type Signedness = "signed" | "unsigned";
