// Writes one function or loop as JavaScript, in a single pass over its nodes. This file has the control flow.
import { MachineFault } from "../../board/errors.ts";
import { Cell, Tag } from "../../memory/cells.ts";
import type { Engine } from "../run/interpreter.ts";
import { Node } from "../run/node.ts";
import type { Routine } from "../run/plans.ts";
import { OPERATOR_OF, T } from "../syntax/tokens.ts";
import { writeCall } from "./call-code.ts";
import { NO_FRAME, Reason, Status } from "./exits.ts";
import { writeAssignIndex, writeIndex } from "./item-code.ts";
import { openVariable } from "./open-arrays.ts";
import { booleanCode, truthCode, writeBinary, writeLiteral, writeNegation } from "./operator-code.ts";
import { ANY, cellAt, type Knowledge, known, OPEN, onlyTag, Sheet, storeCode, valueIn } from "./sheet.ts";
import type { Unit } from "./unit.ts";
import { assignVariable, assumeType, readVariable, variableCell } from "./variable-code.ts";

interface Choice {
  /** What is known when the last test fails; absent after `else`. */
  otherwise?: Knowledge;
  readonly ends: Knowledge[];
  braces: number;
  /** For `and` and `or`: the name of the result. */
  result?: string;
}

interface Loop {
  readonly head: number;
  readonly assumed: Knowledge;
  readonly breaks: Knowledge[];
  readonly continues: Knowledge[];
  readonly costBefore: number;
}

const NANOSECONDS_PER_WORK = 10;
/** A step that is quicker than this is bounded well enough by the slice's fuel. */
const UNCOUNTED_COST = 120;

/** What a `for` keeps in the frame: its counter, its limit and any step. */
function counterCells(token: T): number {
  return token === T.For ? 2 : 3;
}

export class UnitWriter {
  readonly sheet: Sheet;
  /** False when an assumption at a loop's head did not survive a turn: the unit must be written again without it. */
  isSound = true;
  private readonly choices: Choice[] = [];
  private readonly loops: Loop[] = [];
  private readonly bytes: Uint8Array;

  constructor(
    private readonly engine: Engine,
    private readonly unit: Unit,
    private readonly unitFor: (routine: Routine) => Unit,
  ) {
    this.sheet = new Sheet(engine.plans);
    this.bytes = engine.space.bytes;
  }

  /** The source of a function called `run`. */
  write(): string {
    const { sheet, unit } = this;
    if (unit.isLoop) this.enterLoop();
    for (let node = unit.entry; node < unit.end; node += Node.Size) {
      sheet.node = node;
      sheet.cost++;
      this.writeNode(this.tokenAt(node), (sheet.field(Node.Pc) & 1) === 1);
    }
    if (unit.isLoop) sheet.exit(Reason.Plain, { node: unit.end });
    const passed = Array.from({ length: sheet.mostPassed }, (_, index) => `p${index}`);
    return [
      `function run(fp,room){let ${[...sheet.declared, ...passed]};`,
      `body:if(fp!==${NO_FRAME}){${unit.isLoop ? "" : this.workCode(sheet.cost)}`,
      ...sheet.lines,
      `}${passed.map((name, index) => `passed[${index}]=${name};`).join("")}`,
      `stop.unit=${sheet.constant(unit)};stop.exit=exit;stop.frame=fp;return ${Status.Stopped};}`,
    ].join("\n");
  }

  private tokenAt(node: number): T {
    return this.bytes[this.sheet.field(Node.Pc, node) >> 1];
  }

  private workCode(cost: number): string {
    return cost > UNCOUNTED_COST ? `fuel.work(${Math.ceil(cost / NANOSECONDS_PER_WORK)});` : "";
  }

  private writeNode(token: T, isSecondVisit: boolean): void {
    const { sheet } = this;
    const at = sheet.field(Node.Pc) >> 1;
    switch (token) {
      case T.Get:
      case T.GetIndex:
      case T.Index:
        if (isSecondVisit || token === T.Index) writeIndex(sheet);
        else readVariable(sheet);
        break;
      case T.Assign:
        assignVariable(sheet, sheet.top(1)[0]);
        sheet.drop(1);
        break;
      case T.AssignIndex:
        writeAssignIndex(sheet);
        break;
      case T.Array: {
        const count = this.bytes[at + 1];
        sheet.leaveToRuntime();
        sheet.replace(count, known(Tag.Array, `arrays.fromCells(${cellAt(sheet.resultDistance(count))},${count})`));
        break;
      }
      case T.Negate:
        writeNegation(sheet);
        break;
      case T.Not:
        sheet.replace(1, known(Tag.Boolean, `!${booleanCode(sheet)}`));
        break;
      case T.And:
      case T.Or:
        if (isSecondVisit) this.endShortCircuit();
        else this.beginShortCircuit(token);
        break;
      case T.Call:
      case T.CallValue:
        if (isSecondVisit) sheet.replace(2, sheet.top(1)[0]);
        else writeCall(sheet, token, this.engine.calls.argumentCount(sheet.node), this.unit, this.unitFor);
        break;
      default:
        if (OPERATOR_OF.has(token)) writeBinary(sheet, token, at);
        else if (!this.writeControl(token, isSecondVisit)) writeLiteral(sheet, token, at);
    }
    // The value of a call on a line of its own is left behind with no node to say so.
    const depth = sheet.node + Node.Size < this.unit.end ? sheet.field(Node.Depth, sheet.node + Node.Size) : 0;
    while ((sheet.operands.at(-1)?.distance ?? 0) > depth) sheet.drop(1);
  }

  private writeControl(token: T, isSecondVisit: boolean): boolean {
    switch (token) {
      case T.If:
      case T.ShortIf:
      case T.EndIf:
        if (isSecondVisit || token === T.EndIf) this.endChoice();
        else this.test(this.beginChoice());
        return true;
      case T.Elif:
      case T.Else:
        if (isSecondVisit) this.test(this.choice);
        else this.otherwise();
        return true;
      case T.While:
        if (isSecondVisit) this.leaveLoopIf(`!(${this.takeCondition()})`);
        else this.beginLoop(this.sheet.node + Node.Size);
        return true;
      case T.For:
      case T.ForStep:
        if (isSecondVisit) assignVariable(this.sheet, this.sheet.top(counterCells(token))[0]);
        else this.beginFor(counterCells(token));
        return true;
      case T.EndWhile:
      case T.Next:
        this.endLoop(token);
        return true;
      case T.Break:
      case T.Continue:
        (token === T.Break ? this.loop.breaks : this.loop.continues).push(this.sheet.knowledge);
        this.jump(`break ${token === T.Break ? "loop" : "turn"}${this.loop.head};`);
        return true;
      case T.Return:
      case T.EndFn:
        this.writeReturn(token);
        return true;
      default:
        return false;
    }
  }

  private jump(statement: string): void {
    this.sheet.emit(statement);
    this.sheet.reachable = false;
  }

  private writeReturn(token: T): void {
    const { sheet } = this;
    const value = token === T.Return ? sheet.top(1)[0] : known(Tag.Nil, "0");
    if (this.unit.isLoop) sheet.exit(Reason.Plain);
    else this.jump(`${storeCode(cellAt(Cell.Size), value)}return ${Status.Returned};`);
  }

  private get choice(): Choice {
    return this.choices[this.choices.length - 1];
  }

  private get loop(): Loop {
    return this.loops[this.loops.length - 1];
  }

  private takeCondition(): string {
    const condition = truthCode(this.sheet.top(1)[0]);
    this.sheet.drop(1);
    return condition;
  }

  private beginChoice(result?: string): Choice {
    this.choices.push({ ends: [], braces: 0, result });
    return this.choice;
  }

  private test(choice: Choice, condition = this.takeCondition()): void {
    this.sheet.emit(`if(${condition}){`);
    choice.otherwise = this.sheet.knowledge;
    choice.braces++;
  }

  private otherwise(): void {
    const { sheet, choice } = this;
    choice.ends.push(sheet.knowledge);
    sheet.emit("}else{");
    sheet.join(choice.otherwise as Knowledge);
    choice.otherwise = undefined;
  }

  private endChoice(): void {
    const { sheet } = this;
    const { ends, otherwise, braces } = this.choices.pop() as Choice;
    sheet.emit("}".repeat(braces));
    sheet.join(sheet.knowledge, ...ends, ...(otherwise ? [otherwise] : []));
  }

  private beginShortCircuit(token: T): void {
    const { sheet } = this;
    const result = sheet.freshName();
    const left = booleanCode(sheet);
    sheet.emit(`let ${result}=${left};`);
    sheet.drop(1);
    // The right side may collect, and both paths must agree on where the earlier operands are.
    sheet.spill();
    this.test(this.beginChoice(result), token === T.And ? result : `!${result}`);
  }

  private endShortCircuit(): void {
    const { sheet } = this;
    const result = this.choice.result as string;
    const right = booleanCode(sheet);
    sheet.emit(`${result}=${right};`);
    this.endChoice();
    sheet.replace(1, known(Tag.Boolean, result));
  }

  /** The interpreter has just taken a turn's step, and any counter is in the frame. */
  private enterLoop(): void {
    const { sheet } = this;
    const { entry, end } = this.unit;
    sheet.node = entry;
    if (this.tokenAt(end - Node.Size) === T.Next) {
      const count = counterCells(this.tokenAt(entry));
      for (let index = count; index > 0; index--) {
        const distance = sheet.resultDistance(index);
        sheet.operands.push({ ...valueIn(cellAt(distance), Tag.Integer), distance, stored: true });
      }
      this.holdCounters(count);
    }
    this.beginLoop(entry);
  }

  private holdCounters(count: number): void {
    const { sheet } = this;
    const held = sheet.top(count).map(({ code, distance, constant }, index) => {
      const name = index === 0 ? `n${sheet.freshName()}` : sheet.hold(code);
      if (index === 0) sheet.emit(`let ${name}=${code};`);
      return { ...known(Tag.Integer, name, index === 0 ? undefined : constant), distance, stored: true };
    });
    sheet.operands.splice(-count, count, ...held);
  }

  private beginFor(count: number): void {
    const { sheet } = this;
    if (sheet.top(count).some((bound) => sheet.narrow(bound, Tag.Integer).tag !== Tag.Integer))
      sheet.exit(Reason.Plain);
    sheet.spill();
    this.holdCounters(count);
    const [counter, , step] = sheet.top(count);
    if (step && !step.constant) sheet.exitIf(`${step.code}===0`, Reason.Plain);
    this.beginLoop(sheet.node + Node.Size, this.withinLimit(counter.code, count));
  }

  private withinLimit(counter: string, count: number): string {
    const [, limit, step] = this.sheet.top(count);
    const [up, down] = [`${counter}<=${limit.code}`, `${counter}>=${limit.code}`];
    if (step && !step.constant) return `(${step.code}>0?${up}:${down})`;
    return (step?.constant ?? 1) > 0 ? up : down;
  }

  private beginLoop(head: number, runsAtAll = "true"): void {
    const { sheet } = this;
    const breaks = runsAtAll === "true" ? [] : [sheet.knowledge];
    sheet.emit(`loop${head}:if(${runsAtAll}){`);
    sheet.node = head;
    this.assumeTypesFor(head);
    this.assignAhead(head);
    this.loops.push({ head, assumed: sheet.knowledge, breaks, continues: [], costBefore: sheet.cost });
    sheet.emit(`for(;;){turn${head}:{`);
    sheet.node = head - Node.Size;
  }

  /** Checks once, ahead of a loop, the types of the variables that it reads before it assigns them. */
  private assumeTypesFor(head: number): void {
    const { sheet } = this;
    const { unsafeAssumptions } = this.unit;
    const met = new Set<string | undefined>();
    for (const cell of sheet.types.keys()) if (unsafeAssumptions.has(`${head} ${cell}`)) sheet.types.delete(cell);
    for (let node = head; !this.endsLoop(node, head); node += Node.Size) {
      const token = this.tokenAt(node);
      const isSecondVisit = (sheet.field(Node.Pc, node) & 1) === 1;
      const reads = token === T.Get || (token === T.GetIndex && !isSecondVisit);
      const assigns = token === T.Assign || ((token === T.For || token === T.ForStep) && isSecondVisit);
      const cell = reads || assigns ? variableCell(sheet, node) : undefined;
      if (cell === undefined || met.has(cell)) continue;
      met.add(cell);
      const tag = reads ? onlyTag(sheet.field(Node.Seen, node)) : ANY;
      const assumption = `${head} ${cell}`;
      if (tag !== ANY && !sheet.types.has(cell) && !unsafeAssumptions.has(assumption))
        assumeType(sheet, cell, tag, assumption);
      const opens = reads && sheet.types.get(cell) === Tag.Array;
      if (opens && !unsafeAssumptions.has(`${head} ${OPEN}${cell}`)) openVariable(sheet, cell);
    }
  }

  /** A `for` assigns its variable before anything else, so doing that once ahead spares each turn writing the tag. */
  private assignAhead(head: number): void {
    const { sheet } = this;
    const token = this.tokenAt(head);
    const cell = (token === T.For || token === T.ForStep) && sheet.field(Node.Pc) & 1 ? variableCell(sheet) : undefined;
    if (cell === undefined || this.unit.unsafeAssumptions.has(`${head} ${cell}`)) return;
    assignVariable(sheet, sheet.top(counterCells(token))[0]);
  }

  private endsLoop(node: number, head: number): boolean {
    if (node >= this.unit.end) throw new MachineFault("a loop in the program has lost its end");
    const token = this.tokenAt(node);
    return (token === T.Next || token === T.EndWhile) && this.sheet.field(Node.Operand, node) === head;
  }

  private leaveLoopIf(condition: string): void {
    this.sheet.emit(`if(${condition})break;`);
    this.loop.breaks.push(this.sheet.knowledge);
  }

  private endLoop(token: T): void {
    const { sheet } = this;
    const { head, assumed, breaks, continues, costBefore } = this.loop;
    sheet.emit("}");
    sheet.join(sheet.knowledge, ...continues);
    sheet.takeStep();
    sheet.emit(this.workCode(sheet.cost - costBefore));
    if (token === T.Next) this.count(counterCells(this.tokenAt(head)));
    for (const [cell, tag] of sheet.reachable ? assumed.types : []) {
      if (sheet.types.get(cell) === tag) continue;
      this.unit.unsafeAssumptions.add(`${head} ${cell}`);
      this.isSound = false;
    }
    sheet.emit("}}");
    sheet.join(...breaks);
    this.loops.pop();
  }

  private count(cells: number): void {
    const { sheet } = this;
    const [counter, , step] = sheet.top(cells);
    const next = sheet.hold(`${counter.code}+${step?.code ?? 1}`);
    this.leaveLoopIf(`!(${this.withinLimit(next, cells)})`);
    sheet.emit(`${counter.code}=${next}|0;${storeCode(cellAt(counter.distance), counter, true)}`);
    sheet.drop(cells);
  }
}
