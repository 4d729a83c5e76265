// Loads and stores.
import { type Effect, jump, set, type Value, type Width, when } from "../core/effects.ts";
import { minus, plus, xor } from "../core/operators.ts";
import { type Cell, EXCLUSIVE, PC, SP, T0 } from "../core/registers.ts";
import { type Behaviour, cellOf } from "./behaviour.ts";
import { type Operand, Unpredictable } from "./operands.ts";

export const BYTE: Width = { bytes: 1 };
export const HALF: Width = { bytes: 2 };
export const WORD: Width = { bytes: 4 };
export const SIGNED_BYTE: Width = { bytes: 1, isSigned: true };
export const SIGNED_HALF: Width = { bytes: 2, isSigned: true };
export const WORDS: Width = { bytes: 4, isAligned: true };

export type Direction = "load" | "store";

function transfer(
  direction: Direction,
  width: Width,
  cells: readonly Cell[],
  address: Value,
  writeBack?: Effect,
): Effect[] {
  const after = writeBack ? [writeBack] : [];
  if (direction === "store") {
    if (cells.includes(PC)) throw new Unpredictable();
    return [{ kind: "store", address, width, values: cells }, ...after];
  }
  if (writeBack?.kind === "set" && cells.includes(writeBack.cell)) throw new Unpredictable();
  if (!cells.includes(PC)) return [{ kind: "load", address, width, cells }, ...after];
  if (width.bytes < 4) throw new Unpredictable();
  return [{ kind: "load", address, width, cells: cells.map((cell) => (cell === PC ? T0 : cell)) }, ...after, jump(T0)];
}

/** The last operand is the memory, and those before it the registers. */
function single(direction: Direction, width: Width): Behaviour {
  return (operands) => {
    const { value, writeBack } = operands[operands.length - 1];
    const cells = operands.slice(0, -1).flatMap((operand) => operand.cells);
    return transfer(direction, width, cells, value, writeBack);
  };
}

export const load = (width: Width): Behaviour => single("load", width);
export const store = (width: Width): Behaviour => single("store", width);

function several(
  direction: Direction,
  way: "up" | "down",
  base: Cell,
  { cells }: Operand,
  writesBack: boolean,
): Effect[] {
  if (base === PC) throw new Unpredictable();
  const moved = (way === "up" ? plus : minus)(base, cells.length * 4);
  return transfer(direction, WORDS, cells, way === "up" ? base : moved, writesBack ? set(base, moved) : undefined);
}

export function multiple(direction: Direction, way: "up" | "down"): Behaviour {
  return ([base, list]) => several(direction, way, cellOf(base), list, base.text.endsWith("!"));
}

export const push: Behaviour = ([list]) => several("store", "down", SP, list, true);
export const pop: Behaviour = ([list]) => several("load", "up", SP, list, true);

export function loadExclusive(width: Width): Behaviour {
  return (operands, context) => [...load({ ...width, isAligned: true })(operands, context), set(EXCLUSIVE, 1)];
}

export function storeExclusive(width: Width): Behaviour {
  return ([d, ...operands], context) => [
    when(EXCLUSIVE, ...store({ ...width, isAligned: true })(operands, context)),
    set(cellOf(d), xor(EXCLUSIVE, 1)),
    set(EXCLUSIVE, 0),
  ];
}

export const clrex: Behaviour = () => [set(EXCLUSIVE, 0)];
