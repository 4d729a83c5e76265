// The interpreter, which is the definition of the language. It carries out a routine's operations, and keeps every
// value in the frame. Common cases are handled in `walk`; the rest go to `general`.

import { MachineFault } from "../board/errors.ts";
import { Cell, isCollection, Tag } from "../memory/cells.ts";
import { reachLine } from "./debugger/reach-line.ts";
import type { Operation } from "./plan/operation.ts";
import { Op } from "./plan/ops.ts";
import { END_PC, NO_CALLER } from "./plan/pc.ts";
import { resultCell } from "./run/calls.ts";
import type { Engine, Outcome } from "./run/engine.ts";
import { callInPlace, needsFrame } from "./run/engine.ts";
import { Observer } from "./run/observer.ts";
import { Status } from "./translator/exits.ts";
import type { Translator } from "./translator/translator.ts";
import { calculateIntegers, compareNumbers } from "./values/operator.ts";

const CELLS_WITH_STEP = 3;

/** The first of the `count` cells that an operation takes, or that its loop keeps. */
function firstCell({ depth, count }: Operation, frame: number): number {
  return frame - depth + (count - 1) * Cell.Size;
}

export class Interpreter {
  /** Where `general` leaves off. Scratch: a pause is recorded in the registers. */
  private operation!: Operation;
  private frame = 0;
  private readonly observer: Observer | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly translator: Translator | undefined,
  ) {
    this.observer = translator && new Observer(engine.space);
  }

  run(): Outcome {
    const { plans, space } = this.engine;
    const pc = space.words[space.R.pc];
    if (pc === END_PC) return "done";
    this.operation = plans.operationAt(pc);
    this.frame = space.words[space.R.frame];
    for (;;) {
      const operation = this.walk(this.operation, this.frame);
      const outcome = operation.kind === Op.Elsewhere ? this.turnPage(operation) : this.carryOut(operation);
      if (!outcome) continue;
      plans.standAt(this.operation.actual, this.frame);
      plans.remember(this.operation.actual);
      return outcome;
    }
  }

  private turnPage({ actual }: Operation): Outcome | undefined {
    this.operation = actual;
    // An `Op.Line` is never left in RAM.
    return this.engine.space.fuel.tired && actual.kind !== Op.Line ? "busy" : undefined;
  }

  private carryOut(operation: Operation): Outcome | undefined {
    const { plans, space } = this.engine;
    if (operation.kind === Op.End) return this.pauseAt(operation, "done");
    if (space.fuel.tired && operation.kind !== Op.Line) return this.pauseAt(operation, "busy");
    plans.standAt(operation, this.frame);
    return this.general(operation, this.frame);
  }

  /** Runs up to an operation that needs more than the frame: to call, allocate, pause or fail. */
  private walk(first: Operation, frame: number): Operation {
    const { space, operators } = this.engine;
    const { bytes, fuel } = space;
    for (let operation = first; ; ) {
      const top = frame - operation.depth;
      const under = top + Cell.Size;
      let { next } = operation;
      switch (operation.kind) {
        case Op.Constant:
          space.set(top - Cell.Size, operation.tag, operation.payload);
          break;
        case Op.Read:
        case Op.ReadLocal: {
          const cell = operation.local === 0 ? operation.name.cell : frame - operation.local;
          const tag = cell === 0 ? Tag.Unset : bytes[cell];
          operation.resultTags |= 1 << tag;
          if (tag === Tag.Unset) return operation;
          space.set(top - Cell.Size, tag, space.payload(cell));
          break;
        }
        case Op.Assign:
          if (operation.local !== 0) space.copy(frame - operation.local, top);
          else if (operation.name.cell !== 0 && bytes[top] < Tag.String) space.copy(operation.name.cell, top);
          else return operation;
          break;
        case Op.Calculate:
        case Op.AddToSum: {
          const right = space.payload(top);
          if (bytes[top] !== Tag.Integer || bytes[under] !== Tag.Integer || right === 0) return operation;
          space.set(under, Tag.Integer, calculateIntegers(operation.operator, space.payload(under), right));
          break;
        }
        case Op.Compare: {
          if (bytes[top] !== Tag.Integer || bytes[under] !== Tag.Integer) return operation;
          const holds = compareNumbers(operation.operator, space.payload(under), space.payload(top));
          space.set(under, Tag.Boolean, holds ? 1 : 0);
          break;
        }
        case Op.LogicTest:
          if (bytes[top] !== Tag.Boolean) return operation;
          if ((space.payload(top) === 0) === (operation.operator === "and")) next = operation.target;
          break;
        case Op.LogicEnd:
          if (bytes[top] !== Tag.Boolean) return operation;
          break;
        case Op.IfTest:
        case Op.ElifTest:
        case Op.WhileTest:
          if (!operators.isTrue(bytes[top], space.payload(top))) next = operation.target;
          break;
        case Op.Else:
        case Op.Break:
        case Op.Continue:
          next = operation.target;
          break;
        case Op.EndIf:
        case Op.While:
        case Op.Discard:
          break;
        case Op.Duplicate:
          for (let cell = firstCell(operation, frame); cell >= top; cell -= Cell.Size) {
            space.copy(cell - operation.count * Cell.Size, cell);
          }
          break;
        case Op.DropCallee:
          space.copy(under, top);
          break;
        case Op.ForAssign: {
          const cell = operation.local === 0 ? operation.name.cell : frame - operation.local;
          if (cell === 0) return operation;
          space.copy(cell, firstCell(operation, frame));
          break;
        }
        case Op.WhileNext:
        case Op.ForNext:
        case Op.EachNext:
          if (fuel.left === 0 || this.translator?.countTurn(operation)) return operation;
          next = this.turn(operation, frame);
          break;
        default:
          return operation;
      }
      operation = next;
    }
  }

  /** Takes a loop's step at its last operation, and gives the one that comes next. */
  private turn(last: Operation, frame: number): Operation {
    const { space } = this.engine;
    space.fuel.left--;
    space.fuel.work((last.number - last.target.number) * 2);
    if (last.kind === Op.WhileNext) return last.target;
    if (last.kind === Op.EachNext) return this.movesOn(frame - last.depth) ? last.target : last.next;
    const counterCell = firstCell(last, frame);
    const limit = space.payload(counterCell - Cell.Size);
    const step = last.count === CELLS_WITH_STEP ? space.payload(frame - last.depth) : 1;
    const counter = space.payload(counterCell) + step;
    if (step > 0 ? counter > limit : counter < limit) return last.next;
    space.set(counterCell, Tag.Integer, counter);
    return last.target;
  }

  private movesOn(positionCell: number): boolean {
    const { space, operators } = this.engine;
    const position = space.payload(positionCell) + 1;
    if (position >= operators.sequences.lengthIn(positionCell + Cell.Size)) return false;
    space.set(positionCell, Tag.Integer, position);
    return true;
  }

  /** Runs any one operation that `walk` stops at. */
  private general(operation: Operation, frame: number): Outcome | undefined {
    const { space, operators, variables } = this.engine;
    const top = frame - operation.depth;
    const under = top + Cell.Size;
    const first = firstCell(operation, frame);
    this.operation = operation.next;
    switch (operation.kind) {
      case Op.LongText:
        space.set(top - Cell.Size, operation.tag, space.strings.literal(operation.payload));
        break;
      case Op.MakeArray:
        space.set(first, Tag.Array, space.arrays.fromCells(first, operation.count));
        break;
      case Op.MakeDict:
      case Op.MakeRecord: {
        const { kind, count } = operation;
        const firstKey = first + count * Cell.Size;
        const { dicts } = space;
        space.set(
          firstKey,
          Tag.Dict,
          kind === Op.MakeDict ? dicts.fromCells(firstKey, count) : dicts.fromDistinctCells(firstKey, count),
        );
        break;
      }
      case Op.Read:
        variables.read(operation, frame);
        break;
      case Op.ReadLocal:
        throw variables.notLocal(operation);
      case Op.Assign:
        this.frame = variables.assignGlobal(operation.name, frame, operation.depth);
        break;
      case Op.Index:
        this.index(operation, under);
        break;
      case Op.AssignIndex:
        this.assignIndex(operation, under, under + Cell.Size);
        break;
      case Op.UpdateIndex:
        this.assignIndex(operation, under + Cell.Size, top);
        break;
      case Op.Slice:
        operators.sequences.slice(under + Cell.Size);
        break;
      case Op.Field:
        this.observer?.noteDefinition(operation, top);
        operators.fields.read(top, operation.payload);
        operation.resultTags |= 1 << space.bytes[top];
        break;
      case Op.AssignField:
        this.observer?.noteDefinition(operation, top);
        operators.fields.assign(top, operation.payload, under);
        break;
      case Op.UpdateField:
        this.observer?.noteDefinition(operation, under);
        operators.fields.assign(under, operation.payload, top);
        break;
      case Op.EachInit:
        if (!operators.sequences.startsEach(top)) this.operation = operation.target;
        operation.operandTags |= 1 << space.bytes[top];
        space.set(top - Cell.Size, Tag.Integer, 0);
        break;
      case Op.EachItem:
        operation.operandTags |= 1 << space.bytes[under];
        if (isCollection(space.bytes[under])) operation.observed.kinds |= 1 << space.arrays.kind(space.payload(under));
        operators.sequences.loadEach(under);
        operation.resultTags |= 1 << space.bytes[top - Cell.Size];
        break;
      case Op.Calculate:
      case Op.AddToSum:
        operators.calculate(operation.operator, under, operation.kind === Op.AddToSum);
        break;
      case Op.Compare:
        space.set(under, Tag.Boolean, operators.compare(operation.operator, under, top) ? 1 : 0);
        break;
      case Op.Negate:
        operators.negate(top);
        break;
      case Op.Not:
        if (space.bytes[top] !== Tag.Boolean) throw operators.notBoolean("not", top);
        space.set(top, Tag.Boolean, space.payload(top) === 0 ? 1 : 0);
        break;
      case Op.LogicTest:
      case Op.LogicEnd:
        throw operators.notBoolean(operation.operator, top);
      case Op.ForInit:
        if (!operators.startsLoop(first, operation.count === CELLS_WITH_STEP)) this.operation = operation.target;
        break;
      case Op.ForAssign:
        this.frame = variables.assignGlobal(operation.name, frame, frame - first);
        break;
      case Op.WhileNext:
      case Op.ForNext:
      case Op.EachNext:
        return this.turnHotLoop(operation, frame);
      case Op.Call:
      case Op.CallValue:
        return this.call(operation, frame);
      case Op.Return:
        return this.return(operation, frame);
      case Op.Line:
        return reachLine(this.engine, operation, frame);
    }
    return undefined;
  }

  private index(operation: Operation, container: number): void {
    const { space, operators } = this.engine;
    this.observer?.noteRead(operation, container);
    operators.index(container);
    operation.resultTags |= 1 << space.bytes[container];
  }

  private assignIndex(operation: Operation, container: number, value: number): void {
    const { space, operators } = this.engine;
    const isDict = space.bytes[container] === Tag.Dict;
    if (isDict) this.observer?.noteDictStore(operation, container, value);
    const observer = isDict ? undefined : this.observer;
    const before = observer && !space.strings.isLiteral(value) ? observer.kindBit(container) : 0;
    operators.assignIndex(container, value);
    observer?.noteArrayStored(operation, container, before);
  }

  private pauseAt(operation: Operation, pause: Outcome): Outcome {
    this.operation = operation;
    return pause;
  }

  private turnHotLoop(last: Operation, frame: number): Outcome | undefined {
    if (this.engine.space.fuel.left === 0) return this.pauseAt(last, "fuel");
    this.operation = this.turn(last, frame);
    if (this.operation !== last.target) return undefined;
    const pc = this.returnPc(last, frame);
    const ran = this.translator?.runLoop(last, frame);
    if (ran === Status.Stopped) return this.takeOver();
    if (ran === Status.Returned) return this.leave(last, frame, pc);
    if (ran === Status.Finished) this.operation = last.next;
    return undefined;
  }

  /** Carries on from where translated code stopped. */
  private takeOver(): Outcome | undefined {
    const { operation, frame, outcome } = (this.translator as Translator).handOver();
    this.operation = operation;
    this.frame = frame;
    return outcome;
  }

  private call(operation: Operation, frame: number): Outcome | undefined {
    const { space, plans, calls } = this.engine;
    const { fuel } = space;
    if (fuel.left === 0) return this.pauseAt(operation, "fuel");
    const callee = calls.callee(operation, frame);
    fuel.left--;
    if (!needsFrame(callee)) {
      const first = resultCell(operation, frame);
      this.observer?.noteBuiltinCall(operation, callee.builtin?.name, first);
      const outcome = callInPlace(this.engine, callee, operation, frame);
      if (outcome && outcome !== "poked") return this.pauseAt(operation, outcome);
      operation.resultTags |= 1 << space.bytes[first];
      return outcome;
    }
    const routine = plans.routineOf(callee);
    this.frame = calls.enter(routine, operation, frame);
    this.operation = routine.entry;
    const ran = this.translator?.runFunction(routine, this.frame);
    if (ran === Status.Stopped) return this.takeOver();
    if (ran === Status.Returned) this.resumeAfter(operation, this.frame);
    else fuel.work(routine.size * 2);
    return undefined;
  }

  private return(operation: Operation, frame: number): Outcome | undefined {
    const { space } = this.engine;
    const pc = this.returnPc(operation, frame);
    if (operation.count > 0) space.copy(frame - Cell.Size, frame - operation.depth);
    else space.set(frame - Cell.Size, Tag.Nil, 0);
    return this.leave(operation, frame, pc);
  }

  /** To be read before the result is stored, which may take its place. */
  private returnPc({ routine }: Operation, frame: number): number {
    const { space } = this.engine;
    if (routine.locals.length === 0) return NO_CALLER;
    if (space.bytes[frame - routine.returnCell] !== Tag.Return) throw new MachineFault("the call stack is damaged");
    return space.payload(frame - routine.returnCell);
  }

  /** The result is in the frame's first cell. */
  private leave(operation: Operation, frame: number, pc: number): Outcome | undefined {
    const { space, calls } = this.engine;
    if (pc === NO_CALLER) {
      // The frame stays for the lab to read.
      space.set(frame - operation.routine.returnCell, Tag.Return, pc);
      this.operation = operation;
      return "done";
    }
    space.fuel.work(1);
    this.resumeAfter(calls.callAt(pc), frame);
    return undefined;
  }

  private resumeAfter(call: Operation, frame: number): void {
    this.frame = this.engine.calls.leave(call, frame);
    this.operation = call.next;
  }
}
