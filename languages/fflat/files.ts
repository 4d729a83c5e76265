// The files that `.load` and `.include` have named, each once. A file's number is its record's offset + 1.
// File 0 has no record: it is the main file, or the line at the prompt.
//
//   | includer: 3 | position to go on from in it: 3 | read to its end: 1 | length: 1 | name in UTF-8… |
import { type GuestText, MachineFault, ProgramError, type Source, type System } from "../../firmware/guest.ts";
import type { Origin } from "./lines.ts";
import type { Memory } from "./memory.ts";
import { getUint24, setUint24, UINT24_SIZE } from "./opcodes.ts";
import { Area } from "./registers.ts";

export const MAIN_FILE = 0;
export const CORE_FILE = "core.ff";
const POSITION = UINT24_SIZE;
const FINISHED = POSITION + UINT24_SIZE;
const LENGTH = FINISHED + 1;
const NAME = LENGTH + 1;
const RECORD_WORK = 30;

/** `path` as seen from the folder of the file `from`. A step out of the disk is left for the disk to refuse. */
function resolve(path: string, from: string): string {
  if (path.startsWith("/")) return path;
  const steps: string[] = [];
  for (const step of [...from.split("/").slice(0, -1), ...path.split("/")]) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps.join("/");
}

export class Files {
  private readonly bytes: Uint8Array;

  constructor(
    private readonly system: System,
    private readonly memory: Memory,
    private readonly text: GuestText,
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

  /** Starts on a file, and gives its number; or nothing if `once` is set and it has been read or is being read. */
  enter(path: string, once: boolean, from: Origin): number | undefined {
    const name = this.find(path, this.nameOf(from.file));
    const { numbers } = this;
    this.system.fuel.work(RECORD_WORK * (numbers.length + 1));
    const known = [MAIN_FILE, ...numbers].find((file) => resolve(this.nameOf(file), "") === name);
    if (known !== undefined && this.isReading(known, from.file, numbers.length)) {
      if (once) return undefined;
      throw new ProgramError(`.load goes round in a cycle: ${name} is already being loaded`);
    }
    if (known !== undefined && once && this.bytes[this.locate(known) + FINISHED] !== 0) return undefined;
    const file = known ?? this.add(name);
    setUint24(this.bytes, this.locate(file), from.file);
    setUint24(this.bytes, this.locate(file) + POSITION, from.position);
    return file;
  }

  /** Ends a file, and gives the place to go on from. */
  leave(file: number): Origin {
    const at = this.locate(file);
    this.bytes[at + FINISHED] = 1;
    return { file: getUint24(this.bytes, at), position: getUint24(this.bytes, at + POSITION) };
  }

  private find(path: string, from: string): string {
    const name = resolve(path, from);
    if (name.split("/").at(-1) !== CORE_FILE) return name;
    const isOutside = name.startsWith("/") || name.startsWith("../");
    return isOutside || !this.system.sources.find(name) ? CORE_FILE : name;
  }

  private isReading(file: number, current: number, records: number): boolean {
    for (let reading = current, depth = 0; reading !== file; depth++) {
      if (reading === MAIN_FILE) return false;
      if (depth > records) throw new MachineFault("the list of loaded files is damaged");
      reading = getUint24(this.bytes, this.locate(reading));
    }
    return true;
  }

  private add(name: string): number {
    this.system.sources.open(name);
    const utf8 = new TextEncoder().encode(name);
    const at = this.memory.extend(Area.Files, NAME + utf8.length);
    this.bytes[at + FINISHED] = 0;
    this.bytes[at + LENGTH] = utf8.length;
    this.bytes.set(utf8, at + NAME);
    return at - this.memory.start(Area.Files) + 1;
  }

  private locate(file: number): number {
    if (file < 1 || file > this.memory.used(Area.Files)) throw new MachineFault("the list of loaded files is damaged");
    return this.memory.start(Area.Files) + file - 1;
  }
}
