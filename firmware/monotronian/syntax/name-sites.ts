// Where a run of tokens has names, and how each name is used: all that packing needs to know of it.
import { type Lexicon, NameField } from "./lexicon.ts";
import { Scanner, type Token } from "./scanner.ts";
import { Holds, NAMED_FORMS, SHORT_CALLS } from "./short-tokens.ts";
import { T } from "./tokens.ts";

export interface Uses {
  readonly name: string;
  /** Its place in `NameSites.uses`. */
  readonly id: number;
  all: number;
  reads: number;
  /** Calls whose count of arguments a short token would imply. */
  shortCalls: number;
}

/** The numbers that `NameSites.fields` holds for each site. */
export enum Site {
  Start,
  End,
  Token,
  Operands,
  /** An index into `lists` if the token has a list of names, and otherwise into `uses`. */
  Subject,
  Size,
}

const FIRST_CAPACITY = 16;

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
  /** In the order of their first use. */
  readonly uses: Uses[] = [];
  readonly byName = new Map<string, Uses>();
  readonly lists: Token[] = [];
  /** Typed, as a long file has a million sites. */
  fields = new Int32Array(FIRST_CAPACITY * Site.Size);
  /** How much of `fields` is used. */
  length = 0;

  static scan(tokens: Uint8Array, lexicon: Lexicon): NameSites {
    const sites = new NameSites();
    const scanner = new Scanner(tokens, 0, tokens.length, lexicon);
    for (scanner.passBare(); scanner.hasMore; scanner.passBare()) {
      const token = scanner.next();
      const { form } = scanner;
      const hasName = form ? form.holds === Holds.Name || form.holds === Holds.ImpliedName : NAMED_FORMS.has(token);
      if (hasName) sites.add(scanner, scanner.operands, scanner.start, scanner.at);
    }
    return sites;
  }

  add(named: Token, operands: number, start: number, end: number): void {
    if (this.length === this.fields.length) this.grow();
    const { fields, length } = this;
    const { token } = named;
    fields[length + Site.Start] = start;
    fields[length + Site.End] = end;
    fields[length + Site.Token] = token;
    fields[length + Site.Operands] = operands;
    this.length += Site.Size;
    if (hasListOfNames(token)) {
      fields[length + Site.Subject] = this.addList(named);
      return;
    }
    const uses = this.count(named.text);
    if (token === T.Get) uses.reads++;
    else if (token === T.Call && operands < SHORT_CALLS.length) uses.shortCalls++;
    fields[length + Site.Subject] = uses.id;
  }

  private addList(named: Token): number {
    const { token, text, names } = named;
    if (fitsFields(named)) {
      if (token === T.Fn) this.count(text);
      for (let index = 0; index < names.length; index++) this.count(names[index]);
    }
    // A scanner moves on, so its token is copied.
    return this.lists.push(named instanceof Scanner ? { token, text, value: 0, digits: 0, names } : named) - 1;
  }

  private count(name: string): Uses {
    let uses = this.byName.get(name);
    if (!uses) {
      uses = { name, id: this.uses.length, all: 0, reads: 0, shortCalls: 0 };
      this.uses.push(uses);
      this.byName.set(name, uses);
    }
    uses.all++;
    return uses;
  }

  private grow(): void {
    const grown = new Int32Array(this.length * 2);
    grown.set(this.fields);
    this.fields = grown;
  }
}
