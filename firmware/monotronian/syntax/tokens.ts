// The tokens, and what follows each in RAM. Everything is prefix: a token, its data, then its operands.

export enum T {
  Add = 0x00,
  Array = 0x02,
  Assign = 0x03,
  BitAnd = 0x04,
  BitOr = 0x06,
  Break = 0x07,
  Call = 0x08,
  Char = 0x09,
  Different = 0x0a,
  Divide = 0x0b,
  Elif = 0x0c,
  Else = 0x0d,
  EndFn = 0x0e,
  EndIf = 0x0f,
  EndWhile = 0x10,
  Equals = 0x11,
  False = 0x12,
  Float = 0x13,
  Fn = 0x14,
  For = 0x15,
  ForStep = 0x16,
  Get = 0x17,
  GetIndex = 0x18,
  Greater = 0x19,
  GreaterOrEqual = 0x1a,
  If = 0x1b,
  And = 0x1e,
  Integer = 0x1f,
  Nil = 0x20,
  String = 0x21,
  Or = 0x22,
  Less = 0x23,
  LessOrEqual = 0x24,
  Modulo = 0x25,
  Negate = 0x26,
  Next = 0x27,
  /** What a bare `return` returns, and the end that a slice leaves out. */
  Nothing = 0x28,
  Not = 0x29,
  Return = 0x2a,
  ShortIf = 0x2b,
  Subtract = 0x2d,
  Times = 0x2e,
  True = 0x2f,
  While = 0x31,
  // The original has none of the rest.
  CommentLine = 0x32,
  TrailingComment = 0x33,
  Blank = 0x34,
  Hex = 0x35,
  AssignIndex = 0x36,
  Continue = 0x37,
  Global = 0x38,
  Index = 0x39,
  CallValue = 0x3a,
  /** A function, whatever variable hides it. Only the shell writes this, and never into a program. */
  FunctionName = 0x3b,
  /** Never short: a value's fields are read from it, even after it has left the program. */
  Struct = 0x3c,
  Field = 0x3d,
  AssignField = 0x3e,
  /** Before a call that was typed as `v.f(a)`. */
  Method = 0x3f,
  Slice = 0x40,
  Dict = 0x41,
  ForIn = 0x42,
  AddTo = 0x43,
  SubtractFrom = 0x44,
  MultiplyBy = 0x45,
  DivideBy = 0x46,
  ModuloBy = 0x47,
}

export enum Data {
  None,
  /** A length byte, and that many characters. */
  Text,
  /** Characters up to a newline. */
  Comment,
  Byte,
  Integer,
  Float,
  /** An integer, then a byte that says how many digits it was typed with. */
  Hex,
}

export interface Shape {
  readonly data: Data;
  /** After the data comes a count byte, of further operands, of pairs of them, or of names. */
  readonly counted?: "operands" | "pairs" | "names";
  readonly operands: number;
}

export const MAX_COUNT = 255;

const shapes: Shape[] = [];

function define(tokens: T[], data: Data, operands: number, counted?: Shape["counted"]): void {
  for (const token of tokens) shapes[token] = { data, counted, operands };
}

export enum Precedence {
  Or,
  And,
  Not,
  Comparison,
  BitOr,
  BitAnd,
  Sum,
  Product,
  Negation,
  Postfix,
}

export interface OperatorToken {
  readonly token: T;
  readonly symbol: string;
  readonly precedence: Precedence;
}

export const BINARY_OPERATORS: readonly OperatorToken[] = [
  { token: T.Or, symbol: "or", precedence: Precedence.Or },
  { token: T.And, symbol: "and", precedence: Precedence.And },
  { token: T.Equals, symbol: "==", precedence: Precedence.Comparison },
  { token: T.Different, symbol: "!=", precedence: Precedence.Comparison },
  { token: T.Less, symbol: "<", precedence: Precedence.Comparison },
  { token: T.LessOrEqual, symbol: "<=", precedence: Precedence.Comparison },
  { token: T.Greater, symbol: ">", precedence: Precedence.Comparison },
  { token: T.GreaterOrEqual, symbol: ">=", precedence: Precedence.Comparison },
  { token: T.BitOr, symbol: "|", precedence: Precedence.BitOr },
  { token: T.BitAnd, symbol: "&", precedence: Precedence.BitAnd },
  { token: T.Add, symbol: "+", precedence: Precedence.Sum },
  { token: T.Subtract, symbol: "-", precedence: Precedence.Sum },
  { token: T.Times, symbol: "*", precedence: Precedence.Product },
  { token: T.Divide, symbol: "/", precedence: Precedence.Product },
  { token: T.Modulo, symbol: "%", precedence: Precedence.Product },
];

export const OPERATOR_OF: ReadonlyMap<T, OperatorToken> = new Map(BINARY_OPERATORS.map((each) => [each.token, each]));

/** `+=` and its like, and the operator that each applies. */
export const UPDATES: ReadonlyMap<T, OperatorToken> = new Map(
  [
    [T.AddTo, T.Add],
    [T.SubtractFrom, T.Subtract],
    [T.MultiplyBy, T.Times],
    [T.DivideBy, T.Divide],
    [T.ModuloBy, T.Modulo],
  ].map(([update, operator]) => [update, OPERATOR_OF.get(operator) as OperatorToken]),
);

/** The tokens that are one word and nothing more. */
export const WORDS: ReadonlyMap<T, string> = new Map([
  [T.Else, "else"],
  [T.EndIf, "endif"],
  [T.EndWhile, "endwhile"],
  [T.Next, "next"],
  [T.EndFn, "endfn"],
  [T.Break, "break"],
  [T.Continue, "continue"],
  [T.True, "true"],
  [T.False, "false"],
  [T.Nil, "nil"],
]);

export const RESERVED_WORDS: ReadonlySet<string> = new Set([
  ...WORDS.values(),
  ..."if then elif while for to step return global fn and or not".split(" "),
]);

define([...WORDS.keys(), T.Nothing, T.Blank], Data.None, 0);
define([T.Negate, T.Not, T.If, T.Elif, T.While, T.Return, T.Method], Data.None, 1);
define([...OPERATOR_OF.keys(), ...UPDATES.keys(), T.Index, T.ShortIf], Data.None, 2);
define([T.AssignIndex, T.Slice], Data.None, 3);
define([T.Array], Data.None, 0, "operands");
define([T.Dict], Data.None, 0, "pairs");
define([T.CallValue], Data.None, 1, "operands");
define([T.Global], Data.None, 0, "names");
define([T.Get, T.String, T.FunctionName], Data.Text, 0);
define([T.Assign, T.GetIndex, T.Field, T.ForIn], Data.Text, 1);
define([T.For, T.AssignField], Data.Text, 2);
define([T.ForStep], Data.Text, 3);
define([T.Call], Data.Text, 0, "operands");
define([T.Fn, T.Struct], Data.Text, 0, "names");
define([T.CommentLine, T.TrailingComment], Data.Comment, 0);
define([T.Char], Data.Byte, 0);
define([T.Integer], Data.Integer, 0);
define([T.Float], Data.Float, 0);
define([T.Hex], Data.Hex, 0);

export const SHAPES: readonly (Shape | undefined)[] = shapes;

const STATEMENTS: ReadonlySet<T> = new Set([
  ...[T.Assign, T.AssignIndex, T.Return, T.Break, T.Continue, T.Global, T.CommentLine, T.Blank],
  ...[T.If, T.ShortIf, T.Elif, T.Else, T.EndIf, T.While, T.EndWhile, T.For, T.ForStep, T.Next, T.Fn, T.EndFn],
  ...[T.Struct, T.AssignField, T.ForIn, ...UPDATES.keys()],
]);

export function isExpression(token: T): boolean {
  return !STATEMENTS.has(token);
}

export function isCall(token: T): boolean {
  return token === T.Call || token === T.CallValue || token === T.Method;
}
