const FNV_START = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** FNV-1a, to tell whether something has changed. `seed` carries on from an earlier part. */
export function checksumOf(content: Uint8Array | string, seed = FNV_START): number {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  let sum = seed | 0;
  for (let at = 0; at < bytes.length; at++) sum = Math.imul(sum ^ bytes[at], FNV_PRIME);
  return sum;
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}
