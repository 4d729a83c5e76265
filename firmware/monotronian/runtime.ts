// Runs Monotronian in a workspace: the shell has one, and so does a file that the loader starts.

import { ProgramError } from "../board/errors.ts";
import type { Pause } from "../board/fuel.ts";
import { LINE_FRAME, RUN_LINE, type Span } from "../board/memory-map.ts";
import { Cell, Tag } from "../memory/cells.ts";
import type { System } from "../system/system.ts";
import { Call } from "./builtins/call.ts";
import { BUILTINS } from "./builtins/table.ts";
import { LINE_WATCHERS } from "./debugger/watcher.ts";
import { Interpreter } from "./interpreter.ts";
import { Workspace } from "./memory/workspace.ts";
import type { Routine } from "./plan/operation.ts";
import { NO_CALLER, pcOf } from "./plan/pc.ts";
import { LINE_TOKENS, Plans } from "./plan/plans.ts";
import { Calls } from "./run/calls.ts";
import type { Engine } from "./run/engine.ts";
import { Variables } from "./run/variables.ts";
import type { Tree } from "./syntax/encoding.ts";
import { encodeLines } from "./syntax/encoding.ts";
import { T } from "./syntax/tokens.ts";
import { Translator } from "./translator/translator.ts";
import { Operators } from "./values/operators.ts";
import { Output } from "./values/output.ts";

enum Task {
  /** When the current routine ends, so does the run. */
  Last,
  ThenMain,
}

interface Caches {
  readonly engine: Engine;
  readonly interpreter: Interpreter;
}

const POKE_WORK = 8;
const NOT_NAMING: ReadonlySet<T> = new Set([T.String, T.CommentLine, T.Field, T.AssignField]);
const MAIN = "main";

function mentions(tree: Tree, name: string): boolean {
  if (tree.text === name && !NOT_NAMING.has(tree.token)) return true;
  return tree.operands.some((operand) => mentions(operand, name));
}

export class Runtime {
  readonly space: Workspace;
  readonly output: Output;
  private readonly operators: Operators;
  private readonly call: Call;
  private caches?: Caches;

  constructor(
    system: System,
    registers: Span,
    private readonly commands: () => readonly string[],
  ) {
    this.space = new Workspace(system, registers, BUILTINS);
    this.output = new Output(this.space);
    this.operators = new Operators(this.space);
    this.call = new Call(this.space, this.operators, this.output);
  }

  get engine(): Engine {
    return this.prepared().engine;
  }

  /** Starts statements in the system area, which need no program RAM. Expressions leave their `lineValues`. */
  startLine(statements: readonly Tree[]): void {
    const { space } = this;
    const tokens = encodeLines(
      statements.map((statement) => ({ statement })),
      space.code.shortForms,
    );
    this.stop();
    if (LINE_TOKENS + tokens.length > RUN_LINE.end) throw new ProgramError("the line is too long to run at the prompt");
    space.view.setUint16(RUN_LINE.start, tokens.length, true);
    space.bytes.set(tokens, LINE_TOKENS);
    const { line } = this.engine.plans;
    if (line.frameSize > LINE_FRAME.end - LINE_FRAME.start) throw new ProgramError("the line holds too many values");
    this.engine.plans.standAt(line.entry, LINE_FRAME.end);
  }

  /** The cells that the line's expressions left, in order. */
  get lineValues(): number[] {
    const { words, R } = this.space;
    const count = (LINE_FRAME.end - Math.max(words[R.lineTop], LINE_FRAME.start)) / Cell.Size;
    return Array.from({ length: count }, (_, index) => LINE_FRAME.end - (index + 1) * Cell.Size);
  }

  startDraft(): void {
    this.stop();
    this.begin(this.engine.plans.draft);
  }

  /** The top level, then `main` unless the top level sees to that itself. */
  startProgram(args: readonly string[]): void {
    const { space } = this;
    const { code } = space;
    this.stop();
    const main = code.functions.get(MAIN);
    if (main && !main.fields && !this.topLevelNamesMain()) {
      space.words[space.R.task] = Task.ThenMain;
      if (code.reader(main).read().statement.names.length > 0) this.keepArguments(args);
    }
    this.begin(this.engine.plans.topLevel);
  }

  run(): Pause | "done" | "exit" {
    const { words, R, system } = this.space;
    LINE_WATCHERS.get(system.board)?.sliceStarts();
    const plans = this.caches?.engine.plans;
    if (plans?.isFull) this.caches = this.cachesWith(plans.successor());
    for (;;) {
      const outcome = this.prepared().interpreter.run();
      if (outcome === "poked") this.afterPoke(this.call.pokedOffset);
      else if (outcome === "done" && words[R.task] === Task.ThenMain) this.startMain();
      else return outcome;
    }
  }

  /** Drops the frames and whatever was planned. The program and its globals stay. */
  stop(): void {
    this.space.dropFrames();
    this.space.words[this.space.R.task] = Task.Last;
    this.output.reset();
    this.caches = undefined;
  }

  /** For when something else may have written to the workspace. */
  dropCaches(): void {
    this.space.dropCaches();
    this.caches = undefined;
  }

  private prepared(): Caches {
    this.caches ??= this.cachesWith(new Plans(this.space, LINE_WATCHERS.has(this.space.system.board)));
    return this.caches;
  }

  private cachesWith(plans: Plans): Caches {
    const { space, operators, call } = this;
    const calls = new Calls(plans, this.commands);
    const variables = new Variables(space, calls, (binding) => translator?.drop(binding));
    const engine: Engine = { space, plans, calls, variables, operators, call };
    const { settings } = space.system.board;
    const translator = settings.engine === "auto" && !plans.isWatched ? new Translator(engine) : undefined;
    return { engine, interpreter: new Interpreter(engine, translator) };
  }

  private topLevelNamesMain(): boolean {
    const { code } = this.space;
    for (const statement of code.statementsIn(code.topLevelFrom(0))) if (mentions(statement, MAIN)) return true;
    return false;
  }

  private afterPoke(offset: number): void {
    const { space } = this;
    space.fuel.work(POKE_WORK);
    if (offset < space.heap.start || offset >= space.globalsStart) this.dropCaches();
    else space.dicts.indexes.drop();
  }

  private begin(routine: Routine): void {
    const { plans, calls } = this.engine;
    calls.reserveDownTo(this.space.globalsStart - routine.frameSize);
    plans.standAt(routine.entry, this.space.globalsStart);
  }

  private keepArguments(args: readonly string[]): void {
    const { space } = this;
    const { words, R } = space;
    space.set(space.argumentsCell, Tag.Array, space.arrays.zeros(0));
    // The string being added needs a cell that the collector sees, and the prompt's frame is not in use.
    const cell = LINE_FRAME.end - Cell.Size;
    for (const text of args) {
      space.set(cell, Tag.String, space.strings.fromText(text));
      words[R.lineTop] = cell;
      space.arrays.append(space.argumentsCell, 0, cell);
    }
    words[R.lineTop] = LINE_FRAME.end;
  }

  private startMain(): void {
    const { space } = this;
    const { words, R } = space;
    const { plans, calls } = this.engine;
    const binding = plans.binding(MAIN);
    const main = plans.routineOf(binding);
    const frame = space.globalsStart;
    words[R.task] = Task.Last;
    words[R.stackLimit] = words[R.stackTop] = frame;
    words[R.pc] = pcOf(binding.span?.start ?? 0);
    if (main.parameters > 1) throw new ProgramError("main takes at most one parameter: the array of arguments");
    this.begin(main);
    space.copy(frame - Cell.Size, space.argumentsCell);
    space.bytes[space.argumentsCell] = Tag.Unset;
    calls.clearLocals(main, frame, NO_CALLER);
  }
}
