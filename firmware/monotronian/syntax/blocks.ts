// Follows how lines open and close blocks: for the prompt, the loader of files, the lister and the planner alike.

import type { Tree } from "./encoding.ts";
import { MAX_NESTING } from "./expression-parser.ts";
import { isIdleExpression } from "./parser.ts";
import { T, WORDS } from "./tokens.ts";

export interface Block {
  readonly keyword: string;
  readonly closer: T;
  readonly line: number;
  hasElse: boolean;
}

const OPENERS: ReadonlyMap<T, { keyword: string; closer: T }> = new Map([
  [T.Fn, { keyword: "fn", closer: T.EndFn }],
  [T.If, { keyword: "if", closer: T.EndIf }],
  [T.While, { keyword: "while", closer: T.EndWhile }],
  [T.For, { keyword: "for", closer: T.Next }],
  [T.ForIn, { keyword: "for", closer: T.Next }],
  [T.ForStep, { keyword: "for", closer: T.Next }],
]);
const OPENED_BY = new Map([...OPENERS.values()].map(({ keyword, closer }) => [closer, keyword]));

const FOREIGN_CLOSER = /^(?:end|wend|endfor|endfunction|endsub|enddef|done|fi|loop)$/i;
export const STRUCT_IN_BLOCK = "a struct is a line of its own, outside any function or block";

/** For a value on a line of its own in a function. */
export function idleAdvice({ token, text }: Tree): string {
  const unused = "this value is not used: assign, print or return it";
  if (token === T.Field) return `${unused}, or call a function with .${text}()`;
  if (token !== T.Get) return unused;
  return text === "pass" ? "a block may be empty: leave pass out" : `${unused}, or call it with ${text}()`;
}

export function opensBlock(token: T): boolean {
  return OPENERS.has(token);
}

/** The closer of the block that this token ends or divides. */
function closerFor(token: T): T | undefined {
  if (token === T.Elif || token === T.Else) return T.EndIf;
  return OPENED_BY.has(token) ? token : undefined;
}

export function describeUnclosed({ keyword, closer, line }: Block): string {
  return `the ${keyword} on line ${line} has no ${WORDS.get(closer)}`;
}

export class Blocks {
  readonly open: Block[] = [];

  get inFunction(): boolean {
    return this.open[0]?.closer === T.EndFn;
  }

  private get innermost(): Block | undefined {
    return this.open.at(-1);
  }

  /** A quick answer for the commonest lines: true if none of the checks below would have anything to say. */
  plainlyFits(token: T): boolean {
    if (token === T.Assign || token === T.AssignIndex || token === T.CommentLine || token === T.Blank) return true;
    const { innermost } = this;
    if (!innermost) return opensBlock(token);
    return token === innermost.closer || (token === T.Return && this.inFunction);
  }

  /** The open `if`s, innermost first, that a loop's or function's end closes for the user. */
  missingEndifs(token: T): Block[] {
    if (token === T.EndIf || !OPENED_BY.has(token)) return [];
    if (this.innermost?.closer !== T.EndIf) return [];
    const outer = this.open.findLastIndex(({ closer }) => closer !== T.EndIf);
    return this.open[outer]?.closer === token ? this.open.slice(outer + 1).reverse() : [];
  }

  /** Why this line cannot come next, even in a function that editing has left unbalanced. */
  refusal(statement: Tree): string | undefined {
    const { token } = statement;
    const { innermost } = this;
    if (token === T.Fn && innermost) return `functions don't nest, and ${describeUnclosed(innermost)}`;
    if (token === T.Struct && innermost) return STRUCT_IN_BLOCK;
    if (opensBlock(token) && this.open.length - Number(this.inFunction) >= MAX_NESTING) {
      return `the blocks are nested too deep: the limit is ${MAX_NESTING} levels`;
    }
    if (this.inFunction && isIdleExpression(statement)) return this.foreignCloser(statement) ?? idleAdvice(statement);
    return undefined;
  }

  /** What to type for a word that closes a block in another language, if that is what this line is. */
  foreignCloser({ token, text }: Tree): string | undefined {
    const innermost = token === T.Get && this.innermost;
    if (!innermost || !FOREIGN_CLOSER.test(text)) return undefined;
    return `${text} closes nothing here: type ${WORDS.get(innermost.closer)} to close the ${innermost.keyword}`;
  }

  /** A line that is in order, but hardly means what it seems to. */
  caution({ token, text }: Tree): string | undefined {
    const isBranch = token === T.Call && text.toLowerCase() === "elseif" && this.innermost?.closer === T.EndIf;
    return isBranch ? `${text} (...) calls a function of that name: type elif for a branch` : undefined;
  }

  /** How this line fails to fit the blocks that are open. */
  mismatch(statement: Tree): string | undefined {
    const { token } = statement.token === T.ShortIf ? statement.operands[1] : statement;
    if (token === T.Return) return this.inFunction ? undefined : "return is outside a function";
    const word = WORDS.get(token) ?? "elif";
    if (token === T.Break || token === T.Continue) {
      const inLoop = this.open.some(({ closer }) => closer === T.EndWhile || closer === T.Next);
      return inLoop ? undefined : `${word} is outside a loop`;
    }
    const closer = closerFor(token);
    if (closer === undefined) return undefined;
    const { innermost } = this;
    if (!innermost || this.levelOf(closer) < 0) return `${word} has no ${OPENED_BY.get(closer)} before it`;
    if (innermost.closer !== closer) return `${describeUnclosed(innermost)} before this ${word}`;
    return innermost.hasElse && token !== T.EndIf ? `${word} cannot come after else` : undefined;
  }

  /** How many levels a line that starts with this token is indented. */
  indentOf(token: T): number {
    const level = this.levelOf(closerFor(token));
    return level < 0 ? this.open.length : level;
  }

  /** Takes the next line, whether it fits or not. */
  accept(token: T, line: number): void {
    const opener = OPENERS.get(token);
    if (opener) this.open.push({ keyword: opener.keyword, closer: opener.closer, line, hasElse: false });
    const closer = closerFor(token);
    if (closer === undefined) return;
    const level = this.levelOf(closer);
    if (level < 0) return;
    const left = token === closer ? level : level + 1;
    while (this.open.length > left) this.open.pop();
    if (token === T.Else) this.open[level].hasElse = true;
  }

  private levelOf(closer: T | undefined): number {
    let level = this.open.length - 1;
    while (level >= 0 && this.open[level].closer !== closer) level--;
    return level;
  }
}
