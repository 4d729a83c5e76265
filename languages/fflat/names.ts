// The names of the user's words, in lower case and in order of first appearance. The first has the code -1.
// A private name ends in a space and its file's number, which no program can write.
//
//   | length: 1 | characters… | length: 1 | characters… | …
import { doubled, NameTable, ProgramError, shorten } from "../../firmware/guest.ts";
import type { Memory } from "./memory.ts";
import type { Area } from "./registers.ts";

const MAX_NAME_LENGTH = 255;
const SHOWN_LENGTH = 20;
const FIRST_SIZE = 64;

export function isPrivate(name: string): boolean {
  return name.startsWith("__");
}

export function privateTo(file: number, name: string): string {
  return `${name} ${file.toString(36)}`;
}

/** As the program wrote it. */
export function spellingOf(name: string): string {
  return name.split(" ")[0];
}

export class Names {
  /** Caches of the first `cachedSize` bytes of the area, which only ever grows. */
  private offsets: Int32Array = new Int32Array(FIRST_SIZE);
  private readonly table = new NameTable((place) => this.nth(place));
  private count = 0;
  private cachedSize = 0;

  constructor(
    private readonly memory: Memory,
    private readonly area: Area,
  ) {}

  get all(): readonly string[] {
    return Array.from({ length: this.catchUp() }, (_, index) => this.nth(index + 1));
  }

  /** A new name gets the next code. */
  codeOf(name: string): number {
    const known = this.find(name);
    if (known !== undefined) return known;
    if (name.length > MAX_NAME_LENGTH) {
      const shown = shorten(name, SHOWN_LENGTH);
      throw new ProgramError(`the name ${shown} is too long: the limit is ${MAX_NAME_LENGTH} characters`);
    }
    this.memory.ram.setCountedText(this.memory.extend(this.area, 1 + name.length), name);
    return -this.catchUp();
  }

  /** As `codeOf`, but a new name gets none. */
  find(name: string): number | undefined {
    this.catchUp();
    const known = this.table.find(name);
    return known === undefined ? undefined : -known;
  }

  nameOf(code: number): string | undefined {
    return code < 0 && -code <= this.catchUp() ? spellingOf(this.nth(-code)) : undefined;
  }

  /** The name that a byte of the area is part of. */
  nameAt(offset: number): string | undefined {
    const count = this.catchUp();
    const place = this.offsets.subarray(0, count + 1).findLastIndex((start) => start <= offset);
    return place > 0 && offset < this.cachedSize ? spellingOf(this.nth(place)) : undefined;
  }

  /** By its place in the order, from 1. */
  private nth(place: number): string {
    return this.memory.ram.countedText(this.memory.start(this.area) + this.offsets[place]);
  }

  /** Gives how many names there are. */
  private catchUp(): number {
    const { memory, area } = this;
    while (this.cachedSize < memory.used(area)) {
      if (++this.count === this.offsets.length) this.offsets = doubled(this.offsets);
      this.offsets[this.count] = this.cachedSize;
      this.table.add(this.count);
      this.cachedSize += 1 + memory.ram.bytes[memory.start(area) + this.cachedSize];
    }
    return this.count;
  }
}
