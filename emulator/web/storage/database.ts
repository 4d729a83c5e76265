import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import mitt, { type Emitter } from "mitt";
import { PartingWrites } from "./parting-writes.ts";
import type { StoreName } from "./records.ts";

const DATABASE_NAME = "monotron";
const DATABASE_VERSION = 1;
/** A browser may leave the request to open unanswered. */
const OPEN_TIMEOUT_MS = 5000;

/** Values are `unknown` until they have been checked: any release, or anything else, may have written them. */
interface Schema extends DBSchema {
  files: { key: string; value: unknown };
  work: { key: string; value: unknown };
}

/** How browsers say that they have dropped a connection. */
const CONNECTION_LOST = ["InvalidStateError", "UnknownError", "AbortError"];

/** The browser's storage. Each method rejects when it is blocked, full or unreadable. */
export class Database {
  /** `emptied`: it was opened again, and the browser had thrown away all that it held. */
  readonly events: Emitter<{ emptied: undefined }> = mitt<{ emptied: undefined }>();
  private readonly parting = new PartingWrites();
  private connection?: IDBPDatabase<Schema>;
  private reopening?: Promise<void>;
  private hasAskedToPersist = false;

  async open(): Promise<void> {
    let isNew = false;
    const opening = openDB<Schema>(DATABASE_NAME, DATABASE_VERSION, {
      upgrade(database): void {
        database.createObjectStore("files");
        database.createObjectStore("work");
        isNew = true;
      },
      // A later release wants to upgrade it.
      blocking: () => this.close(),
    });
    const timeout = new Promise<never>((_, reject) => setTimeout(reject, OPEN_TIMEOUT_MS, new Error("no answer")));
    const wasOpen = this.connection !== undefined;
    const connection = await Promise.race([opening, timeout]);
    this.connection = connection;
    await this.parting.finish(({ store, key, value }) => connection.put(store, value, key));
    if (wasOpen && isNew) this.events.emit("emptied");
  }

  /** After this nothing is written. */
  close(): void {
    this.connection?.close();
    this.connection = undefined;
  }

  /** Asks the browser not to evict it. Some ask the user in turn, so wait until there is something to keep. */
  persist(): void {
    if (this.hasAskedToPersist) return;
    this.hasAskedToPersist = true;
    navigator.storage?.persist?.().catch(() => {});
  }

  entries(name: StoreName): Promise<[key: string, value: unknown][]> {
    return this.use(async (connection) => {
      const store = connection.transaction(name).objectStore(name);
      const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll(), store.transaction.done]);
      return keys.map((key, index) => [key, values[index]]);
    });
  }

  get(name: StoreName, key: string): Promise<unknown> {
    return this.use((connection) => connection.get(name, key));
  }

  /** It lands even when the page is closing: at once, or else at the next visit. */
  put(name: StoreName, key: string, value: unknown): Promise<void> {
    const write = { store: name, key, value };
    return this.use(async (connection) => {
      this.parting.began(write);
      const transaction = connection.transaction(name, "readwrite");
      const written = transaction.store.put(value, key);
      transaction.commit();
      await Promise.all([written, transaction.done]);
    }).finally(() => this.parting.ended(write));
  }

  delete(name: StoreName, key: string): Promise<void> {
    return this.use((connection) => {
      this.parting.supersede(name, key);
      return connection.delete(name, key);
    });
  }

  /** Tries once more, on a new connection, if the browser has dropped this one. */
  private async use<Result>(action: (connection: IDBPDatabase<Schema>) => Promise<Result>): Promise<Result> {
    const first = this.opened;
    try {
      return await action(first);
    } catch (error) {
      if (!(error instanceof Error && CONNECTION_LOST.includes(error.name))) throw error;
      if (this.opened === first) await this.reopen(first);
      return action(this.opened);
    }
  }

  private reopen(lost: IDBPDatabase<Schema>): Promise<void> {
    lost.close();
    this.reopening ??= this.open().finally(() => {
      this.reopening = undefined;
    });
    return this.reopening;
  }

  private get opened(): IDBPDatabase<Schema> {
    if (!this.connection) throw new Error("the database is not open");
    return this.connection;
  }
}

/** Why storage failed, as a sentence without its full stop. */
export function explainStorageError(error: unknown): string {
  const name = error instanceof Error ? error.name : "";
  if (name === "QuotaExceededError") return "This browser's storage is full";
  if (name === "VersionError") return "This browser's storage belongs to a later Monotron";
  return "This browser's storage is blocked or cannot be read";
}
