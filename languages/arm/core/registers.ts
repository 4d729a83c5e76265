// The processor's registers, a word each, in PROCESS_REGISTERS:
//
//   r0 … r12  sp  lr  pc | s0 … s31 | n z c v q ge | it  fpscr | the special registers | exclusive  stepDue
import { PROCESS_REGISTERS, registersIn } from "../../../firmware/guest.ts";

/** A word that an instruction reads or writes: an index into `Ram.words`, or into scratch that lasts one instruction. */
export interface Cell {
  readonly kind: "register" | "scratch";
  readonly name: string;
  readonly index: number;
}

const numbered = (prefix: string, count: number): string[] => Array.from({ length: count }, (_, n) => prefix + n);

const CORE_NAMES = [...numbered("r", 13), "sp", "lr", "pc"];
const FLOAT_NAMES = numbered("s", 32);
const SPECIAL_NAMES = ["it", "fpscr", "primask", "basepri", "faultmask", "control", "psp", "exclusive", "stepDue"];
export const REGISTER_NAMES = [...CORE_NAMES, ...FLOAT_NAMES, "n", "z", "c", "v", "q", "ge", ...SPECIAL_NAMES];

const INDEXES = registersIn(PROCESS_REGISTERS, REGISTER_NAMES);
const register = (name: string): Cell => ({ kind: "register", name, index: INDEXES[name] });

export const CORE = CORE_NAMES.map(register);
export const FLOAT = FLOAT_NAMES.map(register);
/** `pc` is the address of the next instruction to run. */
export const [SP, LR, PC] = CORE.slice(-3);
/** Each flag is 0 or 1, but `ge`, which has a bit for each byte. */
export const [N, Z, C, V, Q, GE] = ["n", "z", "c", "v", "q", "ge"].map(register);
/** `stepDue` is 1 after a call or a backward branch, until the step has been paid for. */
export const [IT, FPSCR, PRIMASK, BASEPRI, FAULTMASK, CONTROL, PSP, EXCLUSIVE, STEP_DUE] = SPECIAL_NAMES.map(register);

export const SCRATCH = numbered("t", 3).map((name, index): Cell => ({ kind: "scratch", name, index }));
export const [T0, T1, T2] = SCRATCH;
