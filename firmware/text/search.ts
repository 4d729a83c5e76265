/** A run up to this long is simply tried at each place. */
const TRIED_EVERYWHERE = 12;

/**
 * Finds a run of bytes, which is not empty, among others. It is Knuth, Morris and Pratt's search, because the host's
 * `indexOf` can take time in proportion to the product of the two lengths.
 */
export class Search {
  /** For each count of bytes matched, how many still match once the next one has failed. */
  private readonly fallback: Int32Array | undefined;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly wanted: number,
    private readonly length: number,
  ) {
    if (length <= TRIED_EVERYWHERE) return;
    const fallback = new Int32Array(length + 1);
    for (let at = 1; at < length; at++) fallback[at + 1] = this.advance(fallback, fallback[at], bytes[wanted + at]);
    this.fallback = fallback;
  }

  /** Where it first lies wholly between two offsets, or -1. */
  find(start: number, end: number): number {
    const { bytes, length, fallback } = this;
    if (!fallback) return this.tryEverywhere(start, end);
    for (let at = start, matched = 0; at < end; at++) {
      matched = this.advance(fallback, matched, bytes[at]);
      if (matched === length) return at + 1 - length;
    }
    return -1;
  }

  private tryEverywhere(start: number, end: number): number {
    const { bytes, wanted, length } = this;
    const first = bytes[wanted];
    for (let at = start; at + length <= end; at++) {
      if (bytes[at] !== first) continue;
      let matched = 1;
      while (matched < length && bytes[at + matched] === bytes[wanted + matched]) matched++;
      if (matched === length) return at;
    }
    return -1;
  }

  private advance(fallback: Int32Array, matched: number, byte: number): number {
    const { bytes, wanted } = this;
    let count = matched;
    while (count > 0 && bytes[wanted + count] !== byte) count = fallback[count];
    return bytes[wanted + count] === byte ? count + 1 : 0;
  }
}
