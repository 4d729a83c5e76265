/** One visit to a token, as a record in `Plans.nodes`. Nodes are in the order that they run. */
export enum Node {
  /** The token's offset, doubled, plus 1 if this is its second visit. */
  Pc,
  /** Bytes of the frame that are live when it starts, its operands included. */
  Depth,
  /** A local's distance below the frame's top (0 for none), or the node that a jump goes to. */
  Operand,
  Binding,
  /** The size of the routine's frame. */
  Frame,
  /** A bit for each tag that its result has had, for the translator. At a loop's end, a count of turns. */
  Seen,
  /**
   * More for the translator. At an item: a bit for each kind of array met, and above those a count of reshapings.
   * At a call: see `Callee`.
   */
  Met,
  Size,
}

/** One in that count: a store that had to widen the array, or copy a literal. */
export const RESHAPING = 1 << 16;

/** What a call has called. Above `ByName` comes the id of the one function that a variable or operand has held. */
export enum Callee {
  Several = -1,
  None,
  ByName,
  Held,
}

export enum Pc {
  /** Of the node that ends a routine other than a function. */
  End = -2,
  /** In the return cell of a `main` that the machine called. */
  Nowhere = 0,
}
