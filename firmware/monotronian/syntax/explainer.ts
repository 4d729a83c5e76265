// Says what each token is and what it would take if plain, for `bytes`, `mem` and the lab.
import type { Span } from "../../board/memory-map.ts";
import { formatFloat32 } from "../../text/float32.ts";
import { plural } from "../../text/wording.ts";
import type { Scanner } from "./scanner.ts";
import { Holds, type ShortForm } from "./short-tokens.ts";
import { Data, SHAPES, T } from "./tokens.ts";
import { TokenWriter } from "./writer.ts";

export interface ExplainedToken extends Span {
  /** Such as "Assign total". */
  readonly name: string;
  readonly form: ShortForm | undefined;
  /** Its own name, and those that it lists. */
  readonly names: readonly string[];
  readonly plainSize: number;
}

const FRACTIONS: Readonly<Record<number, string>> = { 10: " of tenths", 100: " of hundredths" };

export function* explainTokens(scanner: Scanner): Generator<ExplainedToken> {
  const plain = new TokenWriter();
  while (scanner.hasMore) {
    const token = scanner.next();
    const { start, at: end, form, value } = scanner;
    const own = SHAPES[token]?.data === Data.Text && token !== T.String ? [scanner.text] : [];
    const number = token === T.Float ? [formatFloat32(value)] : token === T.Integer ? [value] : [];
    plain.size = 0;
    plain.write(scanner, scanner.operands);
    const name = [T[token], ...own, ...number].join(" ");
    yield { start, end, name, form, names: [...own, ...scanner.names], plainSize: plain.size };
  }
}

export function plainSizeOf(scanner: Scanner): number {
  let size = 0;
  for (const { plainSize } of explainTokens(scanner)) size += plainSize;
  return size;
}

/** What a short token means, and what follows it. */
export function explainForm({ token, holds, implied, size, divisor, builtin, count }: ShortForm): string {
  const given = count === undefined ? "then a count" : plural(count, "argument");
  switch (holds) {
    case Holds.Number:
      return size === 0 ? `Integer ${implied}` : `${T[token]}, then ${plural(size, "byte")}${FRACTIONS[divisor] ?? ""}`;
    case Holds.ImpliedName:
      return `Get name ${implied} of the table`;
    case Holds.Builtin:
      return "Call, then a built-in's number, and a count if that varies";
    case Holds.ImpliedBuiltin:
      return `Call ${builtin}, ${given}`;
    default:
      if (token === T.Global) return "Global, then a count and that many names";
      if (token === T.Fn) return "Fn, then a name, a count and that many names";
      if (token !== T.Call) return `${T[token]}, then a name`;
      return count === undefined ? "Call, then a name and a count" : `Call, ${given}, then a name`;
  }
}
