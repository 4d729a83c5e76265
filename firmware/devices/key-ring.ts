// The keyboard's ring buffer. `taken` and `added` count keys for ever; a key's place is its count modulo the size.
import { KEYBOARD_REGISTERS, KEYBOARD_RING, registersIn } from "../board/memory-map.ts";
import type { Ram } from "../board/ram.ts";

const { taken, added } = registersIn(KEYBOARD_REGISTERS, ["taken", "added"]);
const SIZE = KEYBOARD_RING.end - KEYBOARD_RING.start;

export class KeyRing {
  constructor(private readonly ram: Ram) {}

  get count(): number {
    return (this.ram.words[added] - this.ram.words[taken]) & (SIZE - 1);
  }

  get isFull(): boolean {
    return this.count === SIZE - 1;
  }

  add(code: number): void {
    this.ram.bytes[KEYBOARD_RING.start + (this.ram.words[added]++ & (SIZE - 1))] = code;
  }

  first(): number {
    return this.ram.bytes[KEYBOARD_RING.start + (this.ram.words[taken] & (SIZE - 1))];
  }

  take(): number {
    const code = this.first();
    this.ram.words[taken]++;
    return code;
  }

  clear(): void {
    this.ram.words[taken] = this.ram.words[added];
  }
}
