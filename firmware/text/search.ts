/**
 * Where `wanted`, which is not empty, first occurs in `text`, or -1. It is Knuth, Morris and Pratt's search, because
 * the host's `indexOf` can take time in proportion to the product of the two lengths.
 */
export function findBytes(text: Uint8Array, wanted: Uint8Array): number {
  if (wanted.length > text.length) return -1;
  /** For each count of bytes matched, how many still match once the next one has failed. */
  const fallback = new Int32Array(wanted.length + 1);
  const advance = (matched: number, byte: number): number => {
    let count = matched;
    while (count > 0 && wanted[count] !== byte) count = fallback[count];
    return wanted[count] === byte ? count + 1 : 0;
  };
  for (let at = 1; at < wanted.length; at++) fallback[at + 1] = advance(fallback[at], wanted[at]);
  for (let at = 0, matched = 0; at < text.length; at++) {
    matched = advance(matched, text[at]);
    if (matched === wanted.length) return at + 1 - matched;
  }
  return -1;
}
