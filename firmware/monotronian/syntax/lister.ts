// Rebuilds text from tokens. Tokenising the text gives the same bytes again.

import { characterOf } from "../../text/cp850.ts";
import { formatFloat32 } from "../../text/float32.ts";
import { hex } from "../../text/wording.ts";
import { Blocks } from "./blocks.ts";
import type { Line, LineReader, Tree } from "./encoding.ts";
import { quoted } from "./escapes.ts";
import { OPERATOR_OF, Precedence, T, UPDATES, WORDS } from "./tokens.ts";

export const INDENT_WIDTH = 4;

export interface ListedLine {
  readonly start: number;
  readonly end: number;
  readonly line: Line;
  /** In levels. */
  readonly indent: number;
}

/** The lines that a reader has left, which must start outside any block. */
export function* listLines(reader: LineReader): Generator<ListedLine> {
  const blocks = new Blocks();
  for (let number = 1; reader.hasMore; number++) {
    const line = reader.read();
    const { token, at } = line.statement;
    yield { start: at, end: reader.at, line, indent: blocks.indentOf(token) };
    blocks.accept(token, number);
  }
}

/** A line with its indentation. One that would be longer than `limit` does without that, then without spare spaces. */
export function formatLine(line: Line, indent = 0, limit = Number.POSITIVE_INFINITY): string {
  const text = ROOMY.line(line);
  if (text.length > limit) return TIGHT.line(line);
  const margin = indent * INDENT_WIDTH;
  return text === "" || margin + text.length > limit ? text : " ".repeat(margin) + text;
}

function precedenceOf({ token }: Tree): Precedence {
  if (token === T.Not) return Precedence.Not;
  if (token === T.Negate) return Precedence.Negation;
  return OPERATOR_OF.get(token)?.precedence ?? Precedence.Postfix;
}

class Lister {
  private readonly gap: string;
  private readonly becomes: string;

  constructor(private readonly tight: boolean) {
    this.gap = tight ? "" : " ";
    this.becomes = tight ? "=" : " := ";
  }

  line({ statement, comment }: Line): string {
    return this.text(statement) + (comment === undefined ? "" : `${this.gap}#${comment}`);
  }

  private operand(tree: Tree, lowest: Precedence): string {
    return precedenceOf(tree) < lowest ? `(${this.text(tree)})` : this.text(tree);
  }

  private items(trees: readonly Tree[]): string {
    return trees.map((tree) => this.text(tree)).join(`,${this.gap}`);
  }

  private indexed([container, index]: readonly Tree[]): string {
    return `${this.operand(container, Precedence.Postfix)}[${this.text(index)}]`;
  }

  private member(owner: Tree, name: string): string {
    const wouldBeExponent = owner.token === T.Integer && /^e(?:\d|$)/i.test(name);
    return `${wouldBeExponent ? `(${this.text(owner)})` : this.operand(owner, Precedence.Postfix)}.${name}`;
  }

  private method({ text, operands: [receiver, ...others] }: Tree): string {
    return `${this.member(receiver, text)}(${this.items(others)})`;
  }

  /** Without brackets, a call of a field's value would be a method. */
  private callee(tree: Tree): string {
    return tree.token === T.Field ? `(${this.text(tree)})` : this.operand(tree, Precedence.Postfix);
  }

  private entries(trees: readonly Tree[]): string {
    const keys = trees.filter((_, index) => index % 2 === 0);
    return keys
      .map((key, index) => `${this.text(key)}:${this.gap}${this.text(trees[index * 2 + 1])}`)
      .join(`,${this.gap}`);
  }

  private float(value: number): string {
    const text = formatFloat32(value);
    const exponential = Number(text).toExponential().replace("+", "");
    return this.tight && exponential.length < text.length ? exponential : text;
  }

  private text({ token, text, value, digits, names, operands }: Tree): string {
    const [first, second, third] = operands;
    switch (token) {
      case T.Integer:
        return String(value);
      case T.Hex:
        return `0x${hex(value, digits).toUpperCase()}`;
      case T.Float:
        return this.float(value);
      case T.Char:
        return quoted(characterOf(value), "'");
      case T.String:
        return quoted(text, '"');
      case T.Array:
        return `[${this.items(operands)}]`;
      case T.Get:
      case T.FunctionName:
        return text;
      case T.GetIndex:
        return `${text}[${this.text(first)}]`;
      case T.Index:
        return this.indexed(operands);
      case T.Call:
        return `${text}(${this.items(operands)})`;
      case T.CallValue:
        return `${this.callee(first)}(${this.items(operands.slice(1))})`;
      case T.Method:
        return this.method(first);
      case T.Field:
        return this.member(first, text);
      case T.Slice:
        return `${this.operand(first, Precedence.Postfix)}[${this.text(second)}..${this.text(third)}]`;
      case T.Dict:
        return `{${this.entries(operands)}}`;
      case T.Negate:
        return `-${this.operand(first, Precedence.Negation)}`;
      case T.Not:
        return `not ${this.operand(first, Precedence.Not)}`;
      case T.Assign:
        return text + this.becomes + this.text(first);
      case T.AssignIndex:
        return this.indexed(operands) + this.becomes + this.text(third);
      case T.AssignField:
        return this.member(first, text) + this.becomes + this.text(second);
      case T.ForIn:
        return `for ${text} in ${this.text(first)}`;
      case T.If:
        return `if ${this.text(first)}`;
      case T.ShortIf:
        return `if ${this.text(first)} then ${this.text(second)}`;
      case T.Elif:
        return `elif ${this.text(first)}`;
      case T.While:
        return `while ${this.text(first)}`;
      case T.For:
      case T.ForStep:
        return `for ${text}${this.becomes}${this.text(first)} to ${this.text(second)}${third ? ` step ${this.text(third)}` : ""}`;
      case T.Return:
        return first.token === T.Nothing ? "return" : `return ${this.text(first)}`;
      case T.Global:
        return `global ${names.join(`,${this.gap}`)}`;
      case T.Fn:
      case T.Struct:
        return `${token === T.Fn ? "fn" : "struct"} ${text}(${names.join(`,${this.gap}`)})`;
      case T.CommentLine:
        return `#${text}`;
      default:
        return this.operation(token, operands);
    }
  }

  private operation(token: T, [left, right]: readonly Tree[]): string {
    const update = UPDATES.get(token);
    if (update) return `${this.text(left)}${this.gap}${update.symbol}=${this.gap}${this.text(right)}`;
    const operator = OPERATOR_OF.get(token);
    if (!operator) return WORDS.get(token) ?? "";
    const { symbol, precedence } = operator;
    const gap = precedence <= Precedence.And ? " " : this.gap;
    const leftmost = precedence === Precedence.Comparison ? precedence + 1 : precedence;
    return this.operand(left, leftmost) + gap + symbol + gap + this.operand(right, precedence + 1);
  }
}

const ROOMY = new Lister(false);
const TIGHT = new Lister(true);
