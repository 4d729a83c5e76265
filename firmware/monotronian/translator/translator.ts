import type { Engine, Outcome } from "../run/interpreter.ts";
import type { Routine } from "../run/plans.ts";
export class Translator {
  stop: { node: number; frame: number; outcome: Outcome | undefined } = { node: 0, frame: 0, outcome: undefined };
  constructor(readonly engine: Engine) {}
  isHot(_node: number): boolean {
    return false;
  }
  runLoop(_node: number, _frame: number): boolean {
    return false;
  }
  runFunction(_routine: Routine, _frame: number): "stopped" | "returned" | undefined {
    return undefined;
  }
  dropAll(): void {}
}
