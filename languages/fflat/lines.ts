// Where code came from, for errors: an entry for each line of a file that added any, in the order of the code.
//
//   | offset in the code: 3 | file: 3 | position in the file: 3 |
import type { Memory } from "./memory.ts";
import { getUint24, setUint24, UINT24_SIZE } from "./opcodes.ts";
import type { Area } from "./registers.ts";

const FILE = UINT24_SIZE;
const POSITION = FILE + UINT24_SIZE;
const ENTRY_SIZE = POSITION + UINT24_SIZE;

export interface Origin {
  file: number;
  position: number;
}

export class Lines {
  constructor(
    private readonly memory: Memory,
    private readonly area: Area,
  ) {}

  add(codeOffset: number, { file, position }: Origin): void {
    const at = this.memory.extend(this.area, ENTRY_SIZE);
    const { bytes } = this.memory.ram;
    setUint24(bytes, at, codeOffset);
    setUint24(bytes, at + FILE, file);
    setUint24(bytes, at + POSITION, position);
  }

  originOf(codeOffset: number): Origin | undefined {
    const count = this.countBefore(codeOffset + 1);
    return count === 0 ? undefined : this.originAt((count - 1) * ENTRY_SIZE);
  }

  /** The entry that a byte of the area is part of. */
  originAt(offset: number): Origin {
    const at = this.memory.start(this.area) + offset - (offset % ENTRY_SIZE);
    const { bytes } = this.memory.ram;
    return { file: getUint24(bytes, at + FILE), position: getUint24(bytes, at + POSITION) };
  }

  forgetFrom(codeOffset: number): void {
    this.memory.truncate(this.area, this.countBefore(codeOffset) * ENTRY_SIZE);
  }

  private countBefore(codeOffset: number): number {
    const { memory, area } = this;
    let low = 0;
    let high = Math.floor(memory.used(area) / ENTRY_SIZE);
    while (low < high) {
      const middle = (low + high) >> 1;
      if (getUint24(memory.ram.bytes, memory.start(area) + middle * ENTRY_SIZE) < codeOffset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
