// Reads tokens one at a time, plain or short. Whichever it was, what it gives is the plain token.
import { toText } from "../../text/cp850.ts";
import { damaged, type Lexicon, NameField, NEAR_NAMES } from "./lexicon.ts";
import { FIRST_NAME, Holds, IMPLIED_NAMES, SHORT_FORMS, type ShortForm } from "./short-tokens.ts";
import { Data, SHAPES, type Shape, T } from "./tokens.ts";

/** A token without its operands. */
export interface Token {
  readonly token: T;
  /** A name, a string or a comment. */
  readonly text: string;
  readonly value: number;
  /** Of a hex literal. */
  readonly digits: number;
  readonly names: readonly string[];
}

export const NO_NAMES: readonly string[] = [];
const NEWLINE = 0x0a;
const WORD = 4;
const floats = new Float32Array(1);
const floatBits = new Uint32Array(floats.buffer);

/** For each token that is one byte and has no name, how many operands follow it; else -1. */
const BARE_OPERANDS = Int8Array.from({ length: 256 }, (_, byte) => {
  const form = SHORT_FORMS[byte];
  if (form) return form.holds === Holds.Number && form.size === 0 ? 0 : -1;
  const shape = SHAPES[byte];
  return shape?.data === Data.None && !shape.counted ? shape.operands : -1;
});

/** Its fields tell of the token that `next` last read. */
export class Scanner implements Token {
  token = T.Blank;
  /** Absent for a plain token. */
  form: ShortForm | undefined = undefined;
  start = 0;
  value = 0;
  digits = 0;
  names = NO_NAMES;
  /** How many operands follow. */
  operands = 0;
  /** Where the length byte of its name or string is. */
  textAt = 0;
  private textEnd = 0;
  /** Its text, once that is known: most readers never ask. */
  private knownText: string | undefined = "";

  constructor(
    readonly bytes: Uint8Array,
    public at: number,
    private readonly end: number,
    private readonly lexicon: Lexicon,
  ) {}

  get hasMore(): boolean {
    return this.at < this.end;
  }

  get text(): string {
    this.knownText ??= toText(this.bytes, this.textAt + 1, this.textEnd);
    return this.knownText;
  }

  next(): T {
    this.start = this.at;
    const first = this.byte();
    const form = SHORT_FORMS[first];
    const shape = SHAPES[form ? form.token : first];
    if (!shape) throw damaged();
    this.form = form;
    this.token = form ? form.token : first;
    this.knownText = "";
    this.names = NO_NAMES;
    this.operands = shape.operands;
    this.value = this.digits = 0;
    if (form) this.readShort(form, shape);
    else this.readPlain(shape);
    if (!(this.at <= this.end)) throw damaged();
    return this.token;
  }

  /** Passes over the next token, and gives how many operands follow it. The fields may be left as they were. */
  protected pass(): number {
    const first = this.bytes[this.at];
    const operands = first >= FIRST_NAME ? 0 : BARE_OPERANDS[first];
    if (!(operands >= 0 && this.hasMore)) {
      this.next();
      return this.operands;
    }
    this.at++;
    return operands;
  }

  /** Passes over tokens of one byte that have no name. */
  passBare(): void {
    while (this.at < this.end && BARE_OPERANDS[this.bytes[this.at]] >= 0) this.at++;
  }

  private byte(): number {
    return this.bytes[this.at++];
  }

  private number(size: number): number {
    let value = 0;
    for (let index = 0; index < size; index++) value |= this.byte() << (index * 8);
    return value >>> 0;
  }

  private readPlain({ data, counted }: Shape): void {
    if (data === Data.Text) this.readText();
    else if (data === Data.Comment) this.readComment();
    else if (data === Data.Byte) this.value = this.byte();
    else if (data === Data.Float) {
      floatBits[0] = this.number(WORD);
      this.value = floats[0];
    } else if (data !== Data.None) this.value = this.number(WORD);
    if (data === Data.Hex) this.digits = this.byte();
    if (counted === "operands") this.operands += this.byte();
    else if (counted === "pairs") this.operands += this.byte() * 2;
    else if (counted) this.readNames();
  }

  private readShort(form: ShortForm, { data, counted }: Shape): void {
    let { count } = form;
    if (form.holds === Holds.ImpliedName) this.useName(form.implied);
    else if (form.holds === Holds.ImpliedBuiltin) this.knownText = form.builtin;
    else if (form.holds === Holds.Number) {
      const number = form.implied + this.number(form.size);
      this.value = data === Data.Float ? Math.fround(number / form.divisor) : number;
      if (data === Data.Hex) this.digits = form.size * 2;
    } else if (form.holds === Holds.Builtin) {
      const builtin = this.lexicon.builtins[this.byte()];
      if (!builtin) throw damaged();
      this.knownText = builtin.name;
      if (builtin.least === builtin.most) count = builtin.least;
    } else if (data === Data.Text) this.readField();
    if (counted === "operands") this.operands += count ?? this.byte();
    else if (counted) this.readNames();
  }

  private readText(): void {
    this.textAt = this.at;
    this.textEnd = this.at += 1 + this.bytes[this.at];
    this.knownText = undefined;
  }

  private readComment(): void {
    this.textAt = this.start;
    this.textEnd = this.bytes.indexOf(NEWLINE, this.at);
    if (this.textEnd < 0) throw damaged();
    this.at = this.textEnd + 1;
    this.knownText = undefined;
  }

  private readField(): void {
    if (this.bytes[this.at] <= NameField.LongestSpelt) {
      this.readText();
      return;
    }
    const first = this.byte();
    if (first >= FIRST_NAME) this.useName(first - FIRST_NAME);
    else if (first < NameField.FirstFar) this.useName(IMPLIED_NAMES + first - NameField.FirstNear);
    else this.useName(NEAR_NAMES + ((first - NameField.FirstFar) << 8) + this.byte());
  }

  private useName(index: number): void {
    const { names, places } = this.lexicon;
    if (!(index < names.length)) throw damaged();
    this.knownText = names[index];
    this.textAt = places[index];
  }

  private readNames(): void {
    const { knownText, textAt, textEnd } = this;
    const names: string[] = [];
    for (let count = this.byte(); count > 0; count--) {
      if (this.form) this.readField();
      else this.readText();
      names.push(this.text);
    }
    this.names = names;
    this.knownText = knownText;
    this.textEnd = textEnd;
    this.textAt = textAt;
  }
}
