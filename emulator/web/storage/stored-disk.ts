import mitt, { type Emitter } from "mitt";
import type { Disk, FileEntry, WriteState } from "../../../firmware/board/board.ts";
import { ProgramError } from "../../../firmware/board/errors.ts";
import { MemoryDisk } from "../../machine/disks.ts";
import type { Database } from "./database.ts";
import { fileRecord, readFileRecord } from "./records.ts";

const CHANNEL = "monotron-disk";

type DiskEvents = {
  /** By this tab or by another. */
  change: undefined;
  /** A change could not be stored. It holds until the tab closes. */
  failure: unknown;
};

/** The user's disk in the page. The machine cannot wait, so files are read from memory and stored behind its back. */
export class StoredDisk implements Disk {
  readonly events: Emitter<DiskEvents> = mitt<DiskEvents>();
  readonly files = new MemoryDisk();
  /** Records that this release cannot read, by name. They are never replaced. */
  readonly unreadable = new Map<string, unknown>();
  /** The changes under way, each with its file's name. */
  private readonly writes = new Map<Promise<boolean>, string>();
  private readonly unstored = new Set<string>();
  private channel?: BroadcastChannel;

  /** Without a database it is a scratch disk, which touches nothing outside itself. */
  constructor(private readonly database?: Database) {}

  async load(): Promise<void> {
    if (!this.database) return;
    this.channel = new BroadcastChannel(CHANNEL);
    this.channel.onmessage = ({ data }): void => void this.reload(String(data));
    this.database.events.on("emptied", () => {
      for (const { name } of this.list()) this.write(name, this.read(name) ?? new Uint8Array());
    });
    for (const [name, value] of await this.database.entries("files")) this.take(name, value);
    this.events.emit("change");
  }

  /** Stops following other tabs. */
  close(): void {
    this.channel?.close();
  }

  read(name: string): Uint8Array | undefined {
    return this.files.read(name);
  }

  write(name: string, bytes: Uint8Array): void {
    if (this.unreadable.has(name)) throw new ProgramError(`${name} is stored in an unknown form: use another name`);
    this.files.write(name, bytes);
    this.database?.persist();
    this.track(name, this.database?.put("files", name, fileRecord(bytes)));
  }

  remove(name: string): boolean {
    if (!this.files.remove(name) && !this.unreadable.delete(name)) return false;
    this.track(name, this.database?.delete("files", name));
    return true;
  }

  list(): FileEntry[] {
    return this.files.list();
  }

  stateOf(name: string): WriteState {
    if ([...this.writes.values()].includes(name)) return "storing";
    return this.unstored.has(name) ? "failed" : "stored";
  }

  /** `game.mon` if no file has that name, or else `game 2.mon`, and so on. */
  freeName(name: string): string {
    let free = name;
    for (let number = 2; this.unreadable.has(free) || this.files.read(free); number++) {
      free = name.replace(/(\.[^./]*)?$/, (extension) => ` ${number}${extension}`);
    }
    return free;
  }

  /** Some file is in memory only, because storing it failed. */
  get hasUnstored(): boolean {
    return this.unstored.size > 0;
  }

  /** Waits for the writes under way. False if any file is not stored. */
  async stored(): Promise<boolean> {
    await Promise.all(this.writes.keys());
    return !this.hasUnstored;
  }

  private track(name: string, writing: Promise<void> | undefined): void {
    this.events.emit("change");
    if (!writing) return;
    const outcome = writing.then(
      () => {
        this.channel?.postMessage(name);
        return this.unstored.delete(name);
      },
      (error: unknown) => {
        this.unstored.add(name);
        this.events.emit("failure", error);
        return false;
      },
    );
    this.writes.set(outcome, name);
    void outcome.then(() => this.writes.delete(outcome));
  }

  private async reload(name: string): Promise<void> {
    try {
      await Promise.all(this.writes.keys());
      const value = await this.database?.get("files", name);
      // This tab's copy is the only one there is.
      if (this.unstored.has(name)) return;
      this.take(name, value);
      this.events.emit("change");
    } catch (error) {
      this.events.emit("failure", error);
    }
  }

  private take(name: string, value: unknown): void {
    const bytes = readFileRecord(value);
    this.unreadable.delete(name);
    if (bytes) this.files.write(name, bytes);
    else this.files.remove(name);
    if (!bytes && value !== undefined) this.unreadable.set(name, value);
  }
}
