// Keeps what is slow to make from one build to the next. It can be removed at any time.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const FOLDER = "node_modules/.cache/monotron";

export function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

/** `source` is all that the result depends on. Only the latest result of each name is kept. */
export async function cached(
  name: string,
  source: string | Uint8Array,
  make: () => Promise<Uint8Array>,
): Promise<Buffer> {
  const file = join(FOLDER, name);
  const key = Buffer.from(digest(source));
  const kept = existsSync(file) ? readFileSync(file) : undefined;
  if (kept?.subarray(0, key.length).equals(key)) return kept.subarray(key.length);
  const made = Buffer.from(await make());
  // By way of a draft, as another build may be reading it.
  const draft = `${file}.${crypto.randomUUID()}`;
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(draft, Buffer.concat([key, made]));
  renameSync(draft, file);
  return made;
}
