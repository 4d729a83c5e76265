// Turns what a terminal sends into keys and text.
import { Key } from "../../../firmware/devices/keys.ts";

export type Request = "break" | "escape" | "suspend" | "redraw" | "quit";
export type Keystroke = { text: string } | { key: Key } | { request: Request };

const ESC = "\x1b";
const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;
/** What follows ESC in a key's sequence: a CSI or SS3 code, or the Linux console's function keys. */
const SEQUENCE = /^(?:\[\[.|\[([0-?]*)[ -/]*([@-~])|O(\d*)([@-~]))/;
/** What follows ESC for Alt and a key, as in a shell. A Mac's terminal sends the first two for Option and an arrow. */
const ALT_KEYS: Record<string, Key> = {
  b: Key.WordLeft,
  f: Key.WordRight,
  d: Key.DeleteWord,
  "\x7f": Key.BackspaceWord,
  "\b": Key.BackspaceWord,
};
/** A sequence's second number is 3 with Alt, and 5 with Ctrl. */
const WITH_ALT_OR_CTRL = /;[35]$/;
const BY_WORD: Partial<Record<Key, Key>> = {
  [Key.Left]: Key.WordLeft,
  [Key.Right]: Key.WordRight,
  [Key.Delete]: Key.DeleteWord,
};
const UNFINISHED_SEQUENCE = /^(?:\[\[|\[[0-?]*[ -/]*|O\d*|)$/;

function control(letter: string): string {
  return String.fromCharCode(letter.charCodeAt(0) & 0x1f);
}

const CONTROL_KEYS: Record<string, Key> = {
  "\r": Key.Enter,
  "\n": Key.Enter,
  "\t": Key.Tab,
  "\b": Key.Backspace,
  "\x7f": Key.Backspace,
  [control("A")]: Key.Home,
  [control("E")]: Key.End,
  [control("B")]: Key.Left,
  [control("F")]: Key.Right,
  [control("P")]: Key.Up,
  [control("N")]: Key.Down,
  [control("U")]: Key.ClearLine,
  [control("W")]: Key.BackspaceWord,
  [control("D")]: Key.EndOfInput,
};
const REQUESTS: Record<string, Request> = {
  [control("C")]: "break",
  [control("Z")]: "suspend",
  [control("L")]: "redraw",
  [control("\\")]: "quit",
};
/** By the sequence's last letter, or by its first number if it ends in `~`. */
const SEQUENCE_KEYS: Record<string, Key> = {
  A: Key.Up,
  B: Key.Down,
  C: Key.Right,
  D: Key.Left,
  H: Key.Home,
  F: Key.End,
  M: Key.Enter,
  1: Key.Home,
  7: Key.Home,
  4: Key.End,
  8: Key.End,
  3: Key.Delete,
};

export class KeyReader {
  private pending = "";
  private pasting = false;
  private afterReturn = false;
  /** The terminal has been seen to mark a paste, so whatever it does not mark is typed. */
  private marksPastes = false;
  /** The read in hand has had a line end. */
  private hadLineEnd = false;

  /** What has begun and not ended. If nothing follows soon, call `giveUp`. */
  get awaiting(): "paste" | "sequence" | undefined {
    if (this.pasting) return "paste";
    return this.pending === "" ? undefined : "sequence";
  }

  read(text: string): Keystroke[] {
    this.pending += text;
    this.hadLineEnd = false;
    const strokes: Keystroke[] = [];
    while (this.pending !== "" && this.readOne(strokes));
    return strokes;
  }

  /** Nothing followed: a lone ESC was the Esc key, and a paste has lost its end mark. */
  giveUp(): Keystroke[] {
    const text = this.take(this.pending.length);
    const { pasting } = this;
    this.pasting = false;
    if (pasting) return [{ text }];
    return text === ESC ? [{ request: "escape" }] : [];
  }

  /** False when more must come first. */
  private readOne(strokes: Keystroke[]): boolean {
    if (this.pasting) return this.readPaste(strokes);
    if (this.pending[0] === ESC) return this.readSequence(strokes);
    const text = /^\P{Cc}+/u.exec(this.pending)?.[0];
    const taken = this.take(text?.length ?? 1);
    const endsCrLf = this.afterReturn && taken === "\n";
    this.afterReturn = taken === "\r";
    this.hadLineEnd ||= taken === "\r" || taken === "\n";
    if (text || (taken === "\t" && this.seemsPasted)) strokes.push({ text: taken });
    else if (taken in REQUESTS) strokes.push({ request: REQUESTS[taken] });
    else if (taken in CONTROL_KEYS && !endsCrLf) strokes.push({ key: CONTROL_KEYS[taken] });
    return true;
  }

  /** Fingers send a key at a time. A Tab that comes with more text behind it, or with a line before it, was pasted. */
  private get seemsPasted(): boolean {
    return !this.marksPastes && (this.hadLineEnd || /^\t*[\P{Cc}\r\n]/u.test(this.pending));
  }

  private readPaste(strokes: Keystroke[]): boolean {
    const end = this.pending.indexOf(PASTE_END);
    if (end < 0) return false;
    strokes.push({ text: this.take(end) });
    this.take(PASTE_END.length);
    this.pasting = false;
    this.marksPastes = true;
    return true;
  }

  private readSequence(strokes: Keystroke[]): boolean {
    const rest = this.pending.slice(ESC.length);
    if (UNFINISHED_SEQUENCE.test(rest)) return false;
    if (rest[0] in ALT_KEYS) {
      strokes.push({ key: ALT_KEYS[this.take(ESC.length + 1).slice(ESC.length)] });
      return true;
    }
    const match = SEQUENCE.exec(rest);
    const withAlt = match ? undefined : /^\P{Cc}/u.exec(rest)?.[0];
    if (withAlt) {
      this.take(ESC.length + withAlt.length);
      return true;
    }
    const sequence = this.take(ESC.length + (match?.[0].length ?? 0));
    if (!match) strokes.push({ request: "escape" });
    else if (sequence === PASTE_START) this.pasting = true;
    else {
      const letter = match[2] ?? match[4];
      const key = SEQUENCE_KEYS[letter === "~" ? Number.parseInt(match[1], 10) : letter];
      const isByWord = WITH_ALT_OR_CTRL.test(match[1] ?? "");
      if (key !== undefined) strokes.push({ key: (isByWord && BY_WORD[key]) || key });
    }
    return true;
  }

  private take(count: number): string {
    const taken = this.pending.slice(0, count);
    this.pending = this.pending.slice(count);
    return taken;
  }
}
