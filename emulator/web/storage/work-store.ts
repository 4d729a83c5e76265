// Programs that were in the machine: each tab's autosave.
// A tab writes only the autosave whose lock it holds, or a new one, so no tab can write over another's.
import mitt, { type Emitter } from "mitt";
import type { Database } from "./database.ts";
import { AUTOSAVE, isKeptKey, newKey, readKeptRecord, readWorkRecord, type WorkRecord } from "./records.ts";

const MAX_AUTOSAVES = 50;
const LOCK_PREFIX = "monotron-work-";
const TAB_KEY = "monotron-autosave";
/** After a reload, the old page's lock takes a moment to go. */
const RELOAD_WAIT_MS = 1000;

export interface StoredWork {
  key: string;
  value: unknown;
  /** Absent when the value cannot be read. */
  record?: WorkRecord;
}

export interface Opened {
  /** The work to carry on with. */
  record?: WorkRecord;
  /** Another tab is working on it, so this one has a copy. */
  inOtherTab: boolean;
  unreadable: StoredWork[];
}

export class WorkStore {
  readonly events: Emitter<{ change: undefined }> = mitt<{ change: undefined }>();
  private key?: string;
  private unlock?: () => void;

  constructor(private readonly database: Database) {}

  /** Finds this tab's own autosave after a reload, or else the latest. */
  async open(): Promise<Opened> {
    const all = await this.all();
    const unreadable = all.filter(({ record }) => !record);
    const autosaves = all.filter(({ record }) => record?.reason === AUTOSAVE);
    const own = autosaves.find(({ key }) => key === tabMemory()?.getItem(TAB_KEY));
    const chosen = own ?? autosaves.at(0);
    if (!chosen) return { inOtherTab: false, unreadable };
    const lock = await this.lock(chosen.key, own !== undefined);
    if (lock !== "held") return { record: chosen.record, inOtherTab: lock === "taken", unreadable };
    this.adopt(chosen.key);
    // Its last owner may have written once more before letting go.
    const record = readWorkRecord(await this.database.get("work", chosen.key)) ?? chosen.record;
    return { record, inOtherTab: false, unreadable };
  }

  autosave(record: WorkRecord): Promise<void> {
    if (this.key !== undefined) return this.database.put("work", this.key, record);
    const key = newKey();
    this.adopt(key);
    void this.lock(key, false);
    return this.database.put("work", key, record).then(() => this.prune());
  }

  /** Leaves the autosave as it stands, among the earlier work. The next one gets a new place. */
  leaveAutosave(): void {
    this.unlock?.();
    this.key = undefined;
    this.events.emit("change");
  }

  /** All but this tab's autosave, newest first. */
  async earlier(): Promise<StoredWork[]> {
    return (await this.all()).filter(({ key }) => key !== this.key);
  }

  async remove(key: string): Promise<void> {
    await this.database.delete("work", key);
    this.events.emit("change");
  }

  /** Drops repeats and the oldest, but nothing unreadable, and no open tab's autosave. */
  private async prune(): Promise<void> {
    const locks = await navigator.locks?.query();
    const inUse = new Set(locks?.held?.map(({ name }) => name));
    const kept = new Set<string>();
    for (const { key, record } of await this.earlier()) {
      if (!record || inUse.has(LOCK_PREFIX + key)) continue;
      const content = JSON.stringify([record.program, record.draft, record.guest]);
      if (kept.has(content) || kept.size === MAX_AUTOSAVES) await this.database.delete("work", key);
      else kept.add(content);
    }
    this.events.emit("change");
  }

  private async all(): Promise<StoredWork[]> {
    const entries = await this.database.entries("work");
    return entries
      .filter(([key, value]) => !(isKeptKey(key) && readKeptRecord(value)))
      .map(([key, value]) => ({ key, value, record: readWorkRecord(value) }))
      .sort((a, b) => (b.record?.savedAt ?? 0) - (a.record?.savedAt ?? 0));
  }

  private adopt(key: string): void {
    this.key = key;
    try {
      tabMemory()?.setItem(TAB_KEY, key);
    } catch {
      // A reload then finds the latest autosave, which is nearly always this one.
    }
  }

  /** Browsers have no locks for a page that came over plain HTTP from another host. */
  private lock(key: string, wait: boolean): Promise<"held" | "taken" | "unavailable"> {
    if (!navigator.locks) return Promise.resolve("unavailable");
    const options = wait ? { signal: AbortSignal.timeout(RELOAD_WAIT_MS) } : { ifAvailable: true };
    return new Promise((resolve) => {
      const hold = (lock: Lock | null): Promise<void> | undefined => {
        resolve(lock ? "held" : "taken");
        if (!lock) return undefined;
        return new Promise((release) => {
          this.unlock = release;
        });
      };
      navigator.locks.request(LOCK_PREFIX + key, options, hold).catch(() => resolve("taken"));
    });
  }
}

function tabMemory(): Storage | undefined {
  try {
    return sessionStorage;
  } catch {
    return undefined;
  }
}
