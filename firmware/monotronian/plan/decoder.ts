// Decodes a routine's statements into operations, a page at a time. With the decoder of expressions, it is all of the
// engines that knows how tokens are spelt.

import { isWatched } from "../debugger/watcher.ts";
import type { Tree } from "../syntax/encoding.ts";
import { damaged } from "../syntax/lexicon.ts";
import { T, UPDATES } from "../syntax/tokens.ts";
import type { Operator } from "../values/operator.ts";
import { ExpressionDecoder } from "./expression-decoder.ts";
import { type Binding, type Operation, PAGE_OPERATIONS, type Routine } from "./operation.ts";
import type { OperationPool } from "./operation-pool.ts";
import { Op } from "./ops.ts";
import { Label, RoutineBuilder } from "./routine-builder.ts";

export interface Scope {
  readonly pool: OperationPool;
  /** A debugger is to be told of each line. */
  readonly isWatched: boolean;
  binding(name: string): Binding;
}

/** How one routine's lines are to be taken. */
export interface Wording {
  /** Where each local is in the frame. */
  readonly locals: ReadonlyMap<string, number>;
  /** Expressions on lines of their own leave their values in the frame. */
  readonly keepsValues: boolean;
}

interface OpenBlock {
  /** Just past it. */
  readonly exit: Label;
  /** A choice's next branch, or the end of a loop's turn. */
  readonly onward: Label;
}

interface OpenLoop extends OpenBlock {
  /** Where each turn begins. */
  readonly head: Label;
  readonly end: Op;
  /** How many cells it keeps in the frame. */
  readonly kept: number;
}

/** How things stand before a statement: enough to decode on from there. */
export interface Bookmark {
  readonly offset: number;
  readonly number: number;
  readonly depth: number;
  readonly choices: readonly OpenBlock[];
  readonly loops: readonly OpenLoop[];
}

/** Lines that are jumped to after their first operation, or that first land a jump. */
const MARKED_WITHIN: ReadonlySet<T> = new Set([T.While, T.Elif, T.EndWhile, T.Next]);

function labelsAhead({ choices, loops }: Bookmark): Label[] {
  return [...choices, ...loops].flatMap(({ exit, onward }) => [exit, onward]);
}

export class Decoder {
  private readonly builder: RoutineBuilder;
  private readonly expressions: ExpressionDecoder;
  private readonly choices: OpenBlock[];
  private readonly loops: OpenLoop[];
  private readonly keepsValues: boolean;

  constructor(
    private readonly scope: Scope,
    routine: Routine,
    { locals, keepsValues }: Wording,
    { number, depth, choices, loops }: Bookmark,
  ) {
    this.builder = new RoutineBuilder(scope.pool, routine, number, depth);
    this.expressions = new ExpressionDecoder(this.builder, locals, (name) => scope.binding(name));
    this.choices = [...choices];
    this.loops = [...loops];
    this.keepsValues = keepsValues;
  }

  /** The page should end here. It never ends inside a loop that is short enough to be translated. */
  get isFull(): boolean {
    const { number, first } = this.builder;
    return number - Math.max(first, this.loops.at(-1)?.head.number ?? 0) > PAGE_OPERATIONS;
  }

  /** For the statement at that offset, which would come next. */
  bookmark(offset: number): Bookmark {
    const { number, depth } = this.builder;
    return { offset, number, depth, choices: [...this.choices], loops: [...this.loops] };
  }

  add(statement: Tree): void {
    if (!MARKED_WITHIN.has(statement.token)) this.markLine(statement);
    this.statement(statement);
  }

  /** Ends the routine; or only the page, given the next one's bookmark from a decoding that went on to the end. */
  finish(next?: Bookmark): Operation[] {
    if (next) {
      const landed = labelsAhead(next);
      for (const [index, label] of labelsAhead(this.bookmark(next.offset)).entries())
        label.number = landed[index].number;
    } else this.builder.add(Op.End, 0);
    return this.builder.finish();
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
      case T.ShortIf: {
        const choice = { exit: new Label(), onward: new Label() };
        expressions.decode(operands[0]);
        builder.jump(Op.IfTest, at, choice.onward, 1);
        this.choices.push(choice);
        if (token === T.If) break;
        this.statement(operands[1]);
        this.closeChoice(at);
        break;
      }
      case T.Elif:
      case T.Else:
        this.branch(tree);
        break;
      case T.EndIf:
        this.closeChoice(at);
        break;
      case T.While:
        this.openLoop(Op.While, at, Op.WhileNext, 0);
        this.markLine(tree);
        expressions.all(operands);
        builder.jump(Op.WhileTest, at, this.loop.exit, 1);
        break;
      case T.For:
      case T.ForStep:
        expressions.all(operands);
        this.openLoop(Op.ForInit, at, Op.ForNext, operands.length).count = operands.length;
        expressions.named(Op.ForAssign, tree).count = operands.length;
        break;
      case T.ForIn:
        expressions.all(operands);
        this.openLoop(Op.EachInit, at, Op.EachNext, 2, 1);
        builder.add(Op.EachItem, at, 0, 1);
        expressions.named(Op.Assign, tree, 1);
        break;
      case T.EndWhile:
      case T.Next:
        this.closeLoop(tree);
        break;
      case T.Break:
        builder.jump(Op.Break, at, this.loop.exit);
        break;
      case T.Continue:
        builder.jump(Op.Continue, at, this.loop.onward);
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
    const { exit, onward: here } = this.choices.pop() as OpenBlock;
    const onward = new Label();
    builder.jump(Op.Else, at, exit);
    builder.land(here);
    this.markLine(tree);
    this.expressions.all(operands);
    if (token === T.Elif) builder.jump(Op.ElifTest, at, onward, 1);
    this.choices.push({ exit, onward });
  }

  private closeChoice(at: number): void {
    const { exit, onward } = this.choices.pop() as OpenBlock;
    this.builder.add(Op.EndIf, at);
    this.builder.land(onward);
    this.builder.land(exit);
  }

  private get loop(): OpenLoop {
    return this.loops[this.loops.length - 1];
  }

  /** Adds the operation that comes before its turns, and gives `given` cells. */
  private openLoop(start: Op, at: number, end: Op, kept: number, given = 0): Operation {
    const exit = new Label();
    const operation = this.builder.jump(start, at, exit, 0, given);
    this.loops.push({ exit, onward: new Label(), head: new Label(this.builder.number), end, kept });
    return operation;
  }

  private closeLoop(tree: Tree): void {
    const { builder } = this;
    const { exit, onward, head, end, kept } = this.loops.pop() as OpenLoop;
    builder.land(onward);
    this.markLine(tree);
    builder.jump(end, tree.at, head, kept).count = kept;
    builder.land(exit);
  }
}
