// Writes tokens one at a time: plain, or in the shortest form that a lexicon allows.

import { byteOf } from "../../text/cp850.ts";
import { type Lexicon, NameField, nameField } from "./lexicon.ts";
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

/** The names of a `fn` or a `global` line, if a name field can hold each whether or not the table has it. */
export function fieldNames({ token, text, names }: Token): readonly string[] {
  const all = token === T.Fn ? [text, ...names] : names;
  return all.every((name) => name.length <= NameField.LongestSpelt) ? all : [];
}

export class TokenWriter {
  size = 0;
  /** How many of those bytes spell names, which a table might save. */
  spelt = 0;
  private buffer = new Uint8Array(FIRST_CAPACITY);

  /** Without a lexicon, the tokens are plain. */
  constructor(private readonly lexicon?: Lexicon) {}

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.size);
  }

  /** `operands` is how many will follow. */
  write(token: Token, operands: number): void {
    const shape = SHAPES[token.token] as Shape;
    if (!this.lexicon || !this.writeShort(token, shape, operands, this.lexicon))
      this.writePlain(token, shape, operands);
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
    this.makeRoom(1);
    this.buffer[this.size++] = value;
  }

  private number(value: number, size: number): void {
    for (let index = 0; index < size; index++) this.byte(value >> (index * 8));
  }

  private characters(text: string): void {
    for (let index = 0; index < text.length; index++) this.byte(byteOf(text.charCodeAt(index)));
  }

  private name(name: string): void {
    this.text(name);
    this.spelt += 1 + name.length;
  }

  private writePlain({ token, text, value, digits, names }: Token, shape: Shape, operands: number): void {
    const { data, counted } = shape;
    this.byte(token);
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
    for (const name of names) this.name(name);
  }

  /** False, with nothing written, if the token has no shorter form. */
  private writeShort(token: Token, { data, counted }: Shape, operands: number, lexicon: Lexicon): boolean {
    if (data === Data.Integer || data === Data.Hex || data === Data.Float) return this.writeNumber(token);
    const form = NAMED_FORMS.get(token.token);
    if (!form) return false;
    if (counted === "names") return this.writeNames(form, token, lexicon);
    if (token.token === T.Call && this.writeBuiltinCall(token.text, operands, lexicon)) return true;
    const index = lexicon.indexOf(token.text);
    if (index === undefined) return false;
    const shortCall = token.token === T.Call ? SHORT_CALLS[operands] : undefined;
    if (token.token !== T.Get || index >= IMPLIED_NAMES) this.byte((shortCall ?? form).value);
    this.field(index);
    if (counted && !shortCall) this.byte(operands);
    return true;
  }

  private writeNumber({ token, value, digits }: Token): boolean {
    if (token === T.Integer && value < SMALL_INTEGERS.length) {
      this.byte(SMALL_INTEGERS[value].value);
      return true;
    }
    const fits = (form: ShortForm): boolean => {
      const held = Math.round(value * form.divisor);
      const isExact = held < 1 << (form.size * 8) && Math.fround(held / form.divisor) === value;
      return form.token === token && isExact && (token !== T.Hex || digits === form.size * 2);
    };
    const form = NUMBER_FORMS.find(fits);
    if (!form) return false;
    this.byte(form.value);
    this.number(Math.round(value * form.divisor), form.size);
    return true;
  }

  private writeBuiltinCall(name: string, count: number, { builtins }: Lexicon): boolean {
    const form = EVERYDAY.get(name)?.find((each) => each.count === count || each.count === undefined);
    if (form) {
      this.byte(form.value);
      if (form.count === undefined) this.byte(count);
      return true;
    }
    const index = builtins.findIndex((builtin) => builtin.name === name);
    if (index < 0) return false;
    const { least, most } = builtins[index];
    if (least === most && count !== least) return false;
    this.byte(ANY_BUILTIN.value);
    this.byte(index);
    if (least !== most) this.byte(count);
    return true;
  }

  private writeNames(form: ShortForm, token: Token, lexicon: Lexicon): boolean {
    if (lexicon.names.length === 0 || !fieldNames(token).some((name) => lexicon.indexOf(name) !== undefined))
      return false;
    const writeName = (name: string): void => {
      const index = lexicon.indexOf(name);
      if (index === undefined) this.name(name);
      else this.field(index);
    };
    this.byte(form.value);
    if (token.token === T.Fn) writeName(token.text);
    this.byte(token.names.length);
    token.names.forEach(writeName);
    return true;
  }

  private field(index: number): void {
    if (index < IMPLIED_NAMES) this.byte(FIRST_NAME + index);
    else for (const byte of nameField(index)) this.byte(byte);
  }
}
