// Where a run of tokens has names, and how each name is used: all that packing needs to know of it.
import { NameList } from "../../system/name-list.ts";
import { NumberList } from "../../system/number-list.ts";
import { type Lexicon, NameField } from "./lexicon.ts";
import { Scanner, type Token } from "./scanner.ts";
import { Holds, NAMED_FORMS, SHORT_CALLS } from "./short-tokens.ts";
import { T } from "./tokens.ts";

/** The subject of a token that has a list of names. */
export const SEVERAL = -1;

export function hasListOfNames(token: T): boolean {
  return token === T.Fn || token === T.Global;
}

/** Whether a name field can hold each name of a `fn` or a `global` line, be it in the table or not. */
export function fitsFields({ text, names }: Token): boolean {
  let longest = text.length;
  for (let index = 0; index < names.length; index++) longest = Math.max(longest, names[index].length);
  return longest <= NameField.LongestSpelt;
}

export class NameSites {
  readonly names = new NameList();
  /** By a name's index: all its uses, its reads, and its calls whose count of arguments a short token would imply. */
  readonly uses = new NumberList();
  readonly reads = new NumberList();
  readonly shortCalls = new NumberList();
  /** For each token that has a name: where it starts, and its name's index. */
  readonly starts = new NumberList();
  readonly subjects = new NumberList();

  static scan(tokens: Uint8Array, lexicon: Lexicon): NameSites {
    const sites = new NameSites();
    const scanner = new Scanner(tokens, 0, tokens.length, lexicon);
    for (scanner.passBare(); scanner.hasMore; scanner.passBare()) {
      const token = scanner.next();
      const { form } = scanner;
      const hasName = form ? form.holds === Holds.Name || form.holds === Holds.ImpliedName : NAMED_FORMS.has(token);
      if (hasName) sites.add(scanner, scanner.operands, scanner.start);
    }
    return sites;
  }

  add(named: Token, operands: number, start: number): void {
    const { token } = named;
    const subject = hasListOfNames(token) ? this.countList(named) : this.count(named.text);
    if (token === T.Get) this.reads.increment(subject);
    else if (token === T.Call && operands < SHORT_CALLS.length) this.shortCalls.increment(subject);
    this.starts.push(start);
    this.subjects.push(subject);
  }

  private countList(named: Token): number {
    const { token, text, names } = named;
    if (!fitsFields(named)) return SEVERAL;
    if (token === T.Fn) this.count(text);
    for (let index = 0; index < names.length; index++) this.count(names[index]);
    return SEVERAL;
  }

  private count(name: string): number {
    const index = this.names.indexOf(name) ?? this.meet(name);
    this.uses.increment(index);
    return index;
  }

  private meet(name: string): number {
    this.uses.push(0);
    this.reads.push(0);
    this.shortCalls.push(0);
    return this.names.add(name);
  }
}
