// Text in RAM is code page 850; text on the host is Unicode. This is the one place that converts.
import { CP850 } from "./code-pages.generated.ts";

const CONTROL_GLYPHS = " ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";
const DELETE = 0x7f;
const QUESTION_MARK = 0x3f;
/** Beyond this, adding a character at a time costs the host too much memory: some 32 bytes for each. */
const SHORT_TEXT = 1024;
const BYTES = new Map([...CP850].map((character, byte) => [character.charCodeAt(0), byte]));

const NO_BREAK_SPACE = 0xff;

/** The character that a byte stands for. Control codes stay control codes. */
export function characterOf(byte: number): string {
  return CP850[byte];
}

/** What a byte looks like on the screen: never a control code. */
export function glyphOf(byte: number): string {
  if (byte < CONTROL_GLYPHS.length) return CONTROL_GLYPHS[byte];
  return byte === DELETE ? "⌂" : CP850[byte];
}

export function inCodePage(codePoint: number): boolean {
  return BYTES.has(codePoint);
}

/** The byte for a Unicode code point, or `?` when the code page lacks it. */
export function byteOf(codePoint: number): number {
  return codePoint < 0x80 ? codePoint : (BYTES.get(codePoint) ?? QUESTION_MARK);
}

export function toBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = byteOf(text.charCodeAt(index));
  return bytes;
}

export function toText(bytes: Uint8Array, start = 0, end = bytes.length): string {
  const last = Math.min(end, bytes.length);
  if (last - start > SHORT_TEXT) return decodeWith(CP850, bytes.subarray(start, last));
  let text = "";
  for (let at = start; at < last; at++) text += CP850[bytes[at]];
  return text;
}

/** `codePage` holds a character for each byte. */
export function decodeWith(codePage: string, bytes: Uint8Array): string {
  const units = new Uint16Array(bytes.length);
  for (let at = 0; at < bytes.length; at++) units[at] = codePage.charCodeAt(bytes[at]);
  return new TextDecoder("utf-16le").decode(units);
}

/** A space, a no-break space, or a control code from tab to carriage return. */
export function isSpace(byte: number): boolean {
  return byte === 0x20 || byte === NO_BREAK_SPACE || (byte >= 0x09 && byte <= 0x0d);
}

/** Users' text made safe to show in a message: control codes become their glyphs. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => {
    const code = control.charCodeAt(0);
    if (control === "\t") return " ";
    return code <= DELETE ? glyphOf(code) : "?";
  });
}
