// Where programs' text comes from: files on the disk, and the line typed at a language's prompt.
// A reader keeps its place in RAM and asks here for the text, which is only a cache of the disk.
import type { Board } from "../board/board.ts";
import { type Diagnostic, type Place, ProgramError } from "../board/errors.ts";
import { FILE_NAME, RUN_LINE, registersIn, SOURCE_REGISTERS } from "../board/memory-map.ts";
import { checksumFor } from "../board/records.ts";
import { checksumOf } from "../text/checksum.ts";
import { toBytes, toText } from "../text/cp850.ts";
import { shebangLength, straighten, type TextWarning } from "../text/decoder.ts";
import { decodeFile, MAX_FILE_BYTES } from "./text-file.ts";

const NEWLINE = 0x0a;
/** Room for the largest file, and for others that it reads on the way. */
const MOST_CACHED = MAX_FILE_BYTES * 1.5;
/** What a file costs the cache beyond its characters. */
const ENTRY_SIZE = 1024;

const R = registersIn(SOURCE_REGISTERS, ["promptText", "isStreaming"]);

/** What a guest's prompt has been given to read. */
export enum PromptText {
  Line,
  /** `load` has named `mainFile`. */
  File,
  /** Earlier definitions are coming back. */
  Returning,
}

export class Source {
  private encoded?: Uint8Array;

  /** `text` has `\n` line ends and still has its curly quotes. `file` is absent for a typed line. */
  constructor(
    readonly text: string,
    readonly file?: string,
    readonly warnings: readonly TextWarning[] = [],
    /** By position: the code point of a character that became `?`, else 0. Absent when none did. */
    readonly replaced?: Int32Array,
  ) {}

  /** Its `#!/` line, with a line end; or "". */
  get hostLine(): string {
    return this.text.slice(0, this.start).replace(/(?<=.)$/, "\n");
  }

  /** The text in code page 850 with straight quotes, one byte for each character of `text`. */
  get bytes(): Uint8Array {
    this.encoded ??= toBytes(straighten(this.text));
    return this.encoded;
  }

  /** Where reading starts: after a `#!/` line, if there is one. */
  get start(): number {
    return this.file === undefined ? 0 : shebangLength(this.text);
  }

  /** The line and column of a position. It scans, so it is for errors only. */
  placeAt(position: number): Place {
    const { bytes, file } = this;
    const at = Math.max(Math.min(position, bytes.length - 1), 0);
    let line = 1;
    let lineStart = 0;
    for (let index = 0; index < at; index++) {
      if (bytes[index] !== NEWLINE) continue;
      line++;
      lineStart = index + 1;
    }
    const lineEnd = bytes.indexOf(NEWLINE, lineStart);
    const source = toText(bytes, lineStart, lineEnd < 0 ? bytes.length : lineEnd);
    const column = at - lineStart;
    return file === undefined ? { source, column } : { file, line, source, column };
  }
}

export class Sources {
  /** The one that was used last comes last. */
  private readonly cache = new Map<string, Source>();
  private cachedSize = 0;
  private returning?: Source;

  constructor(
    private readonly board: Board,
    private readonly report: (diagnostic: Diagnostic) => void,
  ) {}

  /** The name of the file that the loader started. Kept as UTF-8: it need not fit the code page. */
  get mainFile(): string {
    const { bytes } = this.board.ram;
    return new TextDecoder().decode(bytes.slice(FILE_NAME.start + 1, FILE_NAME.start + 1 + bytes[FILE_NAME.start]));
  }

  set mainFile(name: string) {
    const utf8 = new TextEncoder().encode(name);
    if (utf8.length > 255) throw new ProgramError("the file's name is too long: the limit is 255 bytes");
    this.board.ram.bytes[FILE_NAME.start] = utf8.length;
    this.board.ram.bytes.set(utf8, FILE_NAME.start + 1);
  }

  /** A file's text, or undefined when there is no such file. Silent, so it serves to pick a reading up again. */
  find(name: string): Source | undefined {
    const source = this.cache.get(name) ?? this.read(name);
    this.cache.delete(name);
    if (source) this.cache.set(name, source);
    return source;
  }

  /** As `find`, but a missing file is an error. */
  get(name: string): Source {
    const source = this.find(name);
    if (!source) throw new ProgramError(`there is no file named ${name}`);
    return source;
  }

  /** A file's bytes as they are. */
  image(name: string): Uint8Array {
    const bytes = this.board.disk.read(name);
    if (!bytes) throw new ProgramError(`there is no file named ${name}`);
    return bytes;
  }

  /** As `get`, and gives the decoder's warnings: for the first time that a file is read. The loader opens the main one. */
  open(name: string): Source {
    const source = this.get(name);
    for (const { line, message } of source.warnings) this.report({ kind: "warning", message, file: name, line });
    return source;
  }

  get promptText(): PromptText {
    return this.board.ram.words[R.promptText];
  }

  set promptText(text: PromptText) {
    this.board.ram.words[R.promptText] = text;
  }

  /** The loaded program keeps its place in a file, so a file that has changed under it is an error. */
  set isStreaming(isStreaming: boolean) {
    this.board.ram.words[R.isStreaming] = Number(isStreaming);
    for (const [name, source] of this.cache) this.checkUnchanged(name, source);
  }

  /** The line typed at a language's prompt, ending in `\n`. It is read from RAM on each call. */
  promptLine(): Source {
    if (this.promptText === PromptText.File) return this.get(this.mainFile);
    if (this.promptText === PromptText.Returning) {
      this.returning ??= new Source(this.board.notes.returning);
      return this.returning;
    }
    return new Source(`${this.board.ram.countedText(RUN_LINE.start)}\n`);
  }

  setPromptLine(text: string): void {
    this.promptText = PromptText.Line;
    this.board.ram.setCountedText(RUN_LINE.start, straighten(text));
  }

  /** Before each line or file that the shell starts, as the disk may have changed. */
  dropCache(): void {
    this.cache.clear();
    this.cachedSize = 0;
    this.returning = undefined;
    if (this.board.notes.filesBeingRead.length > 0) this.board.notes = { ...this.board.notes, filesBeingRead: [] };
  }

  private checkUnchanged(name: string, source: Source): Source {
    const { board } = this;
    if (board.ram.words[R.isStreaming] === 0) return source;
    const { filesBeingRead } = board.notes;
    const [before, now] = [checksumFor(filesBeingRead, name), checksumOf(source.text)];
    if (before === undefined) board.notes = { ...board.notes, filesBeingRead: [...filesBeingRead, [name, now]] };
    else if (before !== now) throw new ProgramError(`${name} has changed since it began to be read: run it again`, {});
    return source;
  }

  /** Makes room in the cache for what it gives. */
  private read(name: string): Source | undefined {
    const surroundings = this.board.settings.library?.surroundings;
    const bytes = surroundings?.isLent(name) ? surroundings.read(name) : this.board.disk.read(name);
    if (!bytes) return undefined;
    let replaced: Int32Array | undefined;
    const { text, warnings } = decodeFile(name, bytes, (position, codePoint) => {
      replaced ??= new Int32Array(bytes.length);
      replaced[position] = codePoint;
    });
    this.cachedSize += text.length + ENTRY_SIZE;
    for (const [oldest, source] of this.cache) {
      if (this.cachedSize <= MOST_CACHED) break;
      this.cache.delete(oldest);
      this.cachedSize -= source.text.length + ENTRY_SIZE;
    }
    return this.checkUnchanged(name, new Source(text, name, warnings, replaced));
  }
}
