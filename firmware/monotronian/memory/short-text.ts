// Three words that overlap cover a short string. So comparing or hashing it takes no loop, whose end the host would misjudge.

const WORD = 4;
const MIXER = 0x85ebca6b | 0;

/** The longest that is short. */
export const SHORT_TEXT = 3 * WORD - 1;

/** The part of a string's first word that is its own, for a string of this size with its length byte. */
export function headMask(size: number): number {
  return size < WORD ? (1 << (size * 8)) - 1 : -1;
}

const SIZES = Array.from({ length: SHORT_TEXT + 1 }, (_, length) => length + 1);

/** By its length: how far from its start the last two words lie, and which bits of each word are its own. */
export const LAST_WORDS = Uint8Array.from(SIZES, (size) => Math.max(size - WORD, 0));
export const MIDDLE_WORDS = LAST_WORDS.map((last) => Math.min(last, WORD));
export const OWN_BITS = Int32Array.from(SIZES, headMask);

export function mixed(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, MIXER);
  return product ^ (product >>> 15);
}

/** Each has only its own bits. */
export function hashWords(head: number, middle: number, last: number): number {
  return mixed(mixed(mixed(0, head), middle), last);
}
