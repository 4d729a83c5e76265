// The files that `.load` and `.import` have named: each once for the program, and once more if it is part of the
// macros' prelude. A file's number is its record's offset + 1.
// File 0 has no record: it is the main file, or the line at the prompt.
//
//   | includer: 3 | position to go on from in it: 3 | flags: 1 | length: 1 | name in UTF-8… |
import { type GuestText, MachineFault, ProgramError, type Source, type System } from "../../firmware/guest.ts";
import type { Origin } from "./lines.ts";
import type { Memory } from "./memory.ts";
import { getUint24, setUint24, UINT24_SIZE } from "./opcodes.ts";
import { type Paths, tidy } from "./paths.ts";
import { Area } from "./registers.ts";

export const MAIN_FILE = 0;
const POSITION = UINT24_SIZE;
const FLAGS = POSITION + UINT24_SIZE;
const LENGTH = FLAGS + 1;
const NAME = LENGTH + 1;
const MAX_NAME_BYTES = 255;
const RECORD_WORK = 30;

const enum Flag {
  ReadToEnd = 1,
  /** It was last entered by `.import`, not by `.load`. */
  Imported = 2,
  ForMacros = 4,
}

export interface Request {
  readonly path: string;
  readonly isImport: boolean;
  readonly forMacros: boolean;
  /** Where reading goes on afterwards. */
  readonly from: Origin;
}

export class Files {
  private readonly bytes: Uint8Array;

  constructor(
    private readonly system: System,
    private readonly memory: Memory,
    private readonly text: GuestText,
    private readonly paths: Paths,
  ) {
    this.bytes = system.ram.bytes;
  }

  get atPrompt(): boolean {
    return this.text.atPrompt;
  }

  /** Empty for the line at the prompt. */
  nameOf(file: number): string {
    if (file === MAIN_FILE) return this.atPrompt ? "" : this.system.sources.mainFile;
    const at = this.locate(file);
    return new TextDecoder().decode(this.bytes.slice(at + NAME, at + NAME + this.bytes[at + LENGTH]));
  }

  sourceOf(file: number): Source {
    return file === MAIN_FILE ? this.text.source : this.system.sources.get(this.nameOf(file));
  }

  /** Every file that has a record. */
  get numbers(): number[] {
    const files: number[] = [];
    const size = this.memory.used(Area.Files);
    for (let file = 1; file <= size; file += NAME + this.bytes[this.locate(file) + LENGTH]) files.push(file);
    return files;
  }

  /** Its words go to the macros' vocabulary. */
  isForMacros(file: number): boolean {
    return this.has(file, Flag.ForMacros);
  }

  /** The imported file that private names belong to, while `file` is being read. The main file has none. */
  scopeOf(file: number): number {
    return this.readerOf(file, (reading) => this.has(reading, Flag.Imported)) ?? MAIN_FILE;
  }

  /** Starts on a file, and gives its number; or nothing for an import of one that has been or is being read. */
  enter({ path, isImport, forMacros, from }: Request): number | undefined {
    const name = this.paths.find(path, this.nameOf(from.file));
    const utf8 = new TextEncoder().encode(name);
    const known = !forMacros && tidy(this.nameOf(MAIN_FILE)) === name ? MAIN_FILE : this.recordOf(utf8, forMacros);
    if (known !== undefined && this.readerOf(from.file, (reading) => reading === known) !== undefined) {
      if (isImport) return undefined;
      throw new ProgramError(`.load goes round in a cycle: ${name} is already being loaded`);
    }
    if (known !== undefined && isImport && this.has(known, Flag.ReadToEnd)) return undefined;
    const file = known ?? this.add(utf8, forMacros);
    const at = this.locate(file);
    setUint24(this.bytes, at, from.file);
    setUint24(this.bytes, at + POSITION, from.position);
    this.bytes[at + FLAGS] = (this.bytes[at + FLAGS] & ~Flag.Imported) | (isImport ? Flag.Imported : 0);
    return file;
  }

  /** Ends a file, and gives the place to go on from. */
  leave(file: number): Origin {
    const at = this.locate(file);
    this.bytes[at + FLAGS] |= Flag.ReadToEnd;
    return { file: getUint24(this.bytes, at), position: getUint24(this.bytes, at + POSITION) };
  }

  private has(file: number, flag: Flag): boolean {
    return file !== MAIN_FILE && (this.bytes[this.locate(file) + FLAGS] & flag) !== 0;
  }

  private recordOf(utf8: Uint8Array, forMacros: boolean): number | undefined {
    const { bytes, numbers } = this;
    this.system.fuel.work(RECORD_WORK * (numbers.length + 1));
    return numbers.find((file) => {
      const at = this.locate(file);
      if (bytes[at + LENGTH] !== utf8.length || this.isForMacros(file) !== forMacros) return false;
      return utf8.every((byte, index) => bytes[at + NAME + index] === byte);
    });
  }

  /** The first that passes a test, of `current`, the file that named it, and so on out to the main one. */
  private readerOf(current: number, isWanted: (file: number) => boolean): number | undefined {
    let reading = current;
    for (let depth = 0; !isWanted(reading); depth++) {
      if (reading === MAIN_FILE) return undefined;
      if (depth * NAME > this.memory.used(Area.Files)) throw new MachineFault("the list of loaded files is damaged");
      reading = getUint24(this.bytes, this.locate(reading));
      this.system.fuel.work(1);
    }
    return reading;
  }

  private add(utf8: Uint8Array, forMacros: boolean): number {
    if (utf8.length > MAX_NAME_BYTES) {
      throw new ProgramError(`the file's name is too long: the limit is ${MAX_NAME_BYTES} bytes`);
    }
    const at = this.memory.extend(Area.Files, NAME + utf8.length);
    this.bytes[at + FLAGS] = forMacros ? Flag.ForMacros : 0;
    this.bytes[at + LENGTH] = utf8.length;
    this.bytes.set(utf8, at + NAME);
    return at - this.memory.start(Area.Files) + 1;
  }

  private locate(file: number): number {
    if (file < 1 || file > this.memory.used(Area.Files)) throw new MachineFault("the list of loaded files is damaged");
    return this.memory.start(Area.Files) + file - 1;
  }
}
