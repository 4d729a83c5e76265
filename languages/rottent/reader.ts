// Copies text into the code segment, one statement at a time, without spaces or comments.
// A statement is some literals and then one symbol, string, branch, loop or macro. Its code is dropped once it has
// run, unless it defines a macro.
import { characterOf, type Fuel, isSpace, ProgramError, type Source } from "../../firmware/guest.ts";
import { CELL, type Memory, R } from "./memory.ts";
import { CLOSERS, closesBlock, isLiteralPart, NEWLINE, opensBlock, Sym } from "./symbols.ts";

const SYMBOL_WORK = 4;
const NOTHING = -1;

export class Reader {
  constructor(
    private readonly memory: Memory,
    private readonly fuel: Fuel,
  ) {}

  /** Where in the code the innermost open construct begins. */
  get opening(): number | undefined {
    const { open, ram } = this.memory;
    return open.length > 0 ? ram.view.getInt32(open.end - CELL, true) : undefined;
  }

  /** The symbol that began the innermost open construct. */
  get opener(): number {
    const { opening } = this;
    return opening === undefined ? NOTHING : this.memory.ram.bytes[this.memory.code.start + opening];
  }

  /** Reads until a statement is whole, or the text is at its `end`. */
  read(text: Uint8Array): "statement" | "end" | "busy" {
    const { code, open, ram } = this.memory;
    const { words } = ram;
    while (!this.fuel.tired) {
      const inString = this.opener === Sym.Quote;
      const position = nextKept(text, Math.max(words[R.position], 0), inString);
      words[R.position] = position;
      if (position >= text.length) {
        return open.length === 0 && code.length > words[R.statementStart] ? "statement" : "end";
      }
      const byte = text[position];
      if (!inString) this.nest(byte);
      else if (byte === Sym.Quote) open.shrink(CELL);
      ram.bytes[code.grow(1)] = byte;
      words[R.position]++;
      this.fuel.work(SYMBOL_WORK);
      if (open.length === 0 && !isLiteralPart(byte)) return "statement";
    }
    return "busy";
  }

  private nest(byte: number): void {
    const { code, open, ram } = this.memory;
    if (byte === Sym.While && this.opener !== Sym.Loop) {
      throw new ProgramError("^ must stand directly inside a loop, between its ( and )");
    }
    if (byte === Sym.Else || closesBlock(byte)) {
      this.checkCloses(byte);
      open.shrink(CELL);
    }
    if (CLOSERS.has(byte)) ram.view.setInt32(open.grow(CELL), code.length, true);
    if (byte === Sym.Macro) ram.words[R.statementHasMacro] = 1;
  }

  private checkCloses(byte: number): void {
    const { opener } = this;
    const closer = CLOSERS.get(opener);
    if (byte === Sym.Else ? opener === Sym.If : byte === closer) return;
    const symbol = characterOf(byte);
    if (closer !== undefined) {
      throw new ProgramError(`found ${symbol} where ${characterOf(opener)} needs its ${characterOf(closer)}`);
    }
    const missing = [...CLOSERS].find(([, end]) => end === byte)?.[0] ?? Sym.If;
    throw new ProgramError(`${symbol} has no ${characterOf(missing)} before it`);
  }
}

/** The first position from this one on that is not a space or in a comment. */
function nextKept(text: Uint8Array, from: number, inString: boolean): number {
  let position = from;
  while (!inString && position < text.length) {
    if (text[position] === Sym.Comment) {
      while (position < text.length && text[position] !== NEWLINE) position++;
    } else if (isSpace(text[position])) position++;
    else break;
  }
  return position;
}

/** The position in the text of the byte that is `count` bytes into the statement at `from`. */
export function positionInStatement(text: Uint8Array, from: number, count: number): number {
  let inString = false;
  let position = nextKept(text, from, inString);
  for (let passed = 0; passed < count && position < text.length; passed++) {
    if (text[position] === Sym.Quote) inString = !inString;
    position = nextKept(text, position + 1, inString);
  }
  return position;
}

/** The position in a file of each byte of the code that outlasts its statement. */
export function lastingPositions({ bytes: text, start }: Source): Int32Array {
  const positions = new Int32Array(text.length);
  let count = 0;
  let lasting = 0;
  let depth = 0;
  let inString = false;
  let hasMacro = false;
  for (let at = nextKept(text, start, false); at < text.length; at = nextKept(text, at + 1, inString)) {
    const byte = text[at];
    positions[count++] = at;
    if (byte === Sym.Quote) inString = !inString;
    if (inString || isLiteralPart(byte)) continue;
    depth += Number(opensBlock(byte)) - Number(closesBlock(byte));
    hasMacro ||= byte === Sym.Macro;
    if (depth > 0) continue;
    if (hasMacro) lasting = count;
    count = lasting;
    hasMacro = false;
  }
  return positions.subarray(0, count);
}
