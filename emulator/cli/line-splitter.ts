// Cuts a stream of bytes into lines for the decoder, so that the result does not depend on where the chunks fall.
import { unicodeOf, utf16Of } from "../../firmware/text/decoder.ts";

const LF = 0x0a;
const CR = 0x0d;
const MARK_BYTES = 2;
/** The least first byte of a UTF-16 byte-order mark. */
const MARK_START = 0xfe;
/** A UTF-8 sequence that lacks its last bytes, read as Latin-1. */
const UNFINISHED_UTF8 = /(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/;
/** The last ASCII character and a few bytes after it, which may be a letter that more accents will join. */
const LAST_LETTER = /[ -~][\x80-\xff]{0,16}$/;
const TAIL_BYTES = 32;

export class LineSplitter {
  /** Undecoded bytes, or UTF-8 when the stream is UTF-16. */
  private pending: Buffer = Buffer.alloc(0);
  private utf16?: TextDecoder;
  private encodingKnown = false;
  private afterReturn = false;

  get pendingBytes(): number {
    return this.pending.length;
  }

  add(chunk: Uint8Array): void {
    this.pending = Buffer.concat([this.pending, this.transcode(chunk)]);
    if (this.encodingKnown || (this.pending.length < MARK_BYTES && !(this.pending[0] < MARK_START))) return;
    this.encodingKnown = true;
    const encoding = utf16Of(this.pending);
    if (!encoding) return;
    this.utf16 = new TextDecoder(encoding);
    this.pending = Buffer.from(this.transcode(this.pending));
  }

  /** The next whole line, ending in `\n`. */
  takeLine(): string | undefined {
    if (this.afterReturn && this.pending.length > 0) {
      if (this.pending[0] === LF) this.pending = this.pending.subarray(1);
      this.afterReturn = false;
    }
    const end = this.pending.findIndex((byte) => byte === LF || byte === CR);
    if (end < 0) return undefined;
    this.afterReturn = this.pending[end] === CR;
    return `${this.take(end + 1).slice(0, -1)}\n`;
  }

  /** What has come of a line so far, up to the last whole character. `flowing` says that more is on its way. */
  takePart(flowing: boolean): string {
    if (!this.encodingKnown) return "";
    const tail = this.pending.subarray(-TAIL_BYTES).toString("latin1");
    const held = (flowing ? LAST_LETTER.exec(tail) : null) ?? UNFINISHED_UTF8.exec(tail);
    return this.take(this.pending.length - (held?.[0].length ?? 0));
  }

  /** The last line, when the stream has ended without ending it. */
  takeRest(): string {
    return this.take(this.pending.length) + (this.utf16?.decode() ?? "");
  }

  private take(count: number): string {
    const text = unicodeOf(this.pending.subarray(0, count));
    this.pending = this.pending.subarray(count);
    return text;
  }

  private transcode(chunk: Uint8Array): Uint8Array {
    return this.utf16 ? Buffer.from(this.utf16.decode(chunk, { stream: true })) : chunk;
  }
}
