// Parses expressions. It recurses only on a line's brackets and operators, which its length bounds.
import type { ProgramError } from "../../board/errors.ts";
import { straighten } from "../../text/decoder.ts";
import { shorten } from "../../text/wording.ts";
import { type Tree, tree } from "./encoding.ts";
import { type Lexeme, Lexer, MOST_NEGATIVE, syntaxError } from "./lexer.ts";
import { BINARY_OPERATORS, isExpression, MAX_COUNT, Precedence, RESERVED_WORDS, T, WORDS } from "./tokens.ts";

export const MAX_NESTING = 64;
export const WORD_TOKENS: ReadonlyMap<string, T> = new Map([...WORDS].map(([token, word]) => [word, token]));

const OPERATORS = new Map(BINARY_OPERATORS.map((operator) => [operator.symbol, operator]));
const LONG_LITERALS: Readonly<Record<string, string>> = {
  "]": "an array closes on its line: write a long one as a := [1, 2] and then a += [3, 4]",
  "}": 'a dict closes on its line: write a long one as d := {"a": 1} and then d += {"b": 2}',
};

export class ExpressionParser {
  protected current: Lexeme;
  private readonly lexer: Lexer;
  private depth = 0;

  constructor(
    private readonly text: string,
    column: number,
  ) {
    this.lexer = new Lexer(text, column);
    this.current = this.lexer.next();
  }

  protected get atEnd(): boolean {
    return this.current.kind === "end";
  }

  protected advance(): Lexeme {
    const taken = this.current;
    this.current = this.lexer.next();
    return taken;
  }

  protected sees(symbol: string): boolean {
    return this.current.kind === "symbol" && this.current.text === symbol;
  }

  protected take(symbol: string): boolean {
    if (!this.sees(symbol)) return false;
    this.advance();
    return true;
  }

  protected error(message: string, { column }: Lexeme = this.current): ProgramError {
    return syntaxError(message, this.text, column);
  }

  protected expected(what: string): ProgramError {
    if (this.sees("=")) return this.error(`expected ${what}, not =: use == to compare`);
    const found = this.atEnd ? "but the line ends" : `not ${shorten(straighten(this.current.text), 20)}`;
    return this.error(`expected ${what}, ${found}`);
  }

  protected expect(symbol: string): void {
    if (!this.take(symbol)) throw this.expected(symbol);
  }

  protected reserved(word: Lexeme): ProgramError {
    return this.error(`${word.text} is a reserved word, and cannot be a name`, word);
  }

  protected name(): string {
    if (this.current.kind === "name") return this.advance().text;
    if (RESERVED_WORDS.has(this.current.text)) throw this.reserved(this.current);
    throw this.expected("a name");
  }

  /** A field cannot be mistaken for a reserved word, so it may be `next` or `step`. */
  protected fieldName(): string {
    if (this.current.kind !== "symbol" || !RESERVED_WORDS.has(this.current.text)) return this.name();
    const { column, text } = this.advance();
    return this.text.slice(column, column + text.length);
  }

  protected expression(lowest = Precedence.Or): Tree {
    let left = this.prefixed(lowest);
    for (let compared = false; ; ) {
      const operator = this.current.kind === "symbol" ? OPERATORS.get(this.current.text) : undefined;
      if (!operator || operator.precedence < lowest) return left;
      const compares = operator.precedence === Precedence.Comparison;
      if (compared && compares) throw this.error("comparisons don't chain: join them with and");
      compared = compares;
      this.advance();
      left = tree(operator.token, [left, this.expression(operator.precedence + 1)]);
    }
  }

  /** Up to and including `closer`. `most` is for a method, whose first argument has been read. */
  protected list(closer: string, most = MAX_COUNT): Tree[] {
    if (this.depth === MAX_NESTING) throw this.tooDeep();
    const items: Tree[] = [];
    for (let count = 0; !this.take(closer); count++) {
      if (this.atEnd && closer in LONG_LITERALS) throw this.error(LONG_LITERALS[closer]);
      if (count === most) throw this.error(`too many items: the limit is ${MAX_COUNT}`);
      items.push(this.nested());
      if (closer === "}") {
        this.expect(":");
        items.push(this.nested());
      }
      const isCutShort = this.atEnd && closer in LONG_LITERALS;
      if (!this.take(",") && !this.sees(closer)) {
        throw isCutShort
          ? this.error(`the closing ${closer} is missing: ${LONG_LITERALS[closer]}`)
          : this.expected(`, or ${closer}`);
      }
    }
    return items;
  }

  private prefixed(lowest: Precedence): Tree {
    if (this.current.kind !== "symbol") return this.postfixed(this.primary());
    if (lowest <= Precedence.Not && this.take("not")) return tree(T.Not, [this.expression(Precedence.Not)]);
    if (!this.take("-")) return this.postfixed(this.primary());
    const { literal } = this.current;
    if (literal?.token !== T.Integer || literal.value !== MOST_NEGATIVE) {
      return tree(T.Negate, [this.prefixed(Precedence.Negation)]);
    }
    this.advance();
    return tree(T.Negate, [literal]);
  }

  private postfixed(first: Tree): Tree {
    for (let value = first; ; ) {
      if (this.current.kind !== "symbol") return value;
      if (this.take("(")) {
        const items = this.list(")");
        value = value.token === T.Get ? tree(T.Call, items, value.text) : tree(T.CallValue, [value, ...items]);
      } else if (this.take("[")) value = this.indexed(value);
      else if (this.take(".")) value = this.member(value);
      else return value;
    }
  }

  private indexed(container: Tree): Tree {
    const index = this.sees("..") ? tree(T.Nothing) : this.nested();
    const end = this.take("..") ? (this.sees("]") ? tree(T.Nothing) : this.nested()) : undefined;
    this.expect("]");
    if (end) return tree(T.Slice, [container, index, end]);
    return container.token === T.Get ? tree(T.GetIndex, [index], container.text) : tree(T.Index, [container, index]);
  }

  private member(owner: Tree): Tree {
    const word = this.current;
    const name = this.fieldName();
    if (!this.take("(")) return tree(T.Field, [owner], name);
    if (word.kind !== "name") throw this.reserved(word);
    return tree(T.Method, [tree(T.Call, [owner, ...this.list(")", MAX_COUNT - 1)], name)]);
  }

  private primary(): Tree {
    const { kind, text, literal } = this.current;
    if (kind === "name") return tree(T.Get, undefined, this.advance().text);
    if (this.take("(")) return this.bracketed();
    if (this.take("[")) return tree(T.Array, this.list("]"));
    if (this.take("{")) return tree(T.Dict, this.list("}"));
    if (literal?.token === T.Integer && literal.value >= MOST_NEGATIVE) {
      throw this.error(`${shorten(text, 20)} is too large: integers go up to ${MOST_NEGATIVE - 1}`);
    }
    const word = kind === "symbol" ? WORD_TOKENS.get(text) : undefined;
    const value = word !== undefined && isExpression(word) ? tree(word) : literal;
    if (!value) throw this.expected("a value");
    this.advance();
    return value;
  }

  private nested(): Tree {
    if (++this.depth > MAX_NESTING) throw this.tooDeep();
    const value = this.expression();
    this.depth--;
    return value;
  }

  private tooDeep(): ProgramError {
    return this.error(`the brackets are nested too deep: the limit is ${MAX_NESTING} levels`);
  }

  private bracketed(): Tree {
    const value = this.nested();
    if (this.sees(",")) throw this.error("there are no tuples: an array is written [a, b]");
    this.expect(")");
    return value;
  }
}
