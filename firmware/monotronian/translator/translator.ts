// Decides what is hot, keeps its translations, and runs them. They are only a cache, dropped with the plans.
import { buildHostCode } from "../../board/host-code.ts";
import { Cell, floatOf, payloadOf, Tag } from "../../memory/cells.ts";
import type { Engine, Outcome } from "../run/interpreter.ts";
import { Node } from "../run/node.ts";
import type { Binding, Routine } from "../run/plans.ts";
import { type Exit, NO_FRAME, Reason, Status } from "./exits.ts";
import { ANY } from "./sheet.ts";
import { Unit } from "./unit.ts";
import { UnitWriter } from "./unit-writer.ts";

/** How much of the host's stack translated calls may take. Beyond it they unwind, and the interpreter makes the call. */
const HOST_STACK_ROOM = 500;
const TRANSLATION_WORK = 400;
const NEVER_HOT = -(2 ** 30);
/** In steps for each turn or call of the code around them. */
const LONG_INNER_LOOPS = 2000;
const SOURCE_PER_REHEARSAL = 4;

/** Where translated code last stopped: at one of a unit's exits, or else at a node. */
interface Stop {
  unit: Unit | undefined;
  exit: number;
  node: number;
  frame: number;
  outcome: Outcome | undefined;
}

export class Translator {
  private readonly stop: Stop = { unit: undefined, exit: 0, node: 0, frame: 0, outcome: undefined };
  /** By a function's first node, or a loop's last. */
  private readonly functions = new Map<number, Unit>();
  private readonly loops = new Map<number, Unit>();
  /** What was translated while a name had no global. */
  private readonly unaware = new Map<Binding, Set<Unit>>();

  /** Code is hot after `threshold` calls or turns. */
  constructor(
    private readonly engine: Engine,
    private readonly threshold: number,
  ) {}

  /** Counts a turn of the loop that ends at this node. */
  isHot(node: number): boolean {
    const { nodes } = this.engine.plans;
    return nodes[node + Node.Seen] >= this.threshold || ++nodes[node + Node.Seen] >= this.threshold;
  }

  /** Runs a hot loop from the start of a turn. False if it cannot be translated; else see `handOver`. */
  runLoop(last: number, frame: number): boolean {
    const { nodes } = this.engine.plans;
    const unit = this.loops.get(last) ?? new Unit(nodes[last + Node.Operand], last + Node.Size, true);
    this.loops.set(last, unit);
    if (!unit.code) this.consider(unit);
    if (!unit.code) {
      nodes[last + Node.Seen] = unit.isTranslatable ? 0 : NEVER_HOT;
      return false;
    }
    const { fuel } = this.engine.space;
    const before = fuel.stepsTaken;
    unit.code(frame, HOST_STACK_ROOM);
    unit.steps += fuel.stepsTaken - before;
    return true;
  }

  /** Runs a function whose frame has been made, if it is hot. */
  runFunction(routine: Routine, frame: number, room = HOST_STACK_ROOM): Status | undefined {
    const unit = this.unitFor(routine);
    if (!unit.code && ++unit.calls >= this.threshold) this.consider(unit);
    return unit.code?.(frame, room - unit.weight);
  }

  /** A name has become a global's. */
  drop(binding: Binding): void {
    for (const unit of this.unaware.get(binding) ?? []) unit.code = undefined;
    this.unaware.delete(binding);
  }

  /** After translated code has stopped: puts its operands in the frame, and tells where to go on. */
  handOver(): Readonly<Stop> {
    const { unit, exit, frame } = this.stop;
    if (unit) this.takeExit(unit, unit.exits[exit], frame);
    return this.stop;
  }

  /** For translated code: makes a call whose callee was not known beforehand. The registers stand at it. */
  call(node: number, frame: number, room: number): Status {
    const { space, plans, calls, call } = this.engine;
    if (space.fuel.left === 0 || room <= 0) return this.stopped(node, frame);
    const callee = calls.callee(node, frame);
    space.fuel.left--;
    if (callee.builtin) {
      const outcome = call.run(
        callee.builtin,
        frame - calls.frameDistance(node) - Cell.Size,
        calls.argumentCount(node),
      );
      return outcome ? this.stoppedBy(outcome, node, frame) : Status.Returned;
    }
    const routine = plans.routineOf(callee);
    const calleeFrame = calls.enter(routine, node, frame);
    const status = this.runFunction(routine, calleeFrame, room - 1) ?? this.stopped(routine.entry, calleeFrame);
    if (status === Status.Returned) calls.leave(node, calleeFrame);
    return status;
  }

  /** Code that spends its time in long inner loops is left alone: the host would have to optimise those all over again. */
  private consider(unit: Unit): void {
    if (!unit.isTranslatable) return;
    let innerSteps = 0;
    for (let node = unit.entry; node < unit.end - Node.Size; node += Node.Size) {
      innerSteps += this.loops.get(node)?.steps ?? 0;
    }
    if (innerSteps - unit.innerSteps < LONG_INNER_LOOPS * this.threshold) this.translate(unit);
    else unit.calls = 0;
    unit.innerSteps = innerSteps;
  }

  private translate(unit: Unit): void {
    const { space, calls, variables, operators, call } = this.engine;
    const { bytes, view, words, fuel, strings, arrays, dicts, matching } = space;
    let writer: UnitWriter;
    let source: string;
    do {
      writer = new UnitWriter(this.engine, unit, (routine) => this.unitFor(routine));
      source = writer.write();
    } while (!writer.isSound);
    const { constants, exits, mostPassed, absent } = writer.sheet;
    for (const name of absent) this.unaware.set(name, (this.unaware.get(name) ?? new Set()).add(unit));
    const passed = Array.from({ length: mostPassed }, () => undefined);
    const shared = { bytes, view, words, fuel, strings, arrays, dicts, matching, calls, variables, operators, call };
    const named = Object.fromEntries(constants.map((constant, index) => [`c${index}`, constant]));
    const bindings = { ...shared, ...named, floatOf, payloadOf, passed, stop: this.stop, translator: this };
    // As constants, which the host's optimiser can build in; parameters it would load on each use.
    const preamble = `const {${Object.keys(bindings)}}=bindings;`;
    unit.code = buildHostCode(`${preamble}const run=${source};return run;`, { bindings });
    unit.exits = exits;
    unit.passed = passed;
    unit.isTranslatable = unit.code !== undefined;
    // The host discards its optimised code on a path that it never saw taken, and every slice ends by the way out.
    for (let turn = source.length / SOURCE_PER_REHEARSAL; turn > 0; turn--) unit.code?.(NO_FRAME, 0);
    fuel.work(((unit.end - unit.entry) / Node.Size) * TRANSLATION_WORK);
  }

  private takeExit(unit: Unit, { node, reason, operands, assumption }: Exit, frame: number): Status {
    const { space, plans, calls } = this.engine;
    const { passed } = unit;
    if (reason === Reason.Outcome) return this.stoppedBy(passed[0] as Outcome, node, frame);
    let next = 0;
    for (const { distance, tag } of operands) {
      if (tag === Tag.Float) space.setFloat(frame - distance, Number(passed[next++]));
      else space.set(frame - distance, tag === ANY ? Number(passed[next++]) : tag, Number(passed[next++]));
    }
    if (reason === Reason.Miss || reason === Reason.Result) this.noteMiss(unit, assumption);
    if (reason === Reason.Miss || reason === Reason.Plain) return this.stopped(node, frame);
    if (reason === Reason.Crowded) calls.regainFrame(node, frame);
    plans.nodes[node + Node.Seen] |= 1 << space.bytes[frame - calls.frameDistance(node) - Cell.Size];
    return this.stopped(node + Node.Size, frame);
  }

  private noteMiss(unit: Unit, assumption: string | undefined): void {
    if (assumption) unit.unsafeAssumptions.add(assumption);
    if (++unit.misses < unit.patience) return;
    unit.code = undefined;
    unit.misses = 0;
    unit.patience *= 2;
  }

  private stoppedBy(outcome: Outcome, call: number, frame: number): Status {
    return this.stopped(outcome === "poked" ? call + Node.Size : call, frame, outcome);
  }

  private stopped(node: number, frame: number, outcome?: Outcome): Status {
    this.stop.unit = undefined;
    this.stop.node = node;
    this.stop.frame = frame;
    this.stop.outcome = outcome;
    return Status.Stopped;
  }

  private unitFor({ entry, end }: Routine): Unit {
    let unit = this.functions.get(entry);
    if (!unit) {
      unit = new Unit(entry, end, false);
      this.functions.set(entry, unit);
    }
    return unit;
  }
}
