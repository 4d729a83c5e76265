// Lines of a file that run, but do nothing here where BASIC would do something. Only the whole file can tell.
import type { Tree } from "./encoding.ts";
import { BARE_WORDS } from "./habits.ts";
import type { Outline } from "./outline.ts";
import { T } from "./tokens.ts";

const SILENT_WORD = /^(?:cls|print)$/i;
/** Far more than are ever reported. */
const MOST_NOTED = 10_000;

export interface IdleLine {
  readonly line: number;
  readonly message: string;
}

export class IdleLines {
  private readonly found: IdleLine[] = [];
  private readonly bareNames: { line: number; name: string }[] = [];
  private readonly assigned = new Set<string>();
  /** The function in hand, until it is seen to return. */
  private silent?: { name: string; result?: number };

  add(statement: Tree, line: number): void {
    const { token, text } = statement.token === T.ShortIf ? statement.operands[1] : statement;
    if (token === T.Get && this.bareNames.length < MOST_NOTED) this.bareNames.push({ line, name: text });
    else if (token === T.Return) this.silent = undefined;
    else if (token === T.Fn) this.silent = { name: text };
    else if (token === T.EndFn) this.endFunction();
    else if (token === T.Assign && this.silent?.name === text) this.silent.result = line;
    else if (token === T.Assign && SILENT_WORD.test(text)) this.assigned.add(text);
  }

  all(outline: Outline): IdleLine[] {
    const uncalled = this.bareNames.flatMap(({ line, name }) => {
      const isPrinting = SILENT_WORD.test(name) && !this.assigned.has(name);
      const isFunction = outline.has(name) && !outline.get(name)?.fields;
      const call = isFunction ? `${name}()` : isPrinting && BARE_WORDS[name.toLowerCase()];
      return call ? { line, message: `${name} alone does nothing: type ${call}` } : [];
    });
    return [...this.found, ...uncalled];
  }

  private endFunction(): void {
    const { name, result: line } = this.silent ?? {};
    if (line && this.found.length < MOST_NOTED)
      this.found.push({ line, message: `this sets a variable named ${name}: a function gives its value by return` });
    this.silent = undefined;
  }
}
