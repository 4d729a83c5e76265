// WebKit drops the IndexedDB writes of a page that is leaving. So those under way then are copied to localStorage,
// which is written at once, for the next visit to finish.
import { fromBase64Url, toBase64Url } from "./base64-url.ts";
import { isObject, type StoreName } from "./records.ts";

const VERSION = 1;
const PREFIX = "monotron-parting/";

export interface Write {
  readonly store: StoreName;
  readonly key: string;
  readonly value: unknown;
}

export class PartingWrites {
  /** The latest unfinished write to each place. */
  private readonly underWay = new Map<string, Write>();
  private isLeaving = false;

  constructor() {
    addEventListener("pagehide", () => {
      this.isLeaving = true;
      for (const write of this.underWay.values()) copy(write);
    });
    addEventListener("pageshow", () => {
      this.isLeaving = false;
    });
  }

  began(write: Write): void {
    this.supersede(write.store, write.key);
    this.underWay.set(placeOf(write.store, write.key), write);
    if (this.isLeaving) copy(write);
  }

  ended(write: Write): void {
    if (this.underWay.get(placeOf(write.store, write.key)) === write) this.supersede(write.store, write.key);
  }

  /** Any tab's copy of a write to this place is out of date. */
  supersede(store: StoreName, key: string): void {
    this.underWay.delete(placeOf(store, key));
    withStorage((storage) => storage.removeItem(placeOf(store, key)));
  }

  /** Hands over each write that a page left behind. Its copy goes once it has landed. */
  async finish(land: (write: Write) => Promise<unknown>): Promise<void> {
    const places = withStorage((storage) => Object.keys(storage).filter((place) => place.startsWith(PREFIX)));
    for (const place of places ?? []) {
      const text = withStorage((storage) => storage.getItem(place));
      const write = readPartingWrite(text ?? "");
      if (!write) continue;
      try {
        await land(write);
        if (localStorage.getItem(place) === text) localStorage.removeItem(place);
      } catch {
        // A full database must still open. The copy waits for another visit.
      }
    }
  }
}

/** Undefined when it is damaged, or of a version that this release does not know. */
export function readPartingWrite(text: string): Write | undefined {
  try {
    const { version, store, key, value, bytes } = JSON.parse(text) as Record<string, unknown>;
    if (version !== VERSION || (store !== "files" && store !== "work")) return undefined;
    if (typeof key !== "string" || !isObject(value)) return undefined;
    return { store, key, value: typeof bytes === "string" ? { ...value, bytes: fromBase64Url(bytes) } : value };
  } catch {
    return undefined;
  }
}

function copy({ store, key, value }: Write): void {
  if (!isObject(value)) return;
  const { bytes, ...rest } = value;
  const encoded = bytes instanceof Uint8Array ? toBase64Url(bytes) : undefined;
  const text = JSON.stringify({ version: VERSION, store, key, value: rest, bytes: encoded });
  withStorage((storage) => storage.setItem(placeOf(store, key), text));
}

function placeOf(store: StoreName, key: string): string {
  return `${PREFIX}${store}/${key}`;
}

/** Where it is blocked or full, the write itself is all there is. */
function withStorage<Result>(action: (storage: Storage) => Result): Result | undefined {
  try {
    return action(localStorage);
  } catch {
    return undefined;
  }
}
