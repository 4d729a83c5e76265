// Gives a program its table of names. A name goes there only if that costs no more than spelling it each time, so a
// packed program is never larger than a plain one.

import { tree } from "./encoding.ts";
import { Lexicon, MOST_NAMES, NEAR_NAMES } from "./lexicon.ts";
import { hasListOfNames, NameSites, Site, type Uses } from "./name-sites.ts";
import { IMPLIED_NAMES } from "./short-tokens.ts";
import { TokenWriter } from "./writer.ts";

/** Runs of whole lines. */
export interface Parts {
  readonly program: readonly Uint8Array[];
  readonly draft: readonly Uint8Array[];
}

/** The table of names, the program and the draft, as they are to lie in RAM. */
export interface Packed {
  readonly bytes: Uint8Array;
  readonly namesEnd: number;
  readonly programEnd: number;
}

/** The table of names and the tokens, and where some starts of lines have moved to. */
export interface Rewritten {
  readonly bytes: Uint8Array;
  readonly namesEnd: number;
  readonly marks: readonly number[];
}

/** The bytes that a name saves by having this place in the table. */
function saving({ name, all, reads, shortCalls }: Uses, index: number): number {
  const spelling = 1 + name.length;
  const field = index < NEAR_NAMES ? 1 : 2;
  return all * (spelling - field) + shortCalls + (index < IMPLIED_NAMES ? reads : 0) - spelling;
}

/** The most used get a field of one byte, and of those the most read get a read of one byte. */
function ranked(counted: readonly Uses[]): Uses[] {
  const repeated = counted.filter(({ all }) => all > 1);
  if (repeated.length > NEAR_NAMES) repeated.sort((a, b) => b.all - a.all);
  return [...repeated.slice(0, NEAR_NAMES).sort((a, b) => b.reads - a.reads), ...repeated.slice(NEAR_NAMES)];
}

function tableOf(candidates: readonly Uses[]): string[] {
  const names: string[] = [];
  for (const uses of candidates) {
    if (uses.all > 1 && names.length < MOST_NAMES && saving(uses, names.length) >= 0) names.push(uses.name);
  }
  return names;
}

function rewrite(tokens: Uint8Array, sites: NameSites, marks: readonly number[], lexicon: Lexicon): Rewritten {
  const { fields, length, uses, lists } = sites;
  const indexes = uses.map(({ name }) => lexicon.indexOf(name));
  const writer = new TokenWriter(lexicon);
  for (const name of lexicon.names) writer.text(name);
  const namesEnd = writer.size;
  const moved: number[] = [];
  let copied = 0;
  for (let site = 0; site < length; site += Site.Size) {
    const start = fields[site + Site.Start];
    while (moved.length < marks.length && marks[moved.length] <= start) {
      moved.push(writer.size + marks[moved.length] - copied);
    }
    if (start > copied) writer.copy(tokens, copied, start);
    copied = fields[site + Site.End];
    const token = fields[site + Site.Token];
    const operands = fields[site + Site.Operands];
    const subject = fields[site + Site.Subject];
    if (hasListOfNames(token)) writer.write(lists[subject], operands);
    else if (indexes[subject] === undefined) writer.write(tree(token, undefined, uses[subject].name), operands);
    else writer.writeFromTable(token, indexes[subject], operands);
  }
  for (const mark of marks.slice(moved.length)) moved.push(writer.size + mark - copied);
  writer.copy(tokens, copied, tokens.length);
  return { bytes: writer.bytes, namesEnd, marks: moved };
}

/** Packs tokens whose names have been found already. `marks` are starts of lines, in order. */
export function packSites(tokens: Uint8Array, sites: NameSites, marks: readonly number[], lexicon: Lexicon): Rewritten {
  const withOrder = (order: readonly Uses[]): Rewritten =>
    rewrite(tokens, sites, marks, new Lexicon(lexicon.builtins, tableOf(order)));
  const candidates = ranked(sites.uses);
  const packed = withOrder(candidates);
  if (candidates.length <= NEAR_NAMES || lexicon.names.length === 0) return packed;
  // Among so many names the ranking may miss the best by a few bytes, and the old order can only have gained.
  const inOldOrder = withOrder(lexicon.names.flatMap((name) => sites.byName.get(name) ?? []));
  return inOldOrder.bytes.length < packed.bytes.length ? inOldOrder : packed;
}

/** The parts are read with `lexicon`. The result is never larger than they and its table are, so deleting needs no room. */
export function pack(parts: Parts, lexicon: Lexicon): Packed {
  const { bytes: tokens, programEnd } = join(parts, new Uint8Array());
  const { bytes, namesEnd, marks } = packSites(tokens, NameSites.scan(tokens, lexicon), [programEnd], lexicon);
  return { bytes, namesEnd, programEnd: marks[0] };
}

/** The parts just as they are, after the table that they refer to. */
export function join({ program, draft }: Parts, table: Uint8Array): Packed {
  const writer = new TokenWriter();
  for (const part of [table, ...program]) writer.copy(part, 0, part.length);
  const programEnd = writer.size;
  for (const part of draft) writer.copy(part, 0, part.length);
  return { bytes: writer.bytes, namesEnd: table.length, programEnd };
}
