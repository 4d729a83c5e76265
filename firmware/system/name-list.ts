// Numbers names from 0, in the order in which they are first met.
import { byteOf, characterOf } from "../text/cp850.ts";
import { NameTable } from "./name-table.ts";
import { NumberList } from "./number-list.ts";

/** A `Map` is quicker, but costs the host some 80 bytes a name. So later names are kept as numbers. */
const MOST_MAPPED = 32_768;
const BYTES_PER_WORD = 4;

export class NameList {
  private readonly mapped = new Map<string, number>();
  private readonly first: string[] = [];
  private readonly later = new NameTable((index) => this.nameAt(index));
  /** The later names, four characters to a number, and where each starts. No name has a character 0. */
  private readonly spellings = new NumberList();
  private readonly starts = new NumberList();

  get size(): number {
    return this.first.length + this.starts.length;
  }

  indexOf(name: string): number | undefined {
    return this.mapped.get(name) ?? (this.starts.length === 0 ? undefined : this.later.find(name));
  }

  /** For a name that it lacks. Gives its index. */
  add(name: string): number {
    const index = this.size;
    if (index < MOST_MAPPED) {
      this.mapped.set(name, index);
      this.first.push(name);
    } else {
      this.spell(name);
      this.later.add(index);
    }
    return index;
  }

  nameAt(index: number): string {
    if (index < MOST_MAPPED) return this.first[index];
    const { spellings, starts } = this;
    const next = index + 1 - MOST_MAPPED;
    const end = next < starts.length ? starts.get(next) : spellings.length;
    let name = "";
    for (let at = starts.get(next - 1); at < end; at++) {
      for (let word = spellings.get(at); word !== 0; word >>>= 8) name += characterOf(word & 0xff);
    }
    return name;
  }

  private spell(name: string): void {
    this.starts.push(this.spellings.length);
    for (let from = 0; from < name.length; from += BYTES_PER_WORD) {
      let word = 0;
      for (let at = Math.min(from + BYTES_PER_WORD, name.length) - 1; at >= from; at--) {
        word = (word << 8) | byteOf(name.charCodeAt(at));
      }
      this.spellings.push(word);
    }
  }
}
