// The process's registers: the named ones, then a start and a top for each area of the grant.
import { PROCESS_REGISTERS, registersIn } from "../../firmware/guest.ts";

export const R = registersIn(PROCESS_REGISTERS, [
  /** The next instruction, as an offset in the code; 0 when no word is running. */
  "next",
  /** The code of a word whose call is due or has paused; 0 for none. */
  "pending",
  /** How far a paused `.` or `print` has come. */
  "printedValues",
  "printedPieces",
  /** For the program and for macros: the innermost open definition or quote, and the quotes made so far. */
  "open",
  "macroOpen",
  "quotes",
  "macroQuotes",
  /** The reader's place. */
  "atPrompt",
  "mode",
  "file",
  "position",
  "token",
  "macroEnd",
  "inComment",
  "inLine",
  "lineNoted",
  "charactersLeft",
  /** The file being read is part of the macros' prelude. */
  "inPrelude",
  /** While the prelude's open construct waits for a `.m` line: its `open` register, and the size of the code. */
  "suspended",
  "suspendedSize",
  "dialect",
  "warnings",
  /** The last error was for want of memory. */
  "exhausted",
  /** How many words have been defined, macros too. */
  "definitions",
  "firstArea",
]);

/** The parts of the grant, in the order in which they lie. Those up to `Calls` hold aligned 32-bit words. */
export const enum Area {
  Heap,
  Queue,
  Stack,
  MacroQueue,
  MacroStack,
  Calls,
  Code,
  Names,
  Lines,
  MacroCode,
  MacroNames,
  MacroLines,
  Files,
}

export const AREA_COUNT = Area.Files + 1;

export function startRegister(area: Area): number {
  return R.firstArea + area * 2;
}

export function topRegister(area: Area): number {
  return startRegister(area) + 1;
}

/** What the program has one of, and the macros another. */
export interface Bank {
  readonly queue: Area;
  readonly stack: Area;
  readonly code: Area;
  readonly names: Area;
  readonly lines: Area;
  readonly openRegister: number;
  readonly quotesRegister: number;
}

export const PROGRAM_BANK: Bank = {
  queue: Area.Queue,
  stack: Area.Stack,
  code: Area.Code,
  names: Area.Names,
  lines: Area.Lines,
  openRegister: R.open,
  quotesRegister: R.quotes,
};

export const MACRO_BANK: Bank = {
  queue: Area.MacroQueue,
  stack: Area.MacroStack,
  code: Area.MacroCode,
  names: Area.MacroNames,
  lines: Area.MacroLines,
  openRegister: R.macroOpen,
  quotesRegister: R.macroQuotes,
};
