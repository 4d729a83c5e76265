// Decodes a routine's tokens into operations. With the decoder of expressions, it is all of the engines that knows
// how tokens are spelt.

import { MachineFault, ProgramError } from "../../board/errors.ts";
import type { Span } from "../../board/memory-map.ts";
import { isWatched } from "../debugger/watcher.ts";
import type { Workspace } from "../memory/workspace.ts";
import { Blocks } from "../syntax/blocks.ts";
import type { Tree } from "../syntax/encoding.ts";
import { damaged } from "../syntax/lexicon.ts";
import type { FunctionSpan } from "../syntax/outline.ts";
import { T, UPDATES } from "../syntax/tokens.ts";
import type { Operator } from "../values/operator.ts";
import { ExpressionDecoder } from "./expression-decoder.ts";
import { type Binding, type Operation, Routine } from "./operation.ts";
import { Op } from "./ops.ts";
import { pcOf } from "./pc.ts";
import { RoutineBuilder } from "./routine-builder.ts";

export interface Scope {
  readonly space: Workspace;
  /** A debugger is to be told of each line. */
  readonly isWatched: boolean;
  binding(name: string): Binding;
}

interface OpenChoice {
  /** The test that jumps to the next branch; none after `else`. */
  tests: Operation[];
  readonly exits: Operation[];
}

interface OpenLoop {
  /** The operation before its turns begin. */
  readonly start: Operation;
  readonly end: Op;
  /** How many cells it keeps in the frame. */
  readonly kept: number;
  readonly exits: Operation[];
  readonly continues: Operation[];
}

const RETURN_CELL = "";
/** Lines that are jumped to after their first operation, or that first land a jump. */
const MARKED_WITHIN: ReadonlySet<T> = new Set([T.While, T.Elif, T.EndWhile, T.Next]);
const ASSIGNING: ReadonlySet<T> = new Set([T.Assign, T.For, T.ForStep, T.ForIn]);

export function decodeFunction(scope: Scope, span: FunctionSpan): Routine {
  const statements = [...balanced(scope.space, [span], `${span.name}() cannot run: `)];
  const parameters = statements[0].names;
  const decoder = new Decoder(scope, new Routine(`${span.name}()`, parameters.length), false);
  decoder.declare([...parameters, RETURN_CELL, ...localsIn(scope.space, statements)]);
  return decoder.decode(statements.slice(1));
}

/** With `keepsValues`, expressions on lines of their own leave their values in the frame. */
export function decodeLines(scope: Scope, name: string, spans: Span[], keepsValues: boolean): Routine {
  return new Decoder(scope, new Routine(name, 0), keepsValues).decode(balanced(scope.space, spans, ""));
}

function refusal({ words, R }: Workspace, { at }: Tree, message: string): ProgramError {
  words[R.pc] = pcOf(at);
  return new ProgramError(message);
}

function* balanced(space: Workspace, spans: Span[], preamble: string): Generator<Tree> {
  const blocks = new Blocks();
  let line = 0;
  for (const span of spans) {
    if (span.start === span.end) continue;
    for (const reader = space.code.reader(span); reader.hasMore; ) {
      const { statement } = reader.read();
      const mismatch = blocks.mismatch(statement);
      if (mismatch) throw refusal(space, statement, preamble + mismatch);
      blocks.accept(statement.token, ++line);
      yield statement;
    }
  }
  if (blocks.open.length > 0) throw new MachineFault("a block in the program has no end");
}

function localsIn(space: Workspace, statements: Tree[]): string[] {
  const declarations = statements.filter(({ token }) => token === T.Global);
  for (const declaration of declarations) {
    const clash = declaration.names.find((name) => statements[0].names.includes(name));
    if (clash) throw refusal(space, declaration, `${clash} is a parameter, and cannot be global too`);
  }
  const globals = new Set(declarations.flatMap(({ names }) => names));
  return statements
    .map((statement) => (statement.token === T.ShortIf ? statement.operands[1] : statement))
    .flatMap(assignedIn)
    .filter((name) => !globals.has(name));
}

function assignedIn({ token, text, operands: [place] }: Tree): string[] {
  if (ASSIGNING.has(token)) return [text];
  return UPDATES.has(token) && place.token === T.Get ? [place.text] : [];
}

class Decoder {
  private readonly builder: RoutineBuilder;
  private readonly expressions: ExpressionDecoder;
  private readonly choices: OpenChoice[] = [];
  private readonly loops: OpenLoop[] = [];

  constructor(
    private readonly scope: Scope,
    routine: Routine,
    private readonly keepsValues: boolean,
  ) {
    this.builder = new RoutineBuilder(routine);
    this.expressions = new ExpressionDecoder(this.builder, (name) => scope.binding(name));
  }

  declare(names: readonly string[]): void {
    const { locals } = this.expressions;
    for (const name of names) if (!locals.has(name)) locals.set(name, this.builder.grow(1));
    this.builder.routine.locals = [...locals.keys()];
  }

  decode(statements: Iterable<Tree>): Routine {
    const { builder } = this;
    for (const statement of statements) {
      if (!MARKED_WITHIN.has(statement.token)) this.markLine(statement);
      this.statement(statement);
    }
    builder.add(Op.End, 0);
    return builder.routine;
  }

  private markLine({ token, at }: Tree): void {
    if (this.scope.isWatched && !this.keepsValues && isWatched(token)) this.builder.add(Op.Line, at);
  }

  private statement(tree: Tree): void {
    const { builder, expressions } = this;
    const { token, at, operands } = tree;
    switch (token) {
      case T.Assign:
        expressions.all(operands);
        expressions.named(Op.Assign, tree, 1);
        break;
      case T.AssignIndex:
        // The value comes first, as in Python.
        expressions.all([operands[2], operands[0], operands[1]]);
        builder.add(Op.AssignIndex, at, 3);
        break;
      case T.AssignField:
        expressions.all([operands[1], operands[0]]);
        expressions.field(Op.AssignField, tree, 2);
        break;
      case T.AddTo:
      case T.SubtractFrom:
      case T.MultiplyBy:
      case T.DivideBy:
      case T.ModuloBy:
        this.update(tree);
        break;
      case T.Return:
      case T.EndFn:
        expressions.all(operands);
        builder.add(Op.Return, at, operands.length).count = operands.length;
        break;
      case T.If:
      case T.ShortIf:
        expressions.decode(operands[0]);
        this.choices.push({ tests: [builder.add(Op.IfTest, at, 1)], exits: [] });
        if (token === T.If) break;
        this.statement(operands[1]);
        this.closeChoice(at);
        break;
      case T.Elif:
      case T.Else:
        this.branch(tree);
        break;
      case T.EndIf:
        this.closeChoice(at);
        break;
      case T.While: {
        const start = builder.add(Op.While, at);
        this.markLine(tree);
        expressions.all(operands);
        this.loops.push({
          start,
          end: Op.WhileNext,
          kept: 0,
          exits: [start, builder.add(Op.WhileTest, at, 1)],
          continues: [],
        });
        break;
      }
      case T.For:
      case T.ForStep: {
        expressions.all(operands);
        const start = builder.add(Op.ForInit, at);
        start.count = expressions.named(Op.ForAssign, tree).count = operands.length;
        this.loops.push({ start, end: Op.ForNext, kept: operands.length, exits: [start], continues: [] });
        break;
      }
      case T.ForIn: {
        expressions.all(operands);
        const start = builder.add(Op.EachInit, at, 0, 1);
        builder.add(Op.EachItem, at, 0, 1);
        expressions.named(Op.Assign, tree, 1);
        this.loops.push({ start, end: Op.EachNext, kept: 2, exits: [start], continues: [] });
        break;
      }
      case T.EndWhile:
      case T.Next:
        this.closeLoop(tree);
        break;
      case T.Break:
        this.loops[this.loops.length - 1].exits.push(builder.add(Op.Break, at));
        break;
      case T.Continue:
        this.loops[this.loops.length - 1].continues.push(builder.add(Op.Continue, at));
        break;
      case T.Global:
      case T.CommentLine:
      case T.Blank:
        break;
      default:
        expressions.decode(tree);
        if (!this.keepsValues) builder.add(Op.Discard, at, 1);
    }
  }

  /** `+=` and its like. The place is worked out once, and stays in the frame under its value. */
  private update({ token, at, operands: [place, value] }: Tree): void {
    const { builder, expressions } = this;
    const calculate = (): void => {
      expressions.decode(value);
      builder.add(Op.Calculate, at, 2, 1).operator = UPDATES.get(token)?.symbol as Operator;
    };
    if (place.token === T.Get) {
      expressions.read(place, expressions.locals.has(place.text) ? Op.ReadLocal : Op.Read);
      calculate();
      expressions.named(Op.Assign, place, 1);
    } else if (place.token === T.Field) {
      expressions.all(place.operands);
      builder.add(Op.Duplicate, at, 0, 1).count = 1;
      expressions.field(Op.Field, place, 1, 1);
      calculate();
      expressions.field(Op.UpdateField, place, 2);
    } else if (place.token === T.GetIndex || place.token === T.Index) {
      if (place.token === T.GetIndex) expressions.read(place);
      expressions.all(place.operands);
      builder.add(Op.Duplicate, at, 0, 2).count = 2;
      builder.add(Op.Index, place.at, 2, 1);
      calculate();
      builder.add(Op.UpdateIndex, at, 3);
    } else throw damaged();
  }

  private branch(tree: Tree): void {
    const { token, at, operands } = tree;
    const { builder } = this;
    const choice = this.choices[this.choices.length - 1];
    choice.exits.push(builder.add(Op.Else, at));
    builder.land(choice.tests);
    this.markLine(tree);
    this.expressions.all(operands);
    choice.tests = token === T.Elif ? [builder.add(Op.ElifTest, at, 1)] : [];
  }

  private closeChoice(at: number): void {
    const { tests, exits } = this.choices.pop() as OpenChoice;
    this.builder.add(Op.EndIf, at);
    this.builder.land([...tests, ...exits]);
  }

  private closeLoop(tree: Tree): void {
    const { builder } = this;
    const { start, end, kept, exits, continues } = this.loops.pop() as OpenLoop;
    builder.land(continues);
    this.markLine(tree);
    const last = builder.add(end, tree.at, kept);
    last.count = kept;
    last.target = start.next;
    builder.land(exits);
  }
}
