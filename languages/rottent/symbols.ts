// Rottent's alphabet. Code in RAM is these bytes, one for each symbol.

export enum Sym {
  WriteNumber = 0x21, // !
  Quote = 0x22, // "
  Number = 0x23, // #
  Call = 0x24, // $
  Copy = 0x25, // %
  Comment = 0x27, // '
  Loop = 0x28, // (
  Repeat = 0x29, // )
  Multiply = 0x2a, // *
  Add = 0x2b, // +
  Append = 0x2c, // ,
  Subtract = 0x2d, // -
  Fetch = 0x2e, // .
  Divide = 0x2f, // /
  Store = 0x3a, // :
  Return = 0x3b, // ;
  IsNegative = 0x3c, // <
  Address = 0x3d, // =
  IsPositive = 0x3e, // >
  ReadNumber = 0x3f, // ?
  Macro = 0x40, // @
  If = 0x5b, // [
  EndIf = 0x5d, // ]
  While = 0x5e, // ^
  Variable = 0x5f, // _
  ReadCharacter = 0x7b, // {
  Else = 0x7c, // |
  WriteCharacter = 0x7d, // }
}

export const NEWLINE = 0x0a;
const ZERO = 0x30;
const BEFORE_A = 0x60;
const LOWER_CASE_BIT = 0x20;
const LETTERS = 26;
const NAME_RADIX = 32;

/** The symbol that ends each construct. */
export const CLOSERS: ReadonlyMap<number, Sym> = new Map([
  [Sym.If, Sym.EndIf],
  [Sym.Else, Sym.EndIf],
  [Sym.Loop, Sym.Repeat],
  [Sym.Macro, Sym.Return],
  [Sym.Quote, Sym.Quote],
]);

export function opensBlock(byte: number): boolean {
  return byte === Sym.If || byte === Sym.Loop || byte === Sym.Macro;
}

export function closesBlock(byte: number): boolean {
  return byte === Sym.EndIf || byte === Sym.Repeat || byte === Sym.Return;
}

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte < ZERO + 10;
}

function placeInAlphabet(byte: number): number {
  return (byte | LOWER_CASE_BIT) - BEFORE_A;
}

export function isLetterOrDigit(byte: number): boolean {
  const place = placeInAlphabet(byte);
  return isDigit(byte) || (place >= 1 && place <= LETTERS);
}

/** `#`, a letter or a digit. */
export function isLiteralPart(byte: number): boolean {
  return byte === Sym.Number || isLetterOrDigit(byte);
}

/** What a letter or a digit makes of a number. */
export function extend(value: number, byte: number): number {
  return (isDigit(byte) ? value * 10 + byte - ZERO : value * NAME_RADIX + placeInAlphabet(byte)) | 0;
}

/** Letters that make this number, or its digits when no letters do. */
export function spell(name: number): string {
  let letters = "";
  for (let rest = name >>> 0; rest > 0; rest = Math.floor(rest / NAME_RADIX)) {
    const place = rest % NAME_RADIX;
    if (place < 1 || place > LETTERS) return String(name >>> 0);
    letters = String.fromCharCode(BEFORE_A + place) + letters;
  }
  return letters || "0";
}
