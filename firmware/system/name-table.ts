// Finds a thing by its name, when the names are in RAM. It is only a cache.
// A `Map` would cost the host twenty times what a short name costs the machine; this holds only the things' numbers.

const FIRST_SIZE = 64;
const FNV_BASIS = 0x811c9dc5;
const FNV_PRIME = 0x01000193;
const NONE = 0;

function hashOf(name: string): number {
  let hash = FNV_BASIS;
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), FNV_PRIME);
  return hash ^ (hash >>> 16);
}

export class NameTable {
  /** Never more than half full. A taken slot sends a name on to the next. */
  private slots = new Int32Array(FIRST_SIZE);
  private count = 0;

  /** Things are numbered above 0. */
  constructor(private readonly nameOf: (thing: number) => string) {}

  get size(): number {
    return this.count;
  }

  find(name: string): number | undefined {
    return this.slots[this.slotFor(name)] || undefined;
  }

  /** It takes the place of any other of its name. */
  add(thing: number): void {
    const slot = this.slotFor(this.nameOf(thing));
    if (this.slots[slot] === NONE) this.count++;
    this.slots[slot] = thing;
    if (this.count * 2 > this.slots.length) this.grow();
  }

  /** The things above `from` have had `distance` added to their numbers. */
  shift(from: number, distance: number): void {
    const { slots } = this;
    for (let slot = 0; slot < slots.length; slot++) if (slots[slot] > from) slots[slot] += distance;
  }

  private slotFor(name: string): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = hashOf(name) & mask;
    while (slots[slot] !== NONE && this.nameOf(slots[slot]) !== name) slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 2);
    for (const thing of old) if (thing !== NONE) this.slots[this.slotFor(this.nameOf(thing))] = thing;
  }
}
