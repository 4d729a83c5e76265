// Keeps the translations of hot functions and loops, and runs them. They are only a cache, dropped with the plans.

import { floatOf, payloadOf, Tag } from "../../memory/cells.ts";
import { kindForRange } from "../../memory/item-kinds.ts";
import { Translations } from "../../system/hot-spot.ts";
import type { Binding, Operation, Routine } from "../plan/operation.ts";
import { endsLoop } from "../plan/ops.ts";
import { resultCell } from "../run/calls.ts";
import type { Engine, Outcome } from "../run/engine.ts";
import { callInPlace, needsFrame } from "../run/engine.ts";
import { Appending } from "./appending.ts";
import { type Exit, Reason, Status } from "./exits.ts";
import { UnitWriter } from "./flow-code.ts";
import { Reminders, rehearse } from "./rehearsal.ts";
import { SHORT_LOOP, Unit, type UnitCode } from "./unit.ts";
import { ANY } from "./value-code.ts";

/** How much of the host's stack translated calls may take. Beyond it they unwind, and the interpreter makes the call. */
const HOST_STACK_ROOM = 500;
const TRANSLATION_WORK = 400;
const YOUNG_STEPS = 20_000;
const LATE_MISSES_PER_MISS = 100;

/** Where translated code last stopped: at one of a unit's exits, or else at an operation. */
interface Stop {
  unit: Unit | undefined;
  exit: number;
  operation: Operation | undefined;
  frame: number;
  outcome: Outcome | undefined;
}

export class Translator {
  private readonly stop: Stop = { unit: undefined, exit: 0, operation: undefined, frame: 0, outcome: undefined };
  private readonly translations: Translations<UnitCode>;
  private readonly appending: Appending;
  private readonly functions = new Map<Routine, Unit>();
  /** By a loop's last operation. */
  private readonly loops = new Map<Operation, Unit>();
  /** What was translated while a name had no global. */
  private readonly unaware = new Map<Binding, Set<Unit>>();
  /** Steps taken in translated code. */
  private clock = 0;
  private readonly reminders = new Reminders();

  constructor(private readonly engine: Engine) {
    this.translations = new Translations(engine.space.system.board.settings, engine.space.ram.end);
    this.appending = new Appending(engine.plans);
  }

  /** Counts a turn of the loop that ends with this operation. True when it is for `runLoop` to run. */
  countTurn(last: Operation): boolean {
    const unit = this.loopUnit(last);
    return unit.code !== undefined || this.translations.isDue(unit);
  }

  /** Runs a hot loop from the start of a turn, unless it is not translated. */
  runLoop(last: Operation, frame: number): Status | undefined {
    const unit = this.loopUnit(last);
    const code = unit.code ?? this.considerLoop(unit);
    if (!code) return undefined;
    const before = this.clock;
    const status = this.enter(unit, code, frame);
    unit.entries++;
    unit.steps += this.clock - before;
    return status;
  }

  /** Runs a function whose frame has been made, if it is hot. */
  runFunction(routine: Routine, frame: number): Status | undefined {
    const unit = this.functionUnit(routine);
    const code = this.codeFor(unit);
    return code && this.enter(unit, code, frame);
  }

  /** A name has become a global's. */
  drop(binding: Binding): void {
    for (const unit of this.unaware.get(binding) ?? []) unit.code = undefined;
    this.unaware.delete(binding);
  }

  /** After translated code has stopped: puts its operands in the frame, and tells where to go on. */
  handOver(): Readonly<Stop & { operation: Operation }> {
    const { unit, exit, frame } = this.stop;
    if (unit) this.takeExit(unit, unit.exits[exit], frame);
    return this.stop as Stop & { operation: Operation };
  }

  /** For translated code: makes a call whose callee was not known beforehand. The registers stand at it. */
  call(operation: Operation, frame: number, room: number): Status {
    const { space, plans, calls } = this.engine;
    if (space.fuel.left === 0 || room <= 0) return this.stopped(operation, frame);
    const callee = calls.callee(operation, frame);
    space.fuel.left--;
    if (!needsFrame(callee)) {
      const outcome = callInPlace(this.engine, callee, operation, frame);
      return outcome ? this.stoppedBy(outcome, operation, frame) : Status.Returned;
    }
    const routine = plans.routineOf(callee);
    const calleeFrame = calls.enter(routine, operation, frame);
    const unit = this.functionUnit(routine);
    const status =
      this.codeFor(unit)?.(calleeFrame, room - 1 - unit.weight) ?? this.stopped(routine.entry, calleeFrame);
    if (status === Status.Returned) calls.leave(operation, calleeFrame);
    return status;
  }

  private enter(unit: Unit, code: UnitCode, frame: number): Status {
    const { fuel, system } = this.engine.space;
    const before = fuel.stepsTaken;
    system.translatedRuns++;
    this.reminders.remindIfDue(this.clock);
    let status: Status;
    do status = code(frame, HOST_STACK_ROOM, unit.nextBurst());
    while (status === Status.Again);
    this.clock += fuel.stepsTaken - before;
    return status;
  }

  /** Counts a call. */
  private codeFor(unit: Unit): UnitCode | undefined {
    if (!unit.code && this.translations.isDue(unit)) this.translate(unit);
    return unit.code;
  }

  /** A short loop waits for the code around it, which will be hot soon, so that the host optimises it only once. */
  private considerLoop(unit: Unit): UnitCode | undefined {
    const outer = this.around(unit);
    const outerVisits = (outer?.visits ?? 0) - unit.outerVisits;
    unit.outerVisits += outerVisits;
    if (outer?.isTranslatable && outerVisits > 1 && outerVisits * SHORT_LOOP > unit.visits) unit.cool();
    else this.translate(unit);
    return unit.code;
  }

  /** The innermost loop on its page that holds this one, else its function. */
  private around({ first, last }: Unit): Unit | undefined {
    for (let operation = last.next; operation.next !== operation; operation = operation.next) {
      if (endsLoop(operation.kind) && operation.target.number < first.number) return this.loopUnit(operation);
    }
    return this.functions.get(last.routine);
  }

  private translate(unit: Unit): void {
    const { space, calls, variables, operators, call } = this.engine;
    const { bytes, view, words, fuel, heap, strings, arrays, dicts, matching } = space;
    let writer: UnitWriter;
    let source: string;
    do {
      writer = new UnitWriter(space, unit, {
        of: (routine) => this.functionUnit(routine),
        ofLoop: (last) => this.loopUnit(last),
      });
      source = writer.write();
    } while (!writer.isSound);
    const { constants, exits, mostPassed, absent } = writer.sheet;
    for (const name of absent) this.unaware.set(name, (this.unaware.get(name) ?? new Set()).add(unit));
    const passed = Array.from({ length: mostPassed }, () => undefined);
    const shared = {
      bytes,
      view,
      words,
      fuel,
      strings,
      arrays,
      dicts,
      heap,
      matching,
      calls,
      variables,
      operators,
      call,
      appending: this.appending,
    };
    const named = Object.fromEntries(constants.map((constant, index) => [`c${index}`, constant]));
    const bindings = {
      ...shared,
      ...named,
      floatOf,
      payloadOf,
      kindForRange,
      passed,
      stop: this.stop,
      translator: this,
    };
    // As constants, which the host's optimiser can build in; parameters it would load on each use.
    const preamble = `const {${Object.keys(bindings)}}=bindings;`;
    const code = this.translations.build(unit, `${preamble}const run=${source};return run;`, { bindings });
    unit.exits = exits;
    unit.translatedAt = this.clock;
    unit.passed = passed;
    unit.bursts = 0;
    if (code) rehearse(code, source);
    fuel.work(unit.size * TRANSLATION_WORK);
  }

  private takeExit(unit: Unit, { operation, reason, operands, assumption, undoesSteps }: Exit, frame: number): Status {
    const { space, calls } = this.engine;
    const { passed } = unit;
    this.reminders.noteExit(unit);
    if (reason === Reason.Outcome) return this.stoppedBy(passed[0] as Outcome, operation, frame);
    let next = 0;
    for (const { distance, tag } of operands) {
      if (tag === Tag.Float) space.setFloat(frame - distance, Number(passed[next++]));
      else space.set(frame - distance, tag === ANY ? Number(passed[next++]) : tag, Number(passed[next++]));
    }
    if (undoesSteps) space.fuel.left += Number(passed[next]);
    if (assumption) unit.unsafeAssumptions.add(assumption);
    if (reason === Reason.Miss || reason === Reason.Result) this.noteMiss(unit);
    if (reason === Reason.Miss || reason === Reason.Plain) return this.stopped(operation, frame);
    if (reason === Reason.Crowded) calls.regainFrame(operation, frame);
    operation.resultTags |= 1 << space.bytes[resultCell(operation, frame)];
    return this.stopped(operation.next, frame);
  }

  /** Once the host has optimised a translation, making another costs as much as thousands of exits. */
  private noteMiss(unit: Unit): void {
    const isYoung = this.clock - unit.translatedAt < YOUNG_STEPS;
    if (isYoung || ++unit.lateMisses % LATE_MISSES_PER_MISS === 0) unit.miss();
  }

  private stoppedBy(outcome: Outcome, call: Operation, frame: number): Status {
    return this.stopped(outcome === "poked" ? call.next : call, frame, outcome);
  }

  private stopped(operation: Operation, frame: number, outcome?: Outcome): Status {
    this.stop.unit = undefined;
    this.stop.operation = operation;
    this.stop.frame = frame;
    this.stop.outcome = outcome;
    return Status.Stopped;
  }

  private loopUnit(last: Operation): Unit {
    let unit = this.loops.get(last);
    if (!unit) {
      unit = new Unit(last.target, last, true);
      this.loops.set(last, unit);
    }
    return unit;
  }

  private functionUnit(routine: Routine): Unit {
    let unit = this.functions.get(routine);
    if (!unit) {
      unit = new Unit(routine.entry, routine.numbered(routine.size - 1), false);
      this.functions.set(routine, unit);
    }
    return unit;
  }
}
