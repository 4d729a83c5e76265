// Gives a program its table of names. A name goes there only if that costs no more than spelling it each time, so a
// packed program is never larger than a plain one.

import { NumberList } from "../../system/number-list.ts";
import { Lexicon, MOST_NAMES, NEAR_NAMES } from "./lexicon.ts";
import { NameSites, SEVERAL } from "./name-sites.ts";
import { Scanner } from "./scanner.ts";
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
  readonly marks: NumberList;
}

const NOT_IN_TABLE = -1;

/** The bytes that a name saves by having this place in the table. */
function saving({ names, uses, reads, shortCalls }: NameSites, name: number, place: number): number {
  const spelling = 1 + names.nameAt(name).length;
  const field = place < NEAR_NAMES ? 1 : 2;
  const implied = shortCalls.get(name) + (place < IMPLIED_NAMES ? reads.get(name) : 0);
  return uses.get(name) * (spelling - field) + implied - spelling;
}

/** The most used get a field of one byte, and of those the most read get a read of one byte. */
function ranked({ uses, reads }: NameSites): number[] {
  const repeated: number[] = [];
  for (let name = 0; name < uses.length; name++) if (uses.get(name) > 1) repeated.push(name);
  if (repeated.length > NEAR_NAMES) repeated.sort((a, b) => uses.get(b) - uses.get(a));
  repeated.splice(0, NEAR_NAMES, ...repeated.slice(0, NEAR_NAMES).sort((a, b) => reads.get(b) - reads.get(a)));
  return repeated;
}

function tableOf(sites: NameSites, candidates: readonly number[]): number[] {
  const table: number[] = [];
  for (const name of candidates) {
    if (table.length === MOST_NAMES) break;
    if (sites.uses.get(name) > 1 && saving(sites, name, table.length) >= 0) table.push(name);
  }
  return table;
}

/** `table` has the names of the new table, and `old` is what the tokens are read with. */
function rewrite(
  tokens: Uint8Array,
  sites: NameSites,
  marks: ArrayLike<number>,
  table: number[],
  old: Lexicon,
): Rewritten {
  const { names, starts, subjects } = sites;
  const places = new Int16Array(names.size).fill(NOT_IN_TABLE);
  for (const [place, name] of table.entries()) places[name] = place;
  const spellings = table.map((name) => names.nameAt(name));
  const writer = new TokenWriter(new Lexicon(old.builtins, spellings));
  for (const spelling of spellings) writer.text(spelling);
  const namesEnd = writer.size;
  const moved = new NumberList();
  const scanner = new Scanner(tokens, 0, tokens.length, old);
  const copyUpTo = (end: number): void => {
    const distance = writer.size - scanner.at;
    while (moved.length < marks.length && marks[moved.length] <= end) moved.push(marks[moved.length] + distance);
    if (end > scanner.at) writer.copy(tokens, scanner.at, end);
    scanner.at = end;
  };
  for (let site = 0; site < starts.length; site++) {
    copyUpTo(starts.get(site));
    const token = scanner.next();
    const subject = subjects.get(site);
    if (subject === SEVERAL || places[subject] === NOT_IN_TABLE) writer.write(scanner, scanner.operands);
    else writer.writeFromTable(token, places[subject], scanner.operands);
  }
  copyUpTo(tokens.length);
  return { bytes: writer.bytes, namesEnd, marks: moved };
}

/** Packs tokens whose names have been found already. `marks` are starts of lines, in order. */
export function packSites(tokens: Uint8Array, sites: NameSites, marks: ArrayLike<number>, lexicon: Lexicon): Rewritten {
  const withOrder = (order: readonly number[]): Rewritten =>
    rewrite(tokens, sites, marks, tableOf(sites, order), lexicon);
  const candidates = ranked(sites);
  const packed = withOrder(candidates);
  if (candidates.length <= NEAR_NAMES || lexicon.names.length === 0) return packed;
  // Among so many names the ranking may miss the best by a few bytes, and the old order can only have gained.
  const inOldOrder = withOrder(lexicon.names.flatMap((name) => sites.names.indexOf(name) ?? []));
  return inOldOrder.bytes.length < packed.bytes.length ? inOldOrder : packed;
}

/** The parts are read with `lexicon`. The result is never larger than they and its table are, so deleting needs no room. */
export function pack(parts: Parts, lexicon: Lexicon): Packed {
  const { bytes: tokens, programEnd } = join(parts, new Uint8Array());
  const { bytes, namesEnd, marks } = packSites(tokens, NameSites.scan(tokens, lexicon), [programEnd], lexicon);
  return { bytes, namesEnd, programEnd: marks.get(0) };
}

/** The parts just as they are, after the table that they refer to. */
export function join({ program, draft }: Parts, table: Uint8Array): Packed {
  const writer = new TokenWriter();
  for (const part of [table, ...program]) writer.copy(part, 0, part.length);
  const programEnd = writer.size;
  for (const part of draft) writer.copy(part, 0, part.length);
  return { bytes: writer.bytes, namesEnd: table.length, programEnd };
}
