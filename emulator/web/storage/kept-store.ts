// The undo record in the browser's storage. Each entry is a record of its own, so tabs never write over each other.
import type { KeptEntry, UndoHistory } from "../../machine/undo-history.ts";
import { lostWork, NO_WORK } from "../../machine/work.ts";
import type { Database } from "./database.ts";
import { AUTOSAVE, isKeptKey, keptKey, keptRecord, readKeptRecord, readWorkRecord } from "./records.ts";

/** What the first release called the causes of the work that it set aside. */
const OLD_REASONS: Readonly<Record<string, string>> = {
  new: "it was cleared",
  reset: "Reset",
  ram: "a change of RAM",
  rewind: "a rewind",
  overwritten: "a function went",
  damage: "it was found damaged",
};

export class KeptStore {
  private readonly keys = new Map<KeptEntry, string>();
  /** The keys that have been looked at or written, so that none is taken in twice. */
  private readonly known = new Set<string>();

  constructor(
    private readonly database: Database,
    readonly history: UndoHistory,
    private readonly failed: (error: unknown) => void,
  ) {
    history.events.on("added", (entry) => void this.put(entry).catch(failed));
    history.events.on("removed", (entry) => {
      const key = this.keys.get(entry);
      this.keys.delete(entry);
      if (key !== undefined) database.delete("work", key).catch(failed);
    });
    database.events.on("emptied", () => {
      for (const entry of history.entries) this.put(entry).catch(this.failed);
    });
  }

  /** Takes in what earlier visits and other tabs have kept. */
  async load(): Promise<void> {
    const found: KeptEntry[] = [];
    for (const [key, value] of await this.database.entries("work")) {
      if (this.known.has(key)) continue;
      const entry = isKeptKey(key) ? readKeptRecord(value) : undefined;
      this.known.add(key);
      if (entry) this.keys.set(entry, key);
      found.push(...(entry ? [entry] : await this.migrate(key, value)));
    }
    if (found.length > 0) this.history.adopt(found);
  }

  private put(entry: KeptEntry, key = this.keys.get(entry) ?? keptKey()): Promise<void> {
    this.keys.set(entry, key);
    this.known.add(key);
    return this.database.put("work", key, keptRecord(entry));
  }

  /** The first release set work aside as a work record. That goes only once its entries are stored. */
  private async migrate(key: string, value: unknown): Promise<KeptEntry[]> {
    const record = readWorkRecord(value);
    if (!record || record.reason === AUTOSAVE) return [];
    const { savedAt, reason, ram } = record;
    const cause = Object.hasOwn(OLD_REASONS, reason) ? OLD_REASONS[reason] : "it was replaced";
    const entries = lostWork(record, NO_WORK, cause).map((kept, index) => {
      return { ...kept, ram, keptAt: savedAt + index, rank: savedAt + index };
    });
    try {
      await Promise.all(entries.map((entry) => this.put(entry, keptKey(`${key}-${entry.kind}`))));
      await this.database.delete("work", key);
    } catch (error) {
      this.failed(error);
    }
    return entries;
  }
}
