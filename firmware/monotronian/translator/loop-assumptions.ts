// What is checked once, ahead of a loop, and taken for granted in its turns.
import { Tag } from "../../memory/cells.ts";
import type { Operation } from "../plan/operation.ts";
import { endsLoop, Op } from "../plan/ops.ts";
import type { Knowledge } from "./knowledge.ts";
import { openVariable } from "./open-arrays.ts";
import type { Sheet } from "./sheet.ts";
import { ANY, onlyTag, type Variable } from "./value-code.ts";
import { assignVariable, assumeType, variableOf } from "./variable-code.ts";

export class LoopAssumptions {
  private readonly head: Operation;
  private readonly assumed: Knowledge;

  /** Writes the checks for the loop whose head the sheet is at. `unsafe` names those that have failed before. */
  constructor(
    private readonly sheet: Sheet,
    private readonly unsafe: Set<string>,
  ) {
    this.head = sheet.operation;
    const { types, open } = sheet.knowledge;
    for (const variable of types.keys()) if (unsafe.has(this.ofType(variable))) sheet.knowledge.forget(variable);
    for (const variable of open) if (unsafe.has(this.ofOpenness(variable))) open.delete(variable);
    sheet.knowledge.forgetKeys();
    this.assumeWhatIsReadFirst();
    this.assignAhead();
    this.assumed = sheet.knowledge.copy();
  }

  /** At the end of a turn. What has not survived it is never assumed again. */
  survive(): boolean {
    const { types, open, isReachable } = this.sheet.knowledge;
    if (!isReachable) return true;
    const changed = [...this.assumed.types].filter(([variable, tag]) => types.get(variable) !== tag);
    const closed = [...this.assumed.open].filter((variable) => !open.has(variable));
    for (const [variable] of changed) this.unsafe.add(this.ofType(variable));
    for (const variable of closed) this.unsafe.add(this.ofOpenness(variable));
    return changed.length + closed.length === 0;
  }

  private ofType(variable: Variable): string {
    return `type of ${variable} at ${this.head.number}`;
  }

  private ofOpenness(variable: Variable): string {
    return `openness of ${variable} at ${this.head.number}`;
  }

  private assumeWhatIsReadFirst(): void {
    const { sheet, head } = this;
    const met = new Set<Variable>();
    for (let operation = head; !endsLoop(operation.kind) || operation.target !== head; operation = operation.next) {
      const { kind } = operation;
      const reads = kind === Op.Read || kind === Op.ReadLocal;
      const usesVariable = reads || kind === Op.Assign || kind === Op.ForAssign;
      const variable = usesVariable ? variableOf(sheet, operation) : undefined;
      if (variable === undefined || met.has(variable)) continue;
      met.add(variable);
      if (reads) this.assume(variable, onlyTag(operation.resultTags));
    }
  }

  private assume(variable: Variable, tag: Tag): void {
    const { sheet, unsafe } = this;
    const { types } = sheet.knowledge;
    const assumption = this.ofType(variable);
    if (tag !== ANY && !types.has(variable) && !unsafe.has(assumption)) assumeType(sheet, variable, tag, assumption);
    if (types.get(variable) === Tag.Array && !unsafe.has(this.ofOpenness(variable))) openVariable(sheet, variable);
  }

  /** A `for` assigns its variable before anything else, so doing that once ahead spares each turn writing the tag. */
  private assignAhead(): void {
    const { sheet, head } = this;
    const variable = head.kind === Op.ForAssign ? variableOf(sheet, head) : undefined;
    if (variable !== undefined && !this.unsafe.has(this.ofType(variable)))
      assignVariable(sheet, sheet.top(head.count)[0]);
  }
}
