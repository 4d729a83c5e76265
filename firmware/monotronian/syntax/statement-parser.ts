// Parses one line. `struct`, `in`, `end` and `elseif` are not reserved: each is a keyword only where a name would be
// an error.
import type { ProgramError } from "../../board/errors.ts";
import { shorten } from "../../text/wording.ts";
import { type Line, type Tree, tree } from "./encoding.ts";
import { ExpressionParser, WORD_TOKENS } from "./expression-parser.ts";
import type { Lexeme } from "./lexer.ts";
import { isCall, isExpression, MAX_COUNT, RESERVED_WORDS, T, UPDATES, WORDS } from "./tokens.ts";

const UPDATE_TOKENS = new Map([...UPDATES].map(([token, { symbol }]) => [`${symbol}=`, token]));
/** The reserved words that cannot start an expression. */
const KEYWORDS = new Set(
  [...RESERVED_WORDS].filter((word) => word !== "not" && !isExpression(WORD_TOKENS.get(word) ?? T.Blank)),
);
const PLACES: ReadonlySet<T> = new Set([T.Get, T.GetIndex, T.Index, T.Field]);
const SHORT_STATEMENTS = new Set([
  T.Assign,
  T.AssignIndex,
  T.AssignField,
  ...UPDATES.keys(),
  T.Return,
  T.Break,
  T.Continue,
]);
const CLOSERS: ReadonlyMap<string, T> = new Map([
  ["if", T.EndIf],
  ["while", T.EndWhile],
  ["fn", T.EndFn],
]);

export class StatementParser extends ExpressionParser {
  line(): Line {
    if (this.atEnd) {
      const { comment } = this.current;
      return {
        statement: comment === undefined ? tree(T.Blank) : tree(T.CommentLine, [], comment),
        comment: undefined,
      };
    }
    return this.ended(this.statement());
  }

  /** The line as a branch, if it starts with `elseif`. */
  elseifLine(): Line | undefined {
    return this.takeWord("elseif") ? this.ended(this.opener(T.Elif)) : undefined;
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

  private ended(statement: Tree): Line {
    this.expectEnd();
    return { statement, comment: this.current.comment };
  }

  private expectEnd(): void {
    if (!this.atEnd) throw this.expected("the end of the line");
  }

  private takeWord(word: string): boolean {
    if (this.current.kind !== "name" || this.current.text.toLowerCase() !== word) return false;
    this.advance();
    return true;
  }

  private names(read: () => string): string[] {
    const names: string[] = [];
    do {
      const word = this.current;
      if (names.length === MAX_COUNT) throw this.error(`too many names: the limit is ${MAX_COUNT}`);
      const name = read();
      if (names.includes(name)) throw this.error(`${name} is named twice`, word);
      names.push(name);
    } while (this.take(","));
    return names;
  }

  private get seesAssignment(): boolean {
    return this.sees(":=") || this.sees("=");
  }

  private get update(): T | undefined {
    return this.current.kind === "symbol" ? UPDATE_TOKENS.get(this.current.text) : undefined;
  }

  private statement(): Tree {
    const first = this.current;
    if (first.kind !== "symbol" || !KEYWORDS.has(first.text)) return this.afterExpression(first, this.expression());
    this.advance();
    if (this.seesAssignment || this.update !== undefined) throw this.reserved(first);
    switch (first.text) {
      case "if":
        return this.ifStatement();
      case "elif":
        return this.opener(T.Elif);
      case "else":
        return this.take("if") ? this.opener(T.Elif) : this.opened(tree(T.Else));
      case "while":
        return this.opener(T.While);
      case "for":
        return this.opened(this.forStatement());
      case "next":
        if (this.current.kind === "name") this.advance();
        return tree(T.Next);
      case "fn":
        return this.opened(this.declaration(T.Fn, () => this.name()));
      case "global":
        return tree(
          T.Global,
          [],
          "",
          0,
          this.names(() => this.name()),
        );
      case "return":
        return tree(T.Return, [this.atEnd ? tree(T.Nothing) : this.expression()]);
    }
    const token = WORD_TOKENS.get(first.text);
    if (token === undefined) throw this.error(`a line cannot start with ${first.text}`, first);
    return tree(token);
  }

  /** Passes over the `then` or `:` that other languages end such a line with. */
  private opened(statement: Tree): Tree {
    const ending = this.current;
    if ((this.take("then") || this.take(":")) && !this.atEnd) {
      throw this.error(`what follows ${ending.text} goes on a line of its own`);
    }
    return statement;
  }

  private opener(token: T): Tree {
    return this.opened(tree(token, [this.expression()]));
  }

  private afterExpression(first: Lexeme, target: Tree): Tree {
    if (this.atEnd) return target;
    if (target.token === T.Get && this.take(":=")) return tree(T.Assign, [this.expression()], target.text);
    const word = first.kind === "name" && target.token === T.Get ? target.text.toLowerCase() : "";
    if (word === "struct" && this.current.kind === "name") return this.declaration(T.Struct, () => this.fieldName());
    const closer = word === "end" && this.current.kind === "symbol" ? CLOSERS.get(this.current.text) : undefined;
    const { update } = this;
    if (closer === undefined && update === undefined && !this.seesAssignment) {
      if (word && this.current.kind !== "symbol") throw this.withoutBrackets(target.text);
      return target;
    }
    this.advance();
    if (closer !== undefined) return tree(closer);
    if (WORDS.has(target.token)) throw this.reserved(first);
    if (!PLACES.has(target.token)) throw this.error("only a variable, an item or a field can be assigned to", first);
    const value = this.expression();
    return update === undefined ? assignment(target, value) : tree(update, [target, value]);
  }

  /** For a name with a value after it, as BASIC calls a procedure. */
  private withoutBrackets(name: string): ProgramError {
    const error = this.expected("the end of the line");
    error.message += `: a call takes brackets, as in ${shorten(name, 20)}(...)`;
    return error;
  }

  private ifStatement(): Tree {
    const condition = this.expression();
    if (!this.take("then")) return this.opened(tree(T.If, [condition]));
    if (this.atEnd) return tree(T.If, [condition]);
    const first = this.current;
    const statement = this.statement();
    if (this.sees("else")) throw this.error("an if with an else is a block: put each part on its own line, then endif");
    if (SHORT_STATEMENTS.has(statement.token) || isCall(statement.token))
      return tree(T.ShortIf, [condition, statement]);
    throw this.error("after then comes an assignment, a call, return, break or continue", first);
  }

  private forStatement(): Tree {
    const variable = this.name();
    if (this.sees(","))
      throw this.error("a for has one variable: use for k in d and read d[k], or for i := 0 to len(a) - 1");
    if (this.takeWord("in")) return tree(T.ForIn, [this.expression()], variable);
    if (!this.take("=") && !this.take(":=")) throw this.expected(":= or in");
    const bounds = [this.expression()];
    this.expect("to");
    bounds.push(this.expression());
    return this.take("step")
      ? tree(T.ForStep, [...bounds, this.expression()], variable)
      : tree(T.For, bounds, variable);
  }

  private declaration(token: T, readName: () => string): Tree {
    const name = this.name();
    this.expect("(");
    const names = this.sees(")") ? [] : this.names(readName);
    if (this.seesAssignment) throw this.error("there are no default values: every call gives them all");
    this.expect(")");
    return tree(token, undefined, name, 0, names);
  }
}

function assignment({ token, text, operands }: Tree, value: Tree): Tree {
  if (token === T.Get) return tree(T.Assign, [value], text);
  if (token === T.Field) return tree(T.AssignField, [operands[0], value], text);
  return tree(T.AssignIndex, [...(token === T.GetIndex ? [tree(T.Get, [], text)] : []), ...operands, value]);
}
