// The operators, and what they do to plain numbers.

export type Operator = "+" | "-" | "*" | "/" | "%" | "&" | "|" | Comparison | "and" | "or" | "not";
type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";

export function isOrdering(operator: Operator): boolean {
  return operator !== "==" && operator !== "!=";
}

export function compareNumbers(operator: Operator, left: number, right: number): boolean {
  switch (operator) {
    case "==":
      return left === right;
    case "!=":
      return left !== right;
    case "<":
      return left < right;
    case "<=":
      return left <= right;
    case ">":
      return left > right;
    default:
      return left >= right;
  }
}

/** Before rounding to 32 bits. The divisor is not zero. */
export function calculateNumbers(operator: Operator, left: number, right: number): number {
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      return left / right;
    case "%":
      return left % right;
    case "&":
      return left & right;
    default:
      return left | right;
  }
}

/** Wraps at 32 bits. The divisor is not zero. */
export function calculateIntegers(operator: Operator, left: number, right: number): number {
  return operator === "*" ? Math.imul(left, right) : calculateNumbers(operator, left, right) | 0;
}
