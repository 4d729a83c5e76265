// Numbers and strings as they are written.
import { ProgramError } from "../../firmware/guest.ts";
import { narrow, type Value } from "./numbers.ts";

const NUMBER = /^([+-]?)(?:(\d+)(?:e\+?(\d+))?|(0x|0o|0b)([\da-f]+))$/;
const RADIXES: Record<string, { digits: RegExp; bits: number }> = {
  "": { digits: /^/, bits: Math.log2(10) },
  "0x": { digits: /^/, bits: 4 },
  "0o": { digits: /^[0-7]*$/, bits: 3 },
  "0b": { digits: /^[01]*$/, bits: 1 },
};
/** A literal whose first digit is worth fewer bits than this is a safe integer. */
const SAFE_BITS = 48;
const UNICODE_ESCAPE_LENGTH = "\\uXXXX".length;
const ESCAPED: Record<string, string> = {
  "0": "\0",
  b: "\b",
  t: "\t",
  n: "\n",
  v: "\v",
  f: "\f",
  r: "\r",
  s: " ",
  "'": "'",
  '"': '"',
  "\\": "\\",
};

/** Undefined when the token is a word. `expect` may refuse a number of at least so many bits before it is computed. */
export function parseNumber(token: string, expect: (bits: number) => void): Value | undefined {
  const match = NUMBER.exec(token.replaceAll("_", "").toLowerCase());
  if (!match) return undefined;
  const [, sign, decimal, exponent = "0", prefix = "", other] = match;
  const digits = (decimal ?? other).replace(/^0+/, "");
  const radix = RADIXES[prefix];
  if (!radix.digits.test(digits)) return undefined;
  if (digits === "") return 0;
  const bits = Math.floor((digits.length - 1 + Number(exponent)) * radix.bits);
  if (bits < SAFE_BITS) {
    const magnitude = Number(prefix ? prefix + digits : `${digits}e${exponent}`);
    return sign === "-" ? -magnitude : magnitude;
  }
  expect(bits);
  const magnitude = BigInt(prefix + digits) * 10n ** BigInt(exponent);
  return narrow(sign === "-" ? -magnitude : magnitude);
}

/** The characters of a token that starts with a quote. A backslash that starts no escape stands for itself. */
export function parseString(token: string): Uint16Array {
  const codes = new Uint16Array(token.length);
  let count = 0;
  for (let at = 1; at < token.length; at++) {
    let code = token.charCodeAt(at);
    if (token[at] === "'" && at === token.length - 1) break;
    if (token[at] === "\\" && token[at + 1] === "u") {
      const digits = token.slice(at + 2, at + UNICODE_ESCAPE_LENGTH);
      if (!/^[\da-f]{4}$/i.test(digits)) throw new ProgramError("\\u needs four hexadecimal digits");
      code = Number.parseInt(digits, 16);
      at += UNICODE_ESCAPE_LENGTH - 1;
    } else if (token[at] === "\\" && token[at + 1] in ESCAPED) code = ESCAPED[token[++at]].charCodeAt(0);
    codes[count++] = code;
  }
  return codes.subarray(0, count);
}
