// The .ffb format: a header, then a base64 VLQ for each instruction. 2n pushes n, and 2n + 1 calls n.
// A VLQ's digits hold five bits each, lowest first, and a sixth that says more follow. Its lowest bit is its sign.
import { glyphOf, isSpace, MAX_FILE_BYTES, ProgramError, type Source } from "../../firmware/guest.ts";
import { add, and, multiply, shift } from "./arithmetic.ts";
import type { Sink } from "./engine.ts";
import { narrow, type Value } from "./numbers.ts";
import { Op } from "./opcodes.ts";

export const HEADER = "FbAbbCb";
const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const DIGIT_OF = Int8Array.from({ length: 256 }, (_, byte) => ALPHABET.indexOf(String.fromCharCode(byte)));
const DIGIT_BITS = 5;
const MORE = 1 << DIGIT_BITS;
/** So many digits always make a safe integer. */
const SAFE_DIGITS = 10;
const BINARY = Array.from({ length: MORE }, (_, digit) => digit.toString(2).padStart(DIGIT_BITS, "0"));

export function isBytecode({ file = "", text, start }: Source): boolean {
  return /\.ffb$/i.test(file) || text.startsWith(HEADER, start);
}

export function encodeVlq(value: Value): string {
  const unsigned = value < 0 ? add(multiply(value, -2), 1) : multiply(value, 2);
  const digits = [...unsigned.toString(MORE)].reverse();
  return digits
    .map((digit, at) => ALPHABET[Number.parseInt(digit, MORE) + (at < digits.length - 1 ? MORE : 0)])
    .join("");
}

/** Reads the VLQ at `start`, passing over white space. `expect` may refuse one of at least so many bits. */
export function decodeVlq(
  bytes: Uint8Array,
  start: number,
  expect: (bits: number) => void,
): { value: Value; end: number } {
  let end = start;
  let count = 0;
  let significant = 0;
  for (let digit = MORE; digit >= MORE; end++) {
    if (end >= bytes.length) throw new ProgramError("the bytecode ends in the middle of an instruction");
    if (isSpace(bytes[end])) continue;
    digit = DIGIT_OF[bytes[end]];
    if (digit < 0) throw new ProgramError(`${glyphOf(bytes[end])} is not a digit of the bytecode`);
    count++;
    if (digit % MORE !== 0) significant = count;
  }
  if (significant > SAFE_DIGITS) expect((significant - 2) * DIGIT_BITS);
  const digits: number[] = [];
  for (let at = start; digits.length < significant; at++)
    if (!isSpace(bytes[at])) digits.push(DIGIT_OF[bytes[at]] % MORE);
  digits.reverse();
  const unsigned =
    significant <= SAFE_DIGITS
      ? digits.reduce((total, digit) => total * MORE + digit, 0)
      : narrow(BigInt(`0b${digits.map((digit) => BINARY[digit]).join("")}`));
  return { value: multiply(shift(unsigned, -1), and(unsigned, 1) === 0 ? 1 : -1), end };
}

export function sendInstruction(instruction: Value, sink: Sink): void {
  const operand = shift(instruction, -1);
  if (and(instruction, 1) === 0) sink.push(operand);
  else sink.call(operand);
}

/** Collects what `monotron compile` prints. */
export class Encoder implements Sink {
  text = HEADER;

  push(value: Value): void {
    this.add(multiply(value, 2));
  }

  call(code: Value): void {
    if (code !== Op.Nop) this.add(add(multiply(code, 2), 1));
  }

  private add(instruction: Value): void {
    this.text += encodeVlq(instruction);
    if (this.text.length > MAX_FILE_BYTES)
      throw new ProgramError("the bytecode is too large: the limit for a file is 4 MiB");
  }
}
