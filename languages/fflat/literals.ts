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
const CODE_ESCAPE = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8}))/y;
const MAX_CODE_POINT = 0x10ffff;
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

/**
 * The characters of a token that starts with a quote. A backslash that starts no escape stands for itself.
 * `replaced` has the code points of those that the code page lacks.
 */
export function parseString(token: string, replaced?: Int32Array): Int32Array {
  const codes = new Int32Array(token.length);
  let count = 0;
  for (let at = 1; at < token.length; at++) {
    if (token[at] === "'" && at === token.length - 1) break;
    const escaped = token[at] === "\\" ? readEscape(token, at) : undefined;
    codes[count++] = escaped?.code ?? (replaced?.[at] || token.charCodeAt(at));
    if (escaped) at += escaped.length - 1;
  }
  return codes.subarray(0, count);
}

function readEscape(token: string, at: number): { code: number; length: number } | undefined {
  const letter = token[at + 1];
  if (letter in ESCAPED) return { code: ESCAPED[letter].charCodeAt(0), length: 2 };
  CODE_ESCAPE.lastIndex = at;
  const match = CODE_ESCAPE.exec(token);
  if (!match && letter === "u") throw new ProgramError("\\u needs four hexadecimal digits");
  if (!match) return undefined;
  const code = Number.parseInt(match[1] ?? match[2], 16);
  if (code > MAX_CODE_POINT) throw new ProgramError(`${match[0]} is past the last character, \\U0010FFFF`);
  return { code, length: match[0].length };
}
