// Reads a routine's tokens once, and lays out its nodes and its frame.
import { MachineFault, ProgramError } from "../../board/errors.ts";
import type { Span } from "../../board/memory-map.ts";
import { Cell } from "../../memory/cells.ts";
import { Blocks } from "../syntax/blocks.ts";
import { LineReader, type Tree } from "../syntax/encoding.ts";
import type { FunctionSpan } from "../syntax/outline.ts";
import { isCall, isExpression, T } from "../syntax/tokens.ts";
import { Node, Pc } from "./node.ts";
import type { Plans, Routine } from "./plans.ts";

interface OpenBlock {
  /** The test that jumps to the next branch, in an `if`. */
  test?: number;
  /** Where a loop's turn starts. */
  head?: number;
  /** Jumps to just past the block, and to its last node. */
  readonly exits: number[];
  readonly continues: number[];
  /** The depth outside it. */
  readonly depth: number;
}

const SECOND_VISIT = 1;
const NAMING_TOKENS = new Set([T.Get, T.GetIndex, T.Call, T.Assign, T.For, T.ForStep, T.FunctionName]);

export class Planner {
  private readonly entry: number;
  private readonly distances = new Map<string, number>();
  private readonly open: OpenBlock[] = [];
  private depth = 0;
  private frameSize = 0;
  private keepsValues = false;

  constructor(private readonly plans: Plans) {
    this.entry = plans.size;
  }

  planFunction(span: FunctionSpan): Routine {
    const statements = [...this.balanced([span], `${span.name}() cannot run: `)];
    const parameters = statements[0].names;
    for (const name of [...parameters, "", ...this.localsIn(statements)]) {
      if (!this.distances.has(name)) this.distances.set(name, this.push());
    }
    for (const statement of statements.slice(1)) this.statement(statement);
    return this.finish(`${span.name}()`, parameters.length);
  }

  planLines(name: string, spans: Span[], keepsValues: boolean): Routine {
    this.keepsValues = keepsValues;
    for (const statement of this.balanced(spans, "")) this.statement(statement);
    if (this.open.length > 0) throw new MachineFault("a block in the program has no end");
    this.plans.add(Pc.End, this.depth, 0, 0);
    return this.finish(name, 0);
  }

  private *balanced(spans: Span[], preamble: string): Generator<Tree> {
    const blocks = new Blocks();
    let line = 0;
    for (const { start, end } of spans) {
      for (const reader = new LineReader(this.plans.space.bytes, start, end); reader.hasMore; ) {
        const { statement } = reader.read();
        const mismatch = blocks.mismatch(statement);
        if (mismatch) this.refuse(statement, preamble + mismatch);
        blocks.accept(statement.token, ++line);
        yield statement;
      }
    }
  }

  private refuse({ at }: Tree, message: string): never {
    const { words, R } = this.plans.space;
    words[R.pc] = at * 2;
    throw new ProgramError(message);
  }

  private localsIn(statements: Tree[]): string[] {
    const declarations = statements.filter(({ token }) => token === T.Global);
    for (const declaration of declarations) {
      const clash = declaration.names.find((name) => statements[0].names.includes(name));
      if (clash) this.refuse(declaration, `${clash} is a parameter, and cannot be global too`);
    }
    const globals = new Set(declarations.flatMap(({ names }) => names));
    return statements
      .map((statement) => (statement.token === T.ShortIf ? statement.operands[1] : statement))
      .filter(({ token, text }) => (token === T.Assign || token === T.For || token === T.ForStep) && !globals.has(text))
      .map(({ text }) => text);
  }

  private finish(name: string, parameters: number): Routine {
    const { entry, frameSize, plans } = this;
    for (let node = entry; node < plans.size; node += Node.Size) plans.nodes[node + Node.Frame] = frameSize;
    plans.space.fuel.work(plans.size - entry);
    return { name, entry, end: plans.size, parameters, locals: [...this.distances.keys()], frameSize };
  }

  private push(): number {
    this.depth += Cell.Size;
    this.frameSize = Math.max(this.frameSize, this.depth);
    return this.depth;
  }

  /** Adds a node that takes `taken` cells off the frame. */
  private visit({ token, at, text }: Tree, taken = 0, visit = 0): number {
    const { plans, distances } = this;
    const isNamed = NAMING_TOKENS.has(token);
    const returns = token === T.Return || token === T.EndFn;
    const operand = isNamed || returns ? (distances.get(text) ?? 0) : 0;
    const node = plans.add(at * 2 + visit, this.depth, operand, isNamed ? plans.binding(text).id : 0);
    // A return has only the call's `pc` to go by.
    if (isCall(token)) plans.remember(node);
    this.depth -= taken * Cell.Size;
    return node;
  }

  private jump(from: number | undefined, to = this.plans.size): void {
    if (from !== undefined) this.plans.nodes[from + Node.Operand] = to;
  }

  private expression(tree: Tree): void {
    const { token, operands } = tree;
    if (!isExpression(token)) throw new MachineFault("the program's tokens are damaged");
    if (token === T.And || token === T.Or) {
      this.expression(operands[0]);
      const test = this.visit(tree, 1);
      this.expression(operands[1]);
      this.visit(tree, 1, SECOND_VISIT);
      this.jump(test);
    } else if (token === T.GetIndex) {
      this.visit(tree);
      this.push();
      this.expression(operands[0]);
      this.visit(tree, 2, SECOND_VISIT);
    } else if (token === T.CallValue) {
      this.expressions(operands);
      this.visit(tree, operands.length - 1);
      this.push();
      this.visit(tree, 2, SECOND_VISIT);
    } else {
      this.expressions(operands);
      this.visit(tree, operands.length);
    }
    this.push();
  }

  private expressions(trees: readonly Tree[]): void {
    for (const tree of trees) this.expression(tree);
  }

  private begin(fields: Pick<OpenBlock, "test" | "head">, depth = this.depth): OpenBlock {
    this.open.push({ ...fields, exits: [], continues: [], depth });
    return this.innermost;
  }

  private get innermost(): OpenBlock {
    return this.open[this.open.length - 1];
  }

  private close(last: number): void {
    const { test, head, exits, continues, depth } = this.innermost;
    for (const exit of [test, ...exits]) this.jump(exit);
    for (const skip of continues) this.jump(skip, last);
    if (head !== undefined) this.jump(last, head);
    this.depth = depth;
    this.open.pop();
  }

  private statement(tree: Tree): void {
    const { token, operands } = tree;
    switch (token) {
      case T.Assign:
      case T.Return:
      case T.EndFn:
        this.expressions(operands);
        this.visit(tree, operands.length);
        break;
      case T.AssignIndex:
        // The value comes first, as in Python.
        this.expressions([operands[2], operands[0], operands[1]]);
        this.visit(tree, operands.length);
        break;
      case T.If:
      case T.ShortIf:
        this.expression(operands[0]);
        this.begin({ test: this.visit(tree, 1) });
        if (token === T.If) break;
        this.statement(operands[1]);
        this.close(this.visit(tree, 0, SECOND_VISIT));
        break;
      case T.Elif:
      case T.Else:
        this.innermost.exits.push(this.visit(tree));
        this.jump(this.innermost.test);
        this.expressions(operands);
        this.innermost.test = token === T.Elif ? this.visit(tree, 1, SECOND_VISIT) : undefined;
        break;
      case T.While: {
        const loop = this.begin({ head: this.visit(tree) + Node.Size });
        this.expression(operands[0]);
        loop.exits.push(this.visit(tree, 1, SECOND_VISIT));
        break;
      }
      case T.For:
      case T.ForStep: {
        const { depth } = this;
        this.expressions(operands);
        const start = this.visit(tree);
        this.begin({ head: this.visit(tree, 0, SECOND_VISIT) }, depth).exits.push(start);
        break;
      }
      case T.EndIf:
      case T.EndWhile:
      case T.Next:
        this.close(this.visit(tree));
        break;
      case T.Break:
      case T.Continue: {
        const loop = this.open.findLast(({ head }) => head !== undefined) as OpenBlock;
        (token === T.Break ? loop.exits : loop.continues).push(this.visit(tree));
        break;
      }
      case T.Global:
      case T.CommentLine:
      case T.Blank:
        break;
      default:
        this.expression(tree);
        if (!this.keepsValues) this.depth -= Cell.Size;
    }
  }
}
