// Word headers. The built-in words' run upward in ROM; the user's run downward from the top of the grant.
//
//   0              4                 20     21        22
//   | body address | length and name | kind | padding | literal count |
//
// The last two say how to take the word back: the bytes skipped to align its body, and the pool's size before it.
import {
  checksumOf,
  formatAddress,
  ProgramError,
  RAM_ADDRESS,
  type Ram,
  toBytes,
  withCommas,
} from "../../firmware/guest.ts";
import { HEADER_SIZE, type Memory } from "./memory.ts";
import type { ByToken, Primitive } from "./primitive.ts";
import { CELL, R } from "./registers.ts";
import { FIRST_LATER_TOKEN, MAX_OPERAND } from "./tokens.ts";

export const HEADER = { body: 0, name: 4, kind: 20, padding: 21, literalCount: 22 } as const;
const MAX_NAME_LENGTH = 15;
/** So that any token fits after #LITS. */
const MAX_TOKENS = MAX_OPERAND + 1;
/** Indexing one name costs as much as copying this many cells. */
const CELLS_PER_NAME = 200;

export enum Kind {
  Primitive,
  Compiled,
  /** Gives its body's address: made by VARIABLE or CREATE. */
  Variable,
  Constant,
}

function builtinKind({ address }: Primitive): Kind {
  return address === undefined ? Kind.Primitive : Kind.Variable;
}

function spellingOf(name: string): string {
  return name.length === 1 ? name : name.toUpperCase();
}

export function romHeaders(byToken: ByToken<Primitive>): Uint8Array {
  const builtins = byToken.filter((builtin) => builtin !== undefined);
  const rom = new Uint8Array(builtins.length * HEADER_SIZE);
  const view = new DataView(rom.buffer);
  builtins.forEach((builtin, place) => {
    const header = place * HEADER_SIZE;
    view.setInt32(header + HEADER.body, builtin.address ?? 0, true);
    rom.set([builtin.name.length, ...toBytes(builtin.name)], header + HEADER.name);
    rom[header + HEADER.kind] = builtinKind(builtin);
  });
  return rom;
}

export class Dictionary {
  /** A cache: the tokens of each spelling, oldest first, and the spellings of each token that it covers so far. */
  private readonly tokens = new Map<string, number[]>();
  private spellings: string[][] = [];
  /** The token of the user's first word. */
  readonly firstUser: number;
  /** The tokens of the later built-in words. Any other word of the same name hides one. */
  private readonly later: ReadonlyMap<string, number>;

  constructor(
    private readonly ram: Ram,
    private readonly memory: Memory,
    readonly builtins: ByToken<Primitive>,
    private readonly romAddress: number,
  ) {
    this.firstUser = builtins.indexOf(undefined);
    const later = builtins.slice(FIRST_LATER_TOKEN);
    this.later = new Map(later.map((builtin, index) => [builtin?.name ?? "", FIRST_LATER_TOKEN + index]));
  }

  /** The token that the user's next word gets. */
  get size(): number {
    return this.firstUser + this.ram.words[R.wordCount];
  }

  /** How many words there are. */
  get count(): number {
    return this.size + this.later.size;
  }

  /** Changes when a word is made, grown or forgotten, even if another of its size takes its place. */
  get fingerprint(): number {
    const { ram, memory } = this;
    const newest = this.size - 1;
    if (newest < this.firstUser) return memory.here;
    const poolAndHeader = ram.bytes.subarray(memory.poolStart * CELL, this.headerOf(newest) + HEADER_SIZE);
    const end = this.kindOf(newest) === Kind.Variable ? 0 : memory.here;
    return checksumOf(ram.bytes.subarray(this.bodyOf(newest), end), checksumOf(poolAndHeader, memory.here));
  }

  /** The token at a place in the order of age: the built-in words, as their headers lie in ROM, then the user's. */
  inOrder(place: number): number {
    if (place < this.firstUser) return place;
    const index = place - this.firstUser;
    return index < this.later.size ? FIRST_LATER_TOKEN + index : place - this.later.size;
  }

  /** The offset of a user word's header. */
  headerOf(token: number): number {
    return this.memory.top - (token - this.firstUser + 1) * HEADER_SIZE;
  }

  nameOf(token: number): string {
    const builtin = this.builtins[token];
    if (builtin) return builtin.name;
    if (token >= this.size) return "?";
    const name = this.headerOf(token) + HEADER.name;
    return this.ram.text(name + 1, Math.min(this.ram.bytes[name], MAX_NAME_LENGTH));
  }

  kindOf(token: number): Kind {
    const builtin = this.builtins[token];
    if (builtin) return builtinKind(builtin);
    return this.ram.bytes[this.headerOf(token) + HEADER.kind];
  }

  /** The offset of a user word's body. */
  bodyOf(token: number): number {
    return this.ram.words[(this.headerOf(token) + HEADER.body) >> 2] - RAM_ADDRESS;
  }

  /** The bytes that were skipped after a user word's body, to align the next. */
  paddingAfter(token: number): number {
    return token + 1 < this.size ? this.ram.bytes[this.headerOf(token + 1) + HEADER.padding] : 0;
  }

  addressOf(token: number): number {
    if (token >= FIRST_LATER_TOKEN && this.builtins[token]) {
      return this.romAddress + (this.firstUser + token - FIRST_LATER_TOKEN) * HEADER_SIZE;
    }
    if (token < 0 || token >= this.size) throw new ProgramError(`there is no word with the token ${token}`);
    return token < this.firstUser ? this.romAddress + token * HEADER_SIZE : RAM_ADDRESS + this.headerOf(token);
  }

  /** The token of the header that covers an address, if one does. */
  tokenCovering(address: number): number | undefined {
    const place = Math.floor((address - this.romAddress) / HEADER_SIZE);
    if (place >= 0 && place < this.firstUser + this.later.size) return this.inOrder(place);
    const token = this.firstUser + Math.floor((RAM_ADDRESS + this.memory.top - 1 - address) / HEADER_SIZE);
    return token >= this.firstUser && token < this.size ? token : undefined;
  }

  tokenAt(address: number): number {
    const token = this.tokenCovering(address);
    if (token !== undefined && this.addressOf(token) === address) return token;
    throw new ProgramError(`${formatAddress(address)} is not the address of a word`);
  }

  /** The user word whose body holds an offset. */
  ownerOf(offset: number): number | undefined {
    if (offset < this.memory.start || offset >= this.memory.here) return undefined;
    let low = this.firstUser;
    let high = this.size;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.bodyOf(middle) <= offset) low = middle + 1;
      else high = middle;
    }
    return low > this.firstUser ? low - 1 : undefined;
  }

  find(name: string): number | undefined {
    this.memory.charge(Math.abs(this.size - this.spellings.length) * CELLS_PER_NAME);
    this.trimCache();
    while (this.spellings.length < this.size) this.index(this.spellings.length);
    const spelling = spellingOf(name);
    return this.tokens.get(spelling)?.at(-1) ?? this.later.get(spelling);
  }

  /** Whether the user's word that `find` has just given has the name of an older one. */
  hidesAnother(name: string): boolean {
    const spelling = spellingOf(name);
    return this.later.has(spelling) || (this.tokens.get(spelling)?.length ?? 0) > 1;
  }

  /** Adds a word whose body starts with `size` zeroed bytes, and gives that body's offset. */
  define(name: string, kind: Kind, size = 0): number {
    if (name.length > MAX_NAME_LENGTH) {
      throw new ProgramError(`the name ${name} is too long: the limit is ${MAX_NAME_LENGTH} characters`);
    }
    if (this.size >= MAX_TOKENS) throw new ProgramError(`the dictionary is limited to ${withCommas(this.size)} words`);
    const { ram, memory } = this;
    const body = memory.stackBase * CELL;
    const padding = body - memory.here;
    memory.addHeader(padding + size);
    const header = this.headerOf(this.size - 1);
    ram.bytes.fill(0, header, header + HEADER_SIZE);
    ram.view.setInt32(header + HEADER.body, RAM_ADDRESS + body, true);
    ram.setCountedText(header + HEADER.name, name);
    ram.bytes[header + HEADER.kind] = kind;
    ram.bytes[header + HEADER.padding] = padding;
    ram.view.setUint16(header + HEADER.literalCount, ram.words[R.literalCount], true);
    return body;
  }

  /** Takes back the newest word, with all that came after it in the bodies and the pool. */
  forget(): void {
    const token = this.size - 1;
    if (token < this.firstUser) throw new ProgramError("there is no word of yours to forget");
    const header = this.headerOf(token);
    const here = this.bodyOf(token) - this.ram.bytes[header + HEADER.padding];
    this.memory.dropHeader(here, this.ram.view.getUint16(header + HEADER.literalCount, true));
    this.trimCache();
  }

  dropCache(): void {
    this.tokens.clear();
    this.spellings = [];
  }

  private trimCache(): void {
    while (this.spellings.length > this.size) {
      for (const spelling of this.spellings.pop() ?? []) {
        const tokens = this.tokens.get(spelling);
        tokens?.pop();
        if (tokens?.length === 0) this.tokens.delete(spelling);
      }
    }
  }

  private index(token: number): void {
    const spellings = this.spellingsOf(token);
    this.spellings.push(spellings);
    for (const spelling of spellings) {
      const tokens = this.tokens.get(spelling) ?? [];
      tokens.push(token);
      this.tokens.set(spelling, tokens);
    }
  }

  /** One-letter names are looked up as they are written, so that the variables `a` and `A` can differ. */
  private spellingsOf(token: number): string[] {
    const name = this.nameOf(token);
    if (name.length !== 1) return [name.toUpperCase()];
    return this.kindOf(token) === Kind.Variable ? [name] : [name.toUpperCase(), name.toLowerCase()];
  }
}
