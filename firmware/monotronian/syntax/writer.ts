// Writes tokens one at a time: plain, or in the shortest form that a lexicon allows.

import { byteOf } from "../../text/cp850.ts";
import { type Lexicon, nameField } from "./lexicon.ts";
import { fitsFields, hasListOfNames, type NameSites } from "./name-sites.ts";
import type { Token } from "./scanner.ts";
import {
  ANY_BUILTIN,
  EVERYDAY_FORMS,
  FIRST_NAME,
  IMPLIED_NAMES,
  NAMED_FORMS,
  NUMBER_FORMS,
  SHORT_CALLS,
  type ShortForm,
  SMALL_INTEGERS,
} from "./short-tokens.ts";
import { Data, SHAPES, type Shape, T } from "./tokens.ts";

const FIRST_CAPACITY = 64;
const WORD = 4;
/** Above this, the host's own copy is quicker than a loop. */
const BULK_COPY = 64;
const floats = new Float32Array(1);
const floatBits = new Int32Array(floats.buffer);
const EVERYDAY = new Map(
  EVERYDAY_FORMS.map(({ builtin }) => [builtin, EVERYDAY_FORMS.filter((form) => form.builtin === builtin)]),
);

/** By token, as this is asked of every one that is written. */
const NAMED = Array.from({ length: 256 }, (_, token) => NAMED_FORMS.get(token));

function isNumber({ data }: Shape): boolean {
  return data === Data.Integer || data === Data.Hex || data === Data.Float;
}

export class TokenWriter {
  size = 0;
  /** How many of those bytes spell names, which a table might save. */
  spelt = 0;
  private buffer = new Uint8Array(FIRST_CAPACITY);

  /** Without a lexicon, the tokens are plain. `sites` is told of each name that is spelt, for the table to come. */
  constructor(
    private readonly lexicon?: Lexicon,
    private readonly sites?: NameSites,
  ) {}

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.size);
  }

  /** `operands` is how many will follow. */
  write(token: Token, operands: number): void {
    const shape = SHAPES[token.token] as Shape;
    const { lexicon, size: start } = this;
    const form = NAMED[token.token];
    if (lexicon && form) {
      if (this.writeNamed(form, token, operands, lexicon)) return;
    } else if (lexicon && isNumber(shape) && this.writeNumber(token)) return;
    this.writePlain(token, shape, operands);
    if (form) this.sites?.add(token, operands, start);
  }

  /** A token with one name, which has that place in the table. */
  writeFromTable(token: T, index: number, operands: number): void {
    const shortCall = token === T.Call ? SHORT_CALLS[operands] : undefined;
    if (token !== T.Get || index >= IMPLIED_NAMES) this.byte((shortCall ?? (NAMED[token] as ShortForm)).value);
    this.field(index);
    if (token === T.Call && !shortCall) this.byte(operands);
  }

  copy(bytes: Uint8Array, start: number, end: number): void {
    this.makeRoom(end - start);
    if (end - start > BULK_COPY) this.buffer.set(bytes.subarray(start, end), this.size);
    else for (let from = start, to = this.size; from < end; ) this.buffer[to++] = bytes[from++];
    this.size += end - start;
  }

  /** With a length byte. */
  text(text: string): void {
    this.byte(text.length);
    this.characters(text);
  }

  private makeRoom(more: number): void {
    if (this.size + more <= this.buffer.length) return;
    const grown = new Uint8Array((this.size + more) * 2);
    grown.set(this.buffer);
    this.buffer = grown;
  }

  private byte(value: number): void {
    if (this.size === this.buffer.length) this.makeRoom(1);
    this.buffer[this.size++] = value;
  }

  private number(value: number, size: number): void {
    for (let index = 0; index < size; index++) this.byte(value >> (index * 8));
  }

  private characters(text: string): void {
    if (this.size + text.length > this.buffer.length) this.makeRoom(text.length);
    for (let index = 0; index < text.length; index++) this.buffer[this.size++] = byteOf(text.charCodeAt(index));
  }

  private name(name: string): void {
    this.text(name);
    this.spelt += 1 + name.length;
  }

  private writePlain({ token, text, value, digits, names }: Token, shape: Shape, operands: number): void {
    const { data, counted } = shape;
    this.byte(token);
    if (data === Data.None && !counted) return;
    if (token === T.String) this.text(text);
    else if (data === Data.Text) this.name(text);
    else if (data === Data.Comment) this.characters(`${text}\n`);
    else if (data === Data.Byte) this.byte(value);
    else if (data === Data.Float) {
      floats[0] = value;
      this.number(floatBits[0], WORD);
    } else if (data !== Data.None) this.number(value, WORD);
    if (data === Data.Hex) this.byte(digits);
    if (counted === "pairs") this.byte(operands / 2);
    else if (counted) this.byte(names.length + operands - shape.operands);
    for (let index = 0; index < names.length; index++) this.name(names[index]);
  }

  /** False, with nothing written, if the token has no shorter form. */
  private writeNamed(form: ShortForm, token: Token, operands: number, lexicon: Lexicon): boolean {
    if (token.token === T.Call && this.writeBuiltinCall(token.text, operands, lexicon)) return true;
    if (lexicon.names.length === 0) return false;
    if (hasListOfNames(token.token)) return this.writeNames(form, token, lexicon);
    const index = lexicon.indexOf(token.text);
    if (index !== undefined) this.writeFromTable(token.token, index, operands);
    return index !== undefined;
  }

  private writeNumber({ token, value, digits }: Token): boolean {
    if (token === T.Integer && value < SMALL_INTEGERS.length) {
      this.byte(SMALL_INTEGERS[value].value);
      return true;
    }
    for (let index = 0; index < NUMBER_FORMS.length; index++) {
      const form = NUMBER_FORMS[index];
      if (form.token !== token || (token === T.Hex && digits !== form.size * 2)) continue;
      const held = Math.round(value * form.divisor);
      if (held >= 1 << (form.size * 8) || Math.fround(held / form.divisor) !== value) continue;
      this.byte(form.value);
      this.number(held, form.size);
      return true;
    }
    return false;
  }

  private writeBuiltinCall(name: string, count: number, lexicon: Lexicon): boolean {
    const form = EVERYDAY.get(name)?.find((each) => each.count === count || each.count === undefined);
    if (form) {
      this.byte(form.value);
      if (form.count === undefined) this.byte(count);
      return true;
    }
    const index = lexicon.builtinIndexOf(name);
    if (index === undefined) return false;
    const { least, most } = lexicon.builtins[index];
    if (least === most && count !== least) return false;
    this.byte(ANY_BUILTIN.value);
    this.byte(index);
    if (least !== most) this.byte(count);
    return true;
  }

  private writeNames(form: ShortForm, token: Token, lexicon: Lexicon): boolean {
    const { text, names } = token;
    let isInTable = token.token === T.Fn && lexicon.indexOf(text) !== undefined;
    for (let index = 0; index < names.length; index++) isInTable ||= lexicon.indexOf(names[index]) !== undefined;
    if (!isInTable || !fitsFields(token)) return false;
    this.byte(form.value);
    if (token.token === T.Fn) this.nameOrField(text, lexicon);
    this.byte(names.length);
    for (let index = 0; index < names.length; index++) this.nameOrField(names[index], lexicon);
    return true;
  }

  private nameOrField(name: string, lexicon: Lexicon): void {
    const index = lexicon.indexOf(name);
    if (index === undefined) this.name(name);
    else this.field(index);
  }

  private field(index: number): void {
    if (index < IMPLIED_NAMES) this.byte(FIRST_NAME + index);
    else for (const byte of nameField(index)) this.byte(byte);
  }
}
