import mitt, { type Emitter } from "mitt";
import { KEPT_KINDS, type Kept, type UndoRecord } from "../../firmware/board/records.ts";
import { sameBytes } from "../../firmware/text/checksum.ts";
import { isRamSize } from "./ram-size.ts";

export const MOST_KEPT = 100;
export const MOST_KEPT_BYTES = 16 * 1024 * 1024;
const DATA_FILE = /\.dat$/i;
const WRITTEN_BY_PROGRAM = "a program wrote to it";

export interface KeptEntry extends Kept {
  /** Milliseconds since 1970. The oldest is the first to go. */
  readonly keptAt: number;
  /** `undo` takes the highest first. */
  readonly rank: number;
}

/** The record of replaced text. It may outlast a machine, and a host may store it. */
export class UndoHistory implements UndoRecord {
  readonly events: Emitter<{ added: KeptEntry; removed: KeptEntry; change: undefined }> = mitt();
  entries: readonly KeptEntry[] = [];
  private readonly dataFiles = new Set<string>();

  keep(kept: Kept, turn: "next" | "last" = "next"): KeptEntry {
    const keptAt = Math.max(Date.now(), ...this.entries.map((entry) => entry.keptAt + 1));
    const rank = turn === "next" ? keptAt : -keptAt;
    // The same text is kept once, at the earlier of its two turns.
    const twin = this.entries.find((entry) => isSame(entry, kept));
    const entry = { ...kept, keptAt, rank: Math.max(rank, twin?.rank ?? rank) };
    if (twin) this.remove(twin);
    this.events.emit("added", entry);
    this.adopt([entry]);
    return entry;
  }

  remove(kept: Kept): void {
    const entry = this.entries.find((each) => each === kept);
    if (!entry) return;
    this.entries = this.entries.filter((each) => each !== entry);
    this.events.emit("removed", entry);
    this.events.emit("change");
  }

  /** Takes in entries that were stored. */
  adopt(entries: readonly KeptEntry[]): void {
    this.entries = [...this.entries, ...entries].sort((a, b) => b.rank - a.rank);
    const isData = ({ cause }: Kept): number => Number(cause === WRITTEN_BY_PROGRAM);
    const byWorth = this.entries.toSorted((a, b) => isData(a) - isData(b) || b.keptAt - a.keptAt);
    let total = 0;
    for (const [index, entry] of byWorth.entries()) {
      total += entry.bytes.length;
      if (index >= MOST_KEPT || (index > 0 && total > MOST_KEPT_BYTES)) this.remove(entry);
    }
    this.events.emit("change");
  }

  /** Programs write their data files again and again, so only what one first held is kept, and behind all else. */
  beforeWriting(name: string, read: () => Uint8Array | undefined): void {
    if (!DATA_FILE.test(name) || this.dataFiles.has(name)) return;
    const bytes = read();
    this.dataFiles.add(name);
    const kept = bytes && ({ kind: "file", name, cause: WRITTEN_BY_PROGRAM, bytes } as const);
    if (kept && !this.entries.some((entry) => isSame(entry, kept))) this.keep(kept, "last");
  }
}

function isSame(a: Kept, b: Kept): boolean {
  return a.kind === b.kind && a.name === b.name && sameBytes(a.bytes, b.bytes);
}

/** A stored entry's fields, checked. Undefined when they are damaged. */
export function readKeptEntry(fields: Record<string, unknown>): KeptEntry | undefined {
  const { name, cause, bytes, place, ram, keptAt, rank } = fields;
  const kind = KEPT_KINDS.find((each) => each === fields.kind);
  if (!kind || typeof name !== "string" || typeof cause !== "string" || !(bytes instanceof Uint8Array))
    return undefined;
  if (typeof keptAt !== "number" || typeof rank !== "number") return undefined;
  const optional = {
    ...(typeof place === "number" && { place }),
    ...(typeof ram === "number" && isRamSize(ram) && { ram }),
  };
  return { kind, name, cause, bytes, keptAt, rank, ...optional };
}
