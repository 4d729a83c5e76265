// Gives a program its table of names. A name goes there only if that costs no more than spelling it each time, so a
// packed program is never larger than a plain one.
import { Lexicon, MOST_NAMES, NEAR_NAMES } from "./lexicon.ts";
import { Scanner } from "./scanner.ts";
import { Holds, IMPLIED_NAMES, NAMED_FORMS, SHORT_CALLS } from "./short-tokens.ts";
import { T } from "./tokens.ts";
import { fieldNames, TokenWriter } from "./writer.ts";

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

interface Uses {
  readonly name: string;
  all: number;
  reads: number;
  /** Calls whose count of arguments a short token would imply. */
  shortCalls: number;
}

function hasName({ token, form }: Scanner): boolean {
  return form ? form.holds === Holds.Name || form.holds === Holds.ImpliedName : NAMED_FORMS.has(token);
}

/** Moves to the next token that has a name. False at the end. */
function findName(scanner: Scanner): boolean {
  for (scanner.passBare(); scanner.hasMore; scanner.passBare()) {
    scanner.next();
    if (hasName(scanner)) return true;
  }
  return false;
}

function countUses({ program, draft }: Parts, lexicon: Lexicon): Map<string, Uses> {
  const counted = new Map<string, Uses>();
  const note = (name: string): Uses => {
    let uses = counted.get(name);
    if (!uses) {
      uses = { name, all: 0, reads: 0, shortCalls: 0 };
      counted.set(name, uses);
    }
    uses.all++;
    return uses;
  };
  for (const part of [...program, ...draft]) {
    for (const scanner = new Scanner(part, 0, part.length, lexicon); findName(scanner); ) {
      const { token } = scanner;
      if (token === T.Fn || token === T.Global) fieldNames(scanner).forEach(note);
      else if (token === T.Get) note(scanner.text).reads++;
      else if (token === T.Call && scanner.operands < SHORT_CALLS.length) note(scanner.text).shortCalls++;
      else note(scanner.text);
    }
  }
  return counted;
}

/** The bytes that a name saves by having this place in the table. */
function saving({ name, all, reads, shortCalls }: Uses, index: number): number {
  const spelling = 1 + name.length;
  const field = index < NEAR_NAMES ? 1 : 2;
  return all * (spelling - field) + shortCalls + (index < IMPLIED_NAMES ? reads : 0) - spelling;
}

/** The most used get a field of one byte, and of those the most read get a read of one byte. */
function ranked(counted: Map<string, Uses>): Uses[] {
  const repeated = [...counted.values()].filter(({ all }) => all > 1);
  if (repeated.length > NEAR_NAMES) repeated.sort((a, b) => b.all - a.all);
  return [...repeated.slice(0, NEAR_NAMES).sort((a, b) => b.reads - a.reads), ...repeated.slice(NEAR_NAMES)];
}

function write({ program, draft }: Parts, lexicon: Lexicon, candidates: readonly Uses[]): Packed {
  const names: string[] = [];
  for (const uses of candidates) {
    if (uses.all > 1 && names.length < MOST_NAMES && saving(uses, names.length) >= 0) names.push(uses.name);
  }
  const writer = new TokenWriter(new Lexicon(lexicon.builtins, names));
  const rewrite = (part: Uint8Array): void => {
    let copied = 0;
    for (const scanner = new Scanner(part, 0, part.length, lexicon); findName(scanner); copied = scanner.at) {
      writer.copy(part, copied, scanner.start);
      writer.write(scanner, scanner.operands);
    }
    writer.copy(part, copied, part.length);
  };
  for (const name of names) writer.text(name);
  const namesEnd = writer.size;
  program.forEach(rewrite);
  const programEnd = writer.size;
  draft.forEach(rewrite);
  return { bytes: writer.bytes, namesEnd, programEnd };
}

/** The parts are read with `lexicon`. The result is never larger than they and its table are, so deleting needs no room. */
export function pack(parts: Parts, lexicon: Lexicon): Packed {
  const counted = countUses(parts, lexicon);
  const candidates = ranked(counted);
  const packed = write(parts, lexicon, candidates);
  if (candidates.length <= NEAR_NAMES || lexicon.names.length === 0) return packed;
  // Among so many names the ranking may miss the best by a few bytes, and the old order can only have gained.
  const inOldOrder = write(
    parts,
    lexicon,
    lexicon.names.flatMap((name) => counted.get(name) ?? []),
  );
  return inOldOrder.bytes.length < packed.bytes.length ? inOldOrder : packed;
}

/** The parts just as they are, after the table that they refer to. */
export function join({ program, draft }: Parts, table: Uint8Array): Packed {
  const writer = new TokenWriter();
  for (const part of [table, ...program]) writer.copy(part, 0, part.length);
  const programEnd = writer.size;
  for (const part of draft) writer.copy(part, 0, part.length);
  return { bytes: writer.bytes, namesEnd: table.length, programEnd };
}
