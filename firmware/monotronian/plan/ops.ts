// Every operation that the engines carry out. Operands are cells in the frame, and each comment shows them as
// `before → after`, the last on the right. Names in backticks are fields of `Operation`.

export enum Op {
  /** Ends a routine that is not a function. */
  End = 1,

  /** → the value of `tag` and `payload` */
  Constant,
  /** → the text of `tag` that is spelt at `payload`, which is too long to be used where it lies */
  LongText,
  /** `count` items → an array */
  MakeArray,
  /** `count` pairs of a key and a value → a dict */
  MakeDict,
  /** The same, when the keys are literals that all differ. */
  MakeRecord,
  /** → what `name` means. It is in the cell `local`, unless that is 0 or not yet set. It is spelt at `payload`. */
  Read,
  /** As Read, for `+=` and its like: the cell `local` must be set. */
  ReadLocal,
  /** value → , into the cell `local` or else the global `name` */
  Assign,
  /** container index → item */
  Index,
  /** value container index → */
  AssignIndex,
  /** container index value → */
  UpdateIndex,
  /** container from to → part */
  Slice,
  /** structure → its field `name`, which is spelt at `payload`; and so in the next two */
  Field,
  /** value structure → */
  AssignField,
  /** structure value → */
  UpdateField,
  /** `count` values → those twice */
  Duplicate,
  /** value → */
  Discard,

  /** a b → a `operator` b */
  Calculate,
  /** As Calculate, for a + whose left side is itself a sum, so that nothing else refers to it. */
  AddToSum,
  /** a b → a `operator` b, a boolean */
  Compare,
  /** a → -a */
  Negate,
  /** a → not a */
  Not,
  /** a → , or else to `target` with a kept, if it settles `operator`: `and` or `or` */
  LogicTest,
  /** b → b, which must be a boolean */
  LogicEnd,

  /** test → , and to `target` if it is false */
  IfTest,
  ElifTest,
  /** To `target`, past the branches that follow. */
  Else,
  EndIf,

  /** Only marks where a loop begins. `target` is just past it. */
  While,
  /** test → , and to `target` if it is false */
  WhileTest,
  /** Takes a step, and goes to `target`. */
  WhileNext,
  /** Checks the `count` cells that a `for` keeps: counter, limit and any step. To `target` if it never runs. */
  ForInit,
  /** As Assign, of the counter, which stays. */
  ForAssign,
  /** Takes a step and counts, and goes to `target` unless that passes the limit. */
  ForNext,
  /** collection → collection 0, which a `for … in` keeps. To `target` if it is empty. */
  EachInit,
  /** collection position → those, and the item there */
  EachItem,
  /** Takes a step and moves on, and goes to `target` unless that passes the last item. */
  EachNext,
  /** Both go to `target`. */
  Break,
  Continue,

  /** `count` arguments → result, of the function that `local` or the global `name` holds, or else of that name */
  Call,
  /** function, `count` arguments → function result */
  CallValue,
  /** function result → result */
  DropCallee,
  /** `count` values, 1 or 0 → , and back to the call that the return cell names */
  Return,

  /** Tells a debugger that a line is about to run. Without one, there are none. */
  Line,
  /** Stands for the operation of its `number`, which is on another page of a long routine. */
  Elsewhere,
}

export function endsLoop(op: Op): boolean {
  return op === Op.WhileNext || op === Op.ForNext || op === Op.EachNext;
}

export function isCall(op: Op): boolean {
  return op === Op.Call || op === Op.CallValue;
}
