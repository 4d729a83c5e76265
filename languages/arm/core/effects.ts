// What an instruction does, as data. The interpreter and the translator both work from this, so each instruction is
// defined once. Loads and stores come before any register changes, so one that is refused can be run again.
import type { Cell } from "./registers.ts";

export interface Operator {
  readonly run: (a: number, b: number, c: number, d: number) => number;
  /** As JavaScript, with `$0`, `$1` and so on for the operands, and `$run`. Without it, translated code calls `run`. */
  readonly inline?: string;
}

export interface Calculation {
  readonly kind: "calculation";
  readonly operator: Operator;
  readonly operands: readonly Value[];
}

/** A signed 32-bit integer, unless an operator says that it is exact. */
export type Value = number | Cell | Calculation;

export interface Width {
  readonly bytes: 1 | 2 | 4;
  readonly isSigned?: boolean;
  /** The address must be a multiple of `bytes`. */
  readonly isAligned?: boolean;
}

export type Effect =
  /** With `setsFlags`, N and Z follow the value. */
  | { kind: "set"; cell: Cell; value: Value; setsFlags: boolean }
  /** An addition that sets N, Z, C and V. */
  | { kind: "sum"; cell: Cell; a: Value; b: Value; carry: Value }
  | { kind: "load"; address: Value; width: Width; cells: readonly Cell[] }
  | { kind: "store"; address: Value; width: Width; values: readonly Value[] }
  /** Always an instruction's last. Bit 0 of the target must be set, for Thumb. */
  | { kind: "jump"; target: Value; manner: JumpManner }
  | { kind: "if"; condition: Value; effects: readonly Effect[] }
  | { kind: "stop"; reason: string };

/** A `table` jump picks among the cases of a `switch`. */
export type JumpManner = "branch" | "call" | "table";

export function set(cell: Cell, value: Value, setsFlags = false): Effect {
  return { kind: "set", cell, value, setsFlags };
}

export function jump(target: Value, manner: JumpManner = "branch"): Effect {
  return { kind: "jump", target, manner };
}

export function when(condition: Value, ...effects: Effect[]): Effect {
  return { kind: "if", condition, effects };
}

/** With those inside each `if`. */
export function everyEffect(effects: readonly Effect[]): Effect[] {
  return effects.flatMap((effect) => (effect.kind === "if" ? [effect, ...everyEffect(effect.effects)] : [effect]));
}

/** Makes the function that applies an operator. With only constants, that gives a constant. */
export function operator(run: Operator["run"], inline?: string): (...operands: Value[]) => Value {
  const applied: Operator = { run, inline };
  return (...operands) => {
    const isConstant = operands.every((operand) => typeof operand === "number");
    return isConstant
      ? run(operands[0], operands[1], operands[2], operands[3])
      : { kind: "calculation", operator: applied, operands };
  };
}
