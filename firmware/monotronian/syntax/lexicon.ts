// What short tokens refer to: the built-ins, and the program's table of names.
//
//   table        length:u8  characters…     for each name
//   name field   01…1f  a name of that length, spelt here      90…9f  with the next byte, one of 4,096 later names
//                20…8f  one of the table's next 112 names      a0…ff  one of its first 96, as its read is

import { MachineFault } from "../../board/errors.ts";
import type { Span } from "../../board/memory-map.ts";
import { toText } from "../../text/cp850.ts";
import { FIRST_NAME, IMPLIED_NAMES } from "./short-tokens.ts";

export enum NameField {
  LongestSpelt = 0x1f,
  FirstNear = 0x20,
  FirstFar = 0x90,
}

/** How many names have a field of one byte. */
export const NEAR_NAMES = IMPLIED_NAMES + NameField.FirstFar - NameField.FirstNear;
export const MOST_NAMES = NEAR_NAMES + 4096;

export interface Signature {
  readonly name: string;
  /** Of its arguments. */
  readonly least: number;
  readonly most: number;
}

/** The bytes that refer to one of the table's names. */
export function nameField(index: number): number[] {
  if (index < IMPLIED_NAMES) return [FIRST_NAME + index];
  if (index < NEAR_NAMES) return [NameField.FirstNear + index - IMPLIED_NAMES];
  return [NameField.FirstFar + ((index - NEAR_NAMES) >> 8), (index - NEAR_NAMES) & 0xff];
}

export function damaged(): MachineFault {
  return new MachineFault("the program's tokens are damaged");
}

const BUILTIN_INDEXES = new WeakMap<readonly Signature[], ReadonlyMap<string, number>>();

export class Lexicon {
  private readonly indexes: ReadonlyMap<string, number>;

  /** `places` says where each name's length byte is in RAM. */
  constructor(
    readonly builtins: readonly Signature[],
    readonly names: readonly string[] = [],
    readonly places: readonly number[] = [],
  ) {
    this.indexes = new Map(names.map((name, index) => [name, index]));
  }

  /** With the table that lies in RAM. */
  static read(builtins: readonly Signature[], bytes: Uint8Array, { start, end }: Span): Lexicon {
    const places: number[] = [];
    if (start < 0 || end > bytes.length) throw damaged();
    for (let at = start; at < end; at += 1 + bytes[at]) if (places.push(at) > MOST_NAMES) throw damaged();
    return new Lexicon(
      builtins,
      places.map((at) => toText(bytes, at + 1, at + 1 + bytes[at])),
      places,
    );
  }

  builtinIndexOf(name: string): number | undefined {
    let indexes = BUILTIN_INDEXES.get(this.builtins);
    if (!indexes) {
      indexes = new Map(this.builtins.map((builtin, index) => [builtin.name, index]));
      BUILTIN_INDEXES.set(this.builtins, indexes);
    }
    return indexes.get(name);
  }

  indexOf(name: string): number | undefined {
    return this.names.length === 0 ? undefined : this.indexes.get(name);
  }
}
