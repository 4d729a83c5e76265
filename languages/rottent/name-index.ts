// A hash table over the chain of definitions in storage. It is only a cache, and is rebuilt from the chain.
// Definitions come and go in stack order, so entries do too. Entry 0 means none.

const GOLDEN_RATIO = 0x9e3779b1 | 0;
const MIN_BUCKET_BITS = 8;

enum Field {
  Name,
  Cell,
  /** The next entry to try in this bucket. */
  Next,
  /** What headed the bucket before this entry did. */
  Displaced,
  Count,
}

export class NameIndex {
  private readonly entries: Int32Array;
  private readonly buckets: Int32Array;
  private readonly shift: number;
  private top = 0;

  /** Makes room for at least twice `expected` entries. */
  constructor(expected: number) {
    const bits = Math.max(MIN_BUCKET_BITS, 33 - Math.clz32(expected));
    this.shift = 32 - bits;
    this.buckets = new Int32Array(1 << bits);
    this.entries = new Int32Array(((1 << bits) + 1) * Field.Count);
  }

  get isFull(): boolean {
    return this.top + Field.Count === this.entries.length;
  }

  /** The cell of the newest definition, or 0. */
  get newest(): number {
    return this.entries[this.top + Field.Cell];
  }

  /** The cell of the newest definition of a name, or 0. */
  find(name: number): number {
    const { entries } = this;
    let entry = this.buckets[this.bucketOf(name)];
    while (entry !== 0 && entries[entry + Field.Name] !== name) entry = entries[entry + Field.Next];
    return entries[entry + Field.Cell];
  }

  push(name: number, cell: number): void {
    const { entries, buckets } = this;
    const bucket = this.bucketOf(name);
    const head = buckets[bucket];
    const entry = this.top + Field.Count;
    entries[entry + Field.Name] = name;
    entries[entry + Field.Cell] = cell;
    // Passing over what it hides keeps a deep recursion's locals from lengthening the bucket.
    entries[entry + Field.Next] = entries[head + Field.Name] === name ? entries[head + Field.Next] : head;
    entries[entry + Field.Displaced] = head;
    buckets[bucket] = entry;
    this.top = entry;
  }

  pop(): void {
    const { entries, top } = this;
    this.buckets[this.bucketOf(entries[top + Field.Name])] = entries[top + Field.Displaced];
    this.top = top - Field.Count;
  }

  /** Gives how many entries had to be made again. */
  rename(cell: number, name: number): number {
    const { entries, top } = this;
    while (this.top > 0 && this.newest >= cell) this.pop();
    const redone = (top - this.top) / Field.Count;
    for (let entry = this.top + Field.Count; entry <= top; entry += Field.Count) {
      const itsCell = entries[entry + Field.Cell];
      this.push(itsCell === cell ? name : entries[entry + Field.Name], itsCell);
    }
    return redone;
  }

  private bucketOf(name: number): number {
    return Math.imul(name, GOLDEN_RATIO) >>> this.shift;
  }
}
