// The one decoder for files, pasted text and piped input.
import { WINDOWS_1252 } from "./code-pages.generated.ts";
import { decodeWith, inCodePage } from "./cp850.ts";

const MAX_WARNINGS = 20;

export interface TextWarning {
  line: number;
  message: string;
}

/**
 * Text that the machine can hold, with `\n` line ends. Curly quotes are left as `”` and `’`, because what they
 * mean depends on the language: see `straighten`.
 */
export interface DecodedText {
  text: string;
  warnings: TextWarning[];
}

export type Utf16 = "utf-16le" | "utf-16be";

/** Unicode's other spaces, and its marks for the end of a line or paragraph. */
const SPACES = "\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u2028\u2029\u205f\u3000";
/** Joiners, direction marks, a byte-order mark and the like. The soft hyphen is in the code page, and stays. */
const WITHOUT_WIDTH = /(?!\u00ad)\p{Default_Ignorable_Code_Point}/gu;
const LOOK_ALIKES = new Map(
  Object.entries({ "”": "“”„‟″", "’": "‘’‚‛′", "-": "‐‑‒–—―−", "\u00a0": "\u202f\u2007", " ": SPACES }).flatMap(
    ([plain, fancy]) => [...fancy].map((character): [string, string] => [character, plain]),
  ),
);

/** The encoding that a UTF-16 byte-order mark announces, if the bytes start with one. */
export function utf16Of(bytes: Uint8Array): Utf16 | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : undefined;
}

/** Bytes as Unicode: UTF-16 with a byte-order mark, else UTF-8, else Windows-1252. */
export function unicodeOf(bytes: Uint8Array): string {
  const utf16 = utf16Of(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeWith(WINDOWS_1252, bytes);
  }
}

/** Told of each character that became `?`, and of where that is in the text. */
export type OnReplace = (position: number, codePoint: number) => void;

/** Fits Unicode text to the machine. `firstLine` numbers the warnings when the text is part of a stream. */
export function fitText(unicode: string, firstLine = 1, onReplace?: OnReplace): DecodedText {
  const warnings: TextWarning[] = [];
  const lines = unicode.replace(/\r\n?/g, "\n");
  if (!/[^\t\n -~]/.test(lines)) return { text: lines, warnings };
  // Composing sorts each run of accents, in quadratic time. So long runs are broken, where a ? would be anyway.
  const composed = lines
    .replace(WITHOUT_WIDTH, "")
    .replace(/(\p{M}{30})\p{M}/gu, "$1?")
    .normalize("NFC");
  const units = new Uint16Array(composed.length);
  let length = 0;
  let line = firstLine;
  const namedOnLine = new Set<string>();
  for (const character of composed) {
    const codePoint = character.codePointAt(0) ?? 0;
    const fitted = inCodePage(codePoint) ? character : LOOK_ALIKES.get(character);
    if (!fitted) onReplace?.(length, codePoint);
    units[length++] = (fitted ?? "?").charCodeAt(0);
    if (character === "\n") {
      line++;
      if (namedOnLine.size > 0) namedOnLine.clear();
    } else if (!fitted && warnings.length < MAX_WARNINGS && !namedOnLine.has(character)) {
      namedOnLine.add(character);
      warn(warnings, line, character, codePoint);
    }
  }
  return { text: new TextDecoder("utf-16le").decode(units.subarray(0, length)), warnings };
}

function warn(warnings: TextWarning[], line: number, character: string, codePoint: number): void {
  const code = `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
  const name = /\p{C}/u.test(character) ? code : `${character} (${code})`;
  const message = `${name} is not in code page 850 and became ?`;
  const isLast = warnings.length === MAX_WARNINGS - 1;
  warnings.push({ line, message: isLast ? `${message}; any more are not listed` : message });
}

export function straighten(text: string): string {
  return text.replaceAll("”", '"').replaceAll("’", "'");
}

/** How many characters a `#!/` first line takes, its line end included. */
export function shebangLength(text: string): number {
  return /^#!\/.*\n?/.exec(text)?.[0].length ?? 0;
}
