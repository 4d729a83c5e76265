import type { Ram } from "../../firmware/board/ram.ts";
import { KeyRing } from "../../firmware/devices/key-ring.ts";

export interface KeyboardState {
  held: number[];
  ended: boolean;
  /** How many keys have been pressed since the last paste, if there was one. */
  sincePaste?: number;
}

/** Holds back the keys that don't fit the ring buffer, so that none is lost. */
export class Keyboard {
  private readonly ring: KeyRing;
  private held: number[] = [];
  private next = 0;
  private closed = false;
  private sincePaste?: number;

  constructor(ram: Ram) {
    this.ring = new KeyRing(ram);
  }

  get heldCount(): number {
    return this.held.length - this.next;
  }

  get ended(): boolean {
    return this.closed && this.heldCount === 0;
  }

  /** Or it stands before one that was. */
  get isNextPasted(): boolean {
    return this.sincePaste !== undefined && this.ring.count + this.heldCount > this.sincePaste;
  }

  add(code: number, isPasted = false): void {
    this.held.push(code);
    if (isPasted) this.sincePaste = 0;
    else if (this.sincePaste !== undefined) this.sincePaste++;
  }

  close(): void {
    this.closed = true;
  }

  refill(): void {
    while (this.heldCount > 0 && !this.ring.isFull) this.ring.add(this.held[this.next++]);
    if (this.heldCount === 0 && this.next > 0) this.dropHeld();
  }

  clear(): void {
    this.dropHeld();
    this.ring.clear();
  }

  get state(): KeyboardState {
    return { held: this.held.slice(this.next), ended: this.closed, sincePaste: this.sincePaste };
  }

  set state({ held, ended, sincePaste }: KeyboardState) {
    this.held = [...held];
    this.next = 0;
    this.closed = ended;
    this.sincePaste = sincePaste;
  }

  private dropHeld(): void {
    this.held = [];
    this.next = 0;
  }
}
