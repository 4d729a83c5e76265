// Parses one line. It recurses only on the line's brackets and operators, which its length bounds.
import type { ProgramError } from "../../board/errors.ts";
import { straighten } from "../../text/decoder.ts";
import { shorten } from "../../text/wording.ts";
import { type Line, type Tree, tree } from "./encoding.ts";
import { type Lexeme, Lexer, MOST_NEGATIVE, syntaxError } from "./lexer.ts";
import { BINARY_OPERATORS, isCall, isExpression, MAX_COUNT, Precedence, RESERVED_WORDS, T, WORDS } from "./tokens.ts";

export const MAX_NESTING = 64;

const OPERATORS = new Map(BINARY_OPERATORS.map((operator) => [operator.symbol, operator]));
const WORD_TOKENS = new Map([...WORDS].map(([token, word]) => [word, token]));
const SHORT_STATEMENTS = new Set([T.Assign, T.AssignIndex, T.Call, T.CallValue, T.Return, T.Break, T.Continue]);
/** What `list` puts before a line, and above a function. Both are dropped, so that a listing can be pasted. */
const LISTING_NUMBER = /^\s*\d\d+:(?!=)/;
const LISTING_HEADING = /^\s*Listing \d+ lines of \S+\(\)\s*$/;

export function parseLine(text: string): Line {
  if (LISTING_HEADING.test(text)) return { statement: tree(T.Blank) };
  return new Parser(text, LISTING_NUMBER.exec(text)?.[0].length ?? 0).line();
}

/** What follows a command's name, which ends at `column`: expressions, with or without brackets around them. */
export function parseArguments(text: string, column: number): Tree[] {
  return new Parser(text, column).commandArguments();
}

class Parser {
  private readonly lexer: Lexer;
  private current: Lexeme;
  private depth = 0;

  constructor(
    private readonly text: string,
    column: number,
  ) {
    this.lexer = new Lexer(text, column);
    this.current = this.lexer.next();
  }

  line(): Line {
    if (this.atEnd) {
      const { comment } = this.current;
      return { statement: comment === undefined ? tree(T.Blank) : tree(T.CommentLine, [], comment) };
    }
    const statement = this.statement();
    this.expectEnd();
    return { statement, comment: this.current.comment };
  }

  commandArguments(): Tree[] {
    const items = this.take("(") ? this.list(")") : [];
    if (items.length === 0 && !this.atEnd) {
      do items.push(this.expression());
      while (this.take(",") || !this.atEnd);
    }
    this.expectEnd();
    return items;
  }

  private get atEnd(): boolean {
    return this.current.kind === "end";
  }

  private advance(): Lexeme {
    const taken = this.current;
    this.current = this.lexer.next();
    return taken;
  }

  private sees(symbol: string): boolean {
    return this.current.kind === "symbol" && this.current.text === symbol;
  }

  private take(symbol: string): boolean {
    if (!this.sees(symbol)) return false;
    this.advance();
    return true;
  }

  private error(message: string, { column }: Lexeme = this.current): ProgramError {
    return syntaxError(message, this.text, column);
  }

  private expected(what: string): ProgramError {
    if (this.sees("=")) return this.error(`expected ${what}, not =: use == to compare`);
    const found = this.atEnd ? "but the line ends" : `not ${shorten(straighten(this.current.text), 20)}`;
    return this.error(`expected ${what}, ${found}`);
  }

  private expect(symbol: string): void {
    if (!this.take(symbol)) throw this.expected(symbol);
  }

  private expectEnd(): void {
    if (!this.atEnd) throw this.expected("the end of the line");
  }

  private name(): string {
    if (this.current.kind === "name") return this.advance().text;
    if (RESERVED_WORDS.has(this.current.text)) throw this.reserved(this.current);
    throw this.expected("a name");
  }

  private reserved(word: Lexeme): ProgramError {
    return this.error(`${word.text} is a reserved word, and cannot be a name`, word);
  }

  private names(): string[] {
    const names: string[] = [];
    do {
      if (names.includes(this.current.text)) throw this.error(`${this.current.text} is named twice`);
      if (names.length === MAX_COUNT) throw this.error(`too many names: the limit is ${MAX_COUNT}`);
      names.push(this.name());
    } while (this.take(","));
    return names;
  }

  private get seesAssignment(): boolean {
    return this.sees(":=") || this.sees("=");
  }

  private statement(): Tree {
    const first = this.current;
    const isKeyword = first.kind === "symbol" && RESERVED_WORDS.has(first.text);
    if (!isKeyword || first.text === "not" || isExpression(WORD_TOKENS.get(first.text) ?? T.Blank)) {
      return this.assignmentOrExpression();
    }
    this.advance();
    if (this.seesAssignment) throw this.reserved(first);
    switch (first.text) {
      case "if":
        return this.ifStatement();
      case "elif":
        return tree(T.Elif, [this.expression()]);
      case "while":
        return tree(T.While, [this.expression()]);
      case "for":
        return this.forStatement();
      case "fn":
        return this.fnStatement();
      case "global":
        return { ...tree(T.Global), names: this.names() };
      case "return":
        return tree(T.Return, [this.atEnd ? tree(T.Nothing) : this.expression()]);
    }
    const token = WORD_TOKENS.get(first.text);
    if (token === undefined) throw this.error(`a line cannot start with ${first.text}`, first);
    if (token === T.Else && this.sees("if")) throw this.error("write elif for else if", first);
    return tree(token);
  }

  private assignmentOrExpression(): Tree {
    const first = this.current;
    const target = this.expression();
    if (!this.seesAssignment) return target;
    this.advance();
    const { token, text, operands } = target;
    if (token === T.Get) return tree(T.Assign, [this.expression()], text);
    if (token === T.GetIndex) return tree(T.AssignIndex, [tree(T.Get, [], text), operands[0], this.expression()]);
    if (token === T.Index) return tree(T.AssignIndex, [...operands, this.expression()]);
    throw WORDS.has(token) ? this.reserved(first) : this.error("only a variable or an item can be assigned to", first);
  }

  private ifStatement(): Tree {
    const condition = this.expression();
    if (!this.take("then")) return tree(T.If, [condition]);
    const first = this.current;
    if (this.atEnd) throw this.error("expected a statement after then; an if block takes no then");
    const statement = this.statement();
    if (SHORT_STATEMENTS.has(statement.token)) return tree(T.ShortIf, [condition, statement]);
    throw this.error("after then comes an assignment, a call, return, break or continue", first);
  }

  private forStatement(): Tree {
    const variable = this.name();
    if (!this.take("=")) this.expect(":=");
    const bounds = [this.expression()];
    this.expect("to");
    bounds.push(this.expression());
    return this.take("step")
      ? tree(T.ForStep, [...bounds, this.expression()], variable)
      : tree(T.For, bounds, variable);
  }

  private fnStatement(): Tree {
    const name = this.name();
    this.expect("(");
    const names = this.sees(")") ? [] : this.names();
    this.expect(")");
    return { ...tree(T.Fn, [], name), names };
  }

  private expression(lowest = Precedence.Or): Tree {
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

  private prefixed(lowest: Precedence): Tree {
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
      const { token, text } = value;
      if (this.take("(")) {
        const items = this.list(")");
        value = token === T.Get ? tree(T.Call, items, text) : tree(T.CallValue, [value, ...items]);
      } else if (this.take("[")) {
        const index = this.bracketed("]");
        value = token === T.Get ? tree(T.GetIndex, [index], text) : tree(T.Index, [value, index]);
      } else return value;
    }
  }

  private primary(): Tree {
    const { kind, text, literal } = this.current;
    if (kind === "name") return tree(T.Get, [], this.advance().text);
    if (this.take("(")) return this.bracketed(")");
    if (this.take("[")) return tree(T.Array, this.list("]"));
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

  private bracketed(closer: string): Tree {
    const value = this.nested();
    this.expect(closer);
    return value;
  }

  private list(closer: string): Tree[] {
    if (this.depth === MAX_NESTING) throw this.tooDeep();
    const items: Tree[] = [];
    while (!this.take(closer)) {
      if (items.length === MAX_COUNT) throw this.error(`too many items: the limit is ${MAX_COUNT}`);
      items.push(this.nested());
      if (!this.take(",") && !this.sees(closer)) throw this.expected(`, or ${closer}`);
    }
    return items;
  }
}

/** A value on its own line does nothing, which in a function is surely a slip. */
export function isIdleExpression({ token }: Tree): boolean {
  return isExpression(token) && !isCall(token);
}
