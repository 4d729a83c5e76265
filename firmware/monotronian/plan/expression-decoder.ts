// Decodes expressions into operations, operands first.

import { payloadOf, Tag } from "../../memory/cells.ts";
import { Header } from "../memory/strings.ts";
import type { Tree } from "../syntax/encoding.ts";
import { damaged } from "../syntax/lexicon.ts";
import { OPERATOR_OF, Precedence, T } from "../syntax/tokens.ts";
import type { Operator } from "../values/operator.ts";
import type { Binding, Operation } from "./operation.ts";
import { Op } from "./ops.ts";
import { Label, type RoutineBuilder } from "./routine-builder.ts";

const LARGEST_INTEGER = 2 ** 31 - 1;

export class ExpressionDecoder {
  constructor(
    private readonly builder: RoutineBuilder,
    readonly locals: ReadonlyMap<string, number>,
    private readonly binding: (name: string) => Binding,
  ) {}

  /** Adds an operation on the token's name. */
  named(kind: Op, { at, text }: Tree, taken = 0, given = 0): Operation {
    const operation = this.builder.add(kind, at, taken, given);
    operation.local = this.locals.get(text) ?? 0;
    operation.name = this.binding(text);
    return operation;
  }

  constant(at: number, tag: Tag, payload: number, kind = Op.Constant): void {
    const operation = this.builder.add(kind, at, 0, 1);
    operation.tag = tag;
    operation.payload = payload;
  }

  all(trees: readonly Tree[]): void {
    for (const tree of trees) this.decode(tree);
  }

  decode(tree: Tree): void {
    const { builder } = this;
    const { token, at, value, operands } = tree;
    switch (token) {
      case T.Integer:
      case T.Hex:
        this.constant(at, Tag.Integer, value | 0);
        break;
      case T.Float:
        this.constant(at, Tag.Float, payloadOf(value));
        break;
      case T.Char:
        this.constant(at, Tag.Char, value);
        break;
      case T.True:
      case T.False:
        this.constant(at, Tag.Boolean, Number(token === T.True));
        break;
      case T.Nil:
      case T.Nothing:
        this.constant(at, Tag.Nil, 0);
        break;
      case T.String:
      case T.FunctionName: {
        const kind = tree.text.length < Header.LongMark ? Op.Constant : Op.LongText;
        this.constant(at, token === T.String ? Tag.String : Tag.Function, tree.textAt, kind);
        break;
      }
      case T.Array:
        this.all(operands);
        builder.add(Op.MakeArray, at, operands.length, 1).count = operands.length;
        break;
      case T.Dict:
        this.all(operands);
        builder.add(hasDistinctKeys(operands) ? Op.MakeRecord : Op.MakeDict, at, operands.length, 1).count =
          operands.length / 2;
        break;
      case T.Slice:
        this.decode(operands[0]);
        this.sliceEnd(operands[1], 0);
        this.sliceEnd(operands[2], LARGEST_INTEGER);
        builder.add(Op.Slice, at, 3, 1);
        break;
      case T.Field:
        this.all(operands);
        this.field(Op.Field, tree, 1, 1);
        break;
      case T.Method:
        this.all(operands);
        break;
      case T.Get:
        this.read(tree);
        break;
      case T.GetIndex:
      case T.Index:
        if (token === T.GetIndex) this.read(tree);
        this.all(operands);
        builder.add(Op.Index, at, 2, 1);
        break;
      case T.Call:
        this.all(operands);
        describeCall(this.named(Op.Call, tree, operands.length, 1), operands);
        break;
      case T.CallValue:
        this.all(operands);
        describeCall(builder.add(Op.CallValue, at, operands.length - 1, 1), operands.slice(1));
        builder.add(Op.DropCallee, at, 2, 1);
        break;
      case T.Negate:
      case T.Not:
        this.all(operands);
        builder.add(token === T.Not ? Op.Not : Op.Negate, at, 1, 1);
        break;
      case T.And:
      case T.Or:
        this.logic(tree, token === T.And ? "and" : "or");
        break;
      default:
        this.binary(tree);
    }
  }

  /** Adds an operation on the field that the token names. */
  field(kind: Op, { at, text, textAt }: Tree, taken: number, given = 0): void {
    const operation = this.builder.add(kind, at, taken, given);
    operation.name = this.binding(text);
    operation.payload = textAt;
  }

  read(tree: Tree, kind = Op.Read): void {
    this.named(kind, tree, 0, 1).payload = tree.textAt;
  }

  private sliceEnd(end: Tree, ifLeftOut: number): void {
    if (end.token === T.Nothing) this.constant(end.at, Tag.Integer, ifLeftOut);
    else this.decode(end);
  }

  private logic({ at, operands: [left, right] }: Tree, operator: Operator): void {
    const { builder } = this;
    this.decode(left);
    const settled = new Label();
    builder.jump(Op.LogicTest, at, settled, 1).operator = operator;
    this.decode(right);
    builder.add(Op.LogicEnd, at, 1, 1).operator = operator;
    builder.land(settled);
  }

  private binary({ token, at, operands }: Tree): void {
    const operator = OPERATOR_OF.get(token);
    if (!operator) throw damaged();
    this.all(operands);
    let kind = operator.precedence === Precedence.Comparison ? Op.Compare : Op.Calculate;
    if (token === T.Add && operands[0].token === T.Add) kind = Op.AddToSum;
    this.builder.add(kind, at, 2, 1).operator = operator.symbol as Operator;
  }
}

function hasDistinctKeys(entries: readonly Tree[]): boolean {
  const keys = entries.filter((_, index) => index % 2 === 0);
  return keys.every(({ token }) => token === T.String) && new Set(keys.map(({ text }) => text)).size === keys.length;
}

function describeCall(call: Operation, args: readonly Tree[]): void {
  call.count = args.length;
  call.startsWithLiteral = args[0]?.token === T.String;
}
