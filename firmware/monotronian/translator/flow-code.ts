// Writes one function or loop as JavaScript, in a single pass over its operations. This file has the control flow.

import { Cell, Tag } from "../../memory/cells.ts";
import type { Workspace } from "../memory/workspace.ts";
import type { Operation, Routine } from "../plan/operation.ts";
import { endsLoop, Op } from "../plan/ops.ts";
import { frameDistance } from "../run/calls.ts";
import type { Surroundings } from "./call-code.ts";
import { countOn, resumeCounting, startCounting } from "./counter-code.ts";
import { moveOn, resumeEach, startEach } from "./each-code.ts";
import { NO_FRAME, Reason, Status } from "./exits.ts";
import { Inlining, isSimple } from "./inlining.ts";
import { Knowledge } from "./knowledge.ts";
import { LoopAssumptions } from "./loop-assumptions.ts";
import { WRITERS } from "./operation-code.ts";
import { booleanCode, truthCode } from "./operator-code.ts";
import { Sheet } from "./sheet.ts";
import type { Unit } from "./unit.ts";
import type { Value } from "./value-code.ts";
import { ANY, inFrame, known, NIL, payloadCode, storeCode } from "./value-code.ts";
import { assignInlinedLocal } from "./variable-code.ts";

interface Loop {
  /** For its labels. */
  readonly number: number;
  readonly breaks: Knowledge[];
  readonly continues: Knowledge[];
}

const NANOSECONDS_PER_WORK = 10;
/** A step that is quicker than this is bounded well enough by the slice's fuel. */
const UNCOUNTED_COST = 120;

function endsBlock(kind: Op): boolean {
  return endsLoop(kind) || kind === Op.Else || kind === Op.EndIf || kind === Op.LogicEnd || kind === Op.End;
}

function workCode(cost: number): string {
  return cost > UNCOUNTED_COST ? `fuel.work(${Math.ceil(cost / NANOSECONDS_PER_WORK)});` : "";
}

/** The units of other code. */
export interface Units {
  of(routine: Routine): Unit;
  /** The loop that ends with this operation. */
  ofLoop(last: Operation): Unit;
}

function inliningOf({ name }: Routine): string {
  return `inlining of ${name}`;
}

export class UnitWriter implements Surroundings {
  readonly sheet: Sheet;
  /** False when something that was assumed has turned out not to hold: the unit must be written again without it. */
  isSound = true;
  private readonly loops: Loop[] = [];
  private inlinings = 0;
  /** Of the function that is being inlined: where its result goes, and what is known at each return. */
  private leaving?: { result: Value; paths: Knowledge[] };

  constructor(
    space: Workspace,
    readonly own: Unit,
    private readonly units: Units,
  ) {
    this.sheet = new Sheet(space, own.first);
  }

  /** The source of a function called `run`. */
  write(): string {
    const { sheet } = this;
    const { isLoop } = this.own;
    if (isLoop) this.writeBegunLoop();
    else this.writeBlock();
    const passed = Array.from({ length: sheet.mostPassed }, (_, index) => `p${index}`);
    const body = [isLoop ? "" : workCode(sheet.cost), ...sheet.lines].join("\n");
    const leaving = [
      ...passed.map((name, index) => `passed[${index}]=${name};`),
      `stop.unit=${sheet.constant(this.own)};stop.exit=exit;stop.frame=fp;return ${Status.Stopped};`,
    ];
    return `function run(fp,room${isLoop ? ",turns" : ""}){let ${[...sheet.declared, ...passed]};body:if(fp!==${NO_FRAME}){${body}}${leaving.join("")}}`;
  }

  unitOf(routine: Routine): Unit {
    return this.units.of(routine);
  }

  mayInline(routine: Routine): boolean {
    return !this.sheet.inlining && isSimple(routine) && !this.own.unsafeAssumptions.has(inliningOf(routine));
  }

  inline(routine: Routine, result: Value): void {
    const { sheet } = this;
    const { operation: call } = sheet;
    // It needs no frame, but there must be room for one, as the least RAM is the same under both engines.
    const reach = frameDistance(call) + routine.frameSize;
    if (reach > call.routine.frameSize) sheet.exitIf(`words[${sheet.space.R.heapTop}]>fp-${reach}`, Reason.Plain);
    const inlining = new Inlining(call, routine, [...sheet.operands], sheet.freshName(), ++this.inlinings);
    sheet.takeStep();
    sheet.emit(`let ${inlining.steps}=1;`);
    for (const [index, value] of inlining.args.entries()) {
      const distance = (index + 1) * Cell.Size;
      if (!inlining.unchanged.has(distance)) assignInlinedLocal(sheet, inlining.variableAt(distance), value);
    }
    this.leaving = { result, paths: [] };
    sheet.inlining = inlining;
    sheet.operation = routine.entry;
    sheet.block(`inlined${this.inlinings}:`, () => this.writeBlock());
    sheet.knowledge = Knowledge.joining(this.leaving.paths);
    sheet.operation = call;
    sheet.inlining = this.leaving = undefined;
    if (inlining.hasChangedGlobal) sheet.forgetOrigins();
    if (!inlining.hasFailed) return;
    this.own.unsafeAssumptions.add(inliningOf(routine));
    this.isSound = false;
  }

  private get loop(): Loop {
    return this.loops[this.loops.length - 1];
  }

  private advance(): void {
    this.sheet.operation = this.sheet.operation.next;
    this.sheet.cost++;
  }

  /** Each writer leaves the sheet at the last operation that it has written. */
  private writeBlock(): void {
    for (; !endsBlock(this.sheet.operation.kind); this.advance()) this.writeOperation();
  }

  private writeOperation(): void {
    const { sheet } = this;
    const { kind, count } = sheet.operation;
    switch (kind) {
      case Op.IfTest:
        this.writeChoice();
        break;
      case Op.LogicTest:
        this.writeLogic();
        break;
      case Op.While:
        this.enterLoop();
        break;
      case Op.ForInit:
        this.enterLoop(startCounting(sheet, count));
        break;
      case Op.EachInit:
        this.enterLoop(startEach(sheet));
        break;
      case Op.WhileTest:
        this.leaveLoopIf(`!(${this.takeCondition()})`);
        break;
      case Op.Break:
      case Op.Continue:
        (kind === Op.Break ? this.loop.breaks : this.loop.continues).push(sheet.knowledge.copy());
        sheet.jump(`break ${kind === Op.Break ? "loop" : "turn"}${this.loop.number};`);
        break;
      case Op.Return:
        this.writeReturn(count);
        break;
      default:
        WRITERS[kind]?.(sheet, this);
    }
  }

  private writeReturn(count: number): void {
    const { sheet } = this;
    const value = sheet.top(count)[0] ?? NIL;
    if (this.leaving) this.leaveInlined(value, this.leaving);
    else sheet.jump(`${storeCode(inFrame(Cell.Size), value)}return ${Status.Returned};`);
    sheet.drop(count);
  }

  private leaveInlined(returned: Value, { result, paths }: { result: Value; paths: Knowledge[] }): void {
    const { sheet } = this;
    const value = sheet.narrow(returned, result.tag);
    if (result.tag === ANY) sheet.emit(`${result.tagCode}=${value.tagCode};${result.code}=${payloadCode(value)};`);
    else if (value.tag === result.tag) sheet.emit(`${result.code}=${value.code};`);
    else sheet.exit(Reason.Miss);
    paths.push(sheet.knowledge.copy());
    sheet.jump(`break inlined${this.inlinings};`);
  }

  private takeCondition(): string {
    const condition = truthCode(this.sheet, this.sheet.top(1)[0]);
    this.sheet.drop(1);
    return condition;
  }

  /** From a test to the `endif`. */
  private writeChoice(): void {
    const { sheet } = this;
    const condition = this.takeCondition();
    const otherwise = sheet.knowledge.copy();
    this.advance();
    sheet.block(`if(${condition})`, () => this.writeBlock());
    const afterFirst = sheet.knowledge;
    sheet.knowledge = otherwise;
    if (sheet.operation.kind === Op.Else) sheet.block("else", () => this.writeOtherwise());
    sheet.knowledge = Knowledge.joining([afterFirst, sheet.knowledge]);
  }

  private writeOtherwise(): void {
    const { sheet } = this;
    this.advance();
    for (; !endsBlock(sheet.operation.kind) && sheet.operation.kind !== Op.ElifTest; this.advance()) {
      this.writeOperation();
    }
    if (sheet.operation.kind === Op.ElifTest) this.writeChoice();
  }

  private writeLogic(): void {
    const { sheet } = this;
    const result = sheet.freshName();
    const goesOn = sheet.operation.operator === "and" ? result : `!${result}`;
    const left = booleanCode(sheet);
    sheet.emit(`let ${result}=${left};`);
    sheet.drop(1);
    // The right side may collect, and both paths must agree on where the earlier operands are.
    if (!sheet.inlining) sheet.spill();
    const settled = sheet.knowledge.copy();
    this.advance();
    sheet.block(`if(${goesOn})`, () => {
      this.writeBlock();
      const right = booleanCode(sheet);
      sheet.emit(`${result}=${right};`);
    });
    sheet.knowledge = Knowledge.joining([settled, sheet.knowledge]);
    sheet.replace(1, known(Tag.Boolean, result));
  }

  private enterLoop(runsAtAll?: string): void {
    const { routine, target } = this.sheet.operation;
    const inner = this.units.ofLoop(routine.numbered(target.number - 1));
    this.advance();
    if (inner.isLong) this.callLoop(inner, runsAtAll);
    else this.writeLoop(runsAtAll);
  }

  /** The host has optimised it already, and would take as long again over a copy. */
  private callLoop(inner: Unit, runsAtAll = "true"): void {
    const { sheet } = this;
    const code = `${sheet.constant(inner)}.code`;
    sheet.block(`if(${runsAtAll})`, () => {
      sheet.exitIf(`${code}===undefined`, Reason.Plain);
      const status = sheet.hold(`${code}(fp,room-${inner.weight},0)`);
      sheet.emit(`if(${status}!==${Status.Finished})return ${status};`);
    });
    sheet.operation = inner.last;
    sheet.drop(inner.last.count);
    sheet.knowledge = new Knowledge(new Map(), new Set(), sheet.knowledge.isReachable);
  }

  /** A turn is about to start, and what the loop keeps is in the frame. */
  private writeBegunLoop(): void {
    const { last } = this.own;
    if (last.kind === Op.ForNext) resumeCounting(this.sheet, last.count);
    if (last.kind === Op.EachNext) resumeEach(this.sheet);
    this.writeLoop();
    this.sheet.jump(`return ${Status.Finished};`);
  }

  /** From its head to its end. */
  private writeLoop(runsAtAll?: string): void {
    const { sheet } = this;
    const { number } = sheet.operation;
    const loop: Loop = { number, breaks: runsAtAll ? [sheet.knowledge.copy()] : [], continues: [] };
    this.loops.push(loop);
    sheet.block(`loop${number}:${runsAtAll ? `if(${runsAtAll})` : ""}`, () => {
      const assumptions = new LoopAssumptions(sheet, this.own.unsafeAssumptions);
      sheet.block("for(;;)", () => this.writeTurn(loop));
      if (!assumptions.survive()) this.isSound = false;
    });
    this.loops.pop();
    sheet.drop(sheet.operation.count);
    sheet.knowledge = Knowledge.joining(loop.breaks);
  }

  private writeTurn({ number, continues }: Loop): void {
    const { sheet } = this;
    const costBefore = sheet.cost;
    sheet.block(`turn${number}:`, () => this.writeBlock());
    sheet.knowledge = Knowledge.joining([sheet.knowledge, ...continues]);
    sheet.takeStep();
    sheet.emit(workCode(sheet.cost - costBefore));
    const { kind, count } = sheet.operation;
    if (kind === Op.ForNext) countOn(sheet, count, (condition) => this.leaveLoopIf(condition));
    if (kind === Op.EachNext) moveOn(sheet, (condition) => this.leaveLoopIf(condition));
    if (this.own.isLoop && this.loops.length === 1) sheet.emit(`if((turns=turns-1|0)===0)return ${Status.Again};`);
  }

  private leaveLoopIf(condition: string): void {
    this.sheet.emit(`if(${condition})break;`);
    this.loop.breaks.push(this.sheet.knowledge.copy());
  }
}
