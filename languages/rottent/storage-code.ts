// The JavaScript for the common cases of storage.ts and name-index.ts: reaching a cell, finding and defining a name.
import { type Block, endOf, limitOf, type Value } from "./block.ts";
import { CELL, R, type Segment } from "./memory.ts";
import { DISPLACED, type NameIndex, NEWEST, NEXT, PREVIOUS } from "./name-index.ts";
import { DATA, DEFINITION_CELLS, LINK } from "./storage.ts";

export class StorageCode {
  constructor(
    private readonly segment: Segment,
    private readonly index: NameIndex,
  ) {}

  /** A condition on a cell that is not negative. */
  exists(cell: Value): string {
    return `${cell} < (${endOf(this.segment)} - cells) >> 2`;
  }

  fetch(cell: Value): string {
    return `view.getInt32(${this.offsetOf(cell)}, true)`;
  }

  store(cell: Value, value: Value): string {
    return `view.setInt32(${this.offsetOf(cell)}, ${value}, true);`;
  }

  /** A condition: storing there takes no more than a write. */
  isPlain(cell: Value): string {
    return `${cell} >= 0 && ${this.exists(cell)} && shadow[${cell}] >= 0`;
  }

  /** The address of a name's data. Without a definition it does `giveUp`. */
  addressOf(block: Block, name: number, giveUp: string): string {
    const known = block.addresses.get(name);
    if (known) return known;
    const head = block.constant(`buckets[${this.index.bucketOf(name)}]`);
    const cell = block.constant(`${head} !== 0 && ${this.fetch(head)} === ${name} ? ${head} : index.find(${name}) | 0`);
    block.run(`if (${cell} === 0) { ${giveUp} }`);
    const address = block.constant(`${cell} + ${DATA} | 0`);
    block.addresses.set(name, address);
    return address;
  }

  /** If the segment would have to move, or has not even its scratch cell, it does `giveUp`. */
  define(block: Block, name: Value, value: Value, giveUp: string): void {
    const { segment } = this;
    const cell = block.constant(`words[${R.here}]`);
    const at = block.constant(this.offsetOf(cell));
    const after = block.constant(`${at} + ${DEFINITION_CELLS * CELL} | 0`);
    block.run(`if (${at} > ${endOf(segment)} || ${after} > ${limitOf(segment)}) { ${giveUp} }`);
    const bucket = typeof name === "number" ? this.index.bucketOf(name) : block.constant(`index.bucketOf(${name})`);
    const head = block.constant(`buckets[${bucket}]`);
    const hides = `${this.fetch(head)} === ${name} && ${head} !== 0`;
    block.run(`if (${after} > ${endOf(segment)}) ${endOf(segment)} = ${after};
      view.setInt32(${at}, ${name}, true);
      view.setInt32(${at} + ${LINK * CELL} | 0, words[${R.latest}], true);
      view.setInt32(${at} + ${DATA * CELL} | 0, ${value}, true);
      words[${R.latest}] = ${cell};
      words[${R.here}] = ${cell} + ${DEFINITION_CELLS};
      shadow[${cell} + ${NEXT} | 0] = ${hides} ? shadow[${head} + ${NEXT} | 0] : ~${head};
      shadow[${cell} + ${DISPLACED} | 0] = ~${head};
      shadow[${cell} + ${PREVIOUS} | 0] = shadow[${NEWEST}];
      shadow[${NEWEST}] = ${cell};
      buckets[${bucket}] = ${cell};`);
    if (typeof name === "number") block.addresses.set(name, block.constant(`${cell} + ${DATA} | 0`));
    else block.addresses.clear();
  }

  private offsetOf(cell: Value): string {
    return `cells + (${cell} << 2) | 0`;
  }
}
