// The names of the user's words, in lower case and in order of first appearance. The first has the code -1.
//
//   | length: 1 | characters… | length: 1 | characters… | …
import { ProgramError, shorten } from "../../firmware/guest.ts";
import type { Memory } from "./memory.ts";
import type { Area } from "./registers.ts";

const MAX_NAME_LENGTH = 255;
const SHOWN_LENGTH = 20;

export class Names {
  /** Caches of the first `cachedSize` bytes of the area, which only ever grows. */
  private readonly list: string[] = [];
  private readonly codes = new Map<string, number>();
  private cachedSize = 0;

  constructor(
    private readonly memory: Memory,
    private readonly area: Area,
  ) {}

  get all(): readonly string[] {
    this.catchUp();
    return this.list;
  }

  /** A new name gets the next code. */
  codeOf(name: string): number {
    this.catchUp();
    const known = this.codes.get(name);
    if (known !== undefined) return known;
    if (name.length > MAX_NAME_LENGTH) {
      const shown = shorten(name, SHOWN_LENGTH);
      throw new ProgramError(`the name ${shown} is too long: the limit is ${MAX_NAME_LENGTH} characters`);
    }
    this.memory.ram.setCountedText(this.memory.extend(this.area, 1 + name.length), name);
    return -this.all.length;
  }

  nameOf(code: number): string | undefined {
    return code < 0 ? this.all[-code - 1] : undefined;
  }

  /** The name that a byte of the area is part of. */
  nameAt(offset: number): string | undefined {
    let end = 0;
    return this.all.find((name) => {
      end += 1 + name.length;
      return offset < end;
    });
  }

  private catchUp(): void {
    const { memory, area } = this;
    while (this.cachedSize < memory.used(area)) {
      const name = memory.ram.countedText(memory.start(area) + this.cachedSize);
      this.codes.set(name, -this.list.push(name));
      this.cachedSize += 1 + name.length;
    }
  }
}
