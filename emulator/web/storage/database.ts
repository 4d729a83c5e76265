import { type DBSchema, type IDBPDatabase, openDB } from "idb";

const DATABASE_NAME = "monotron";
const DATABASE_VERSION = 1;
/** A browser may leave the request to open unanswered. */
const OPEN_TIMEOUT_MS = 5000;

/** Values are `unknown` until they have been checked: any release, or anything else, may have written them. */
interface Schema extends DBSchema {
  files: { key: string; value: unknown };
  work: { key: string; value: unknown };
}

export type StoreName = "files" | "work";

/** The browser's storage. Each method rejects when it is blocked, full or unreadable. */
export class Database {
  private connection?: IDBPDatabase<Schema>;

  async open(): Promise<void> {
    const opening = openDB<Schema>(DATABASE_NAME, DATABASE_VERSION, {
      upgrade(database): void {
        database.createObjectStore("files");
        database.createObjectStore("work");
      },
      // A later release wants to upgrade it.
      blocking: () => this.close(),
    });
    const timeout = new Promise<never>((_, reject) => setTimeout(reject, OPEN_TIMEOUT_MS, new Error("no answer")));
    this.connection = await Promise.race([opening, timeout]);
  }

  /** After this nothing is written. */
  close(): void {
    this.connection?.close();
    this.connection = undefined;
  }

  async entries(name: StoreName): Promise<[key: string, value: unknown][]> {
    const store = this.opened.transaction(name).objectStore(name);
    const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll(), store.transaction.done]);
    return keys.map((key, index) => [key, values[index]]);
  }

  async get(name: StoreName, key: string): Promise<unknown> {
    return this.opened.get(name, key);
  }

  /** The write is under way before this returns, so it lands even when the page is closing. */
  async put(name: StoreName, key: string, value: unknown): Promise<void> {
    const transaction = this.opened.transaction(name, "readwrite");
    const written = transaction.store.put(value, key);
    transaction.commit();
    await Promise.all([written, transaction.done]);
  }

  async delete(name: StoreName, key: string): Promise<void> {
    await this.opened.delete(name, key);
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
