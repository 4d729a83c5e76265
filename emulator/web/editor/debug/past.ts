// Every line that a run has reached, to go back to. RAM is the truth, and within a slice nothing outside affects it:
// so one copy of the machine in each slice is enough, and a scratch machine works out the lines that came after it.
import { LINE_WATCHERS } from "../../../../firmware/monotronian/debugger/watcher.ts";
import { MemoryDisk } from "../../../machine/disks.ts";
import { Machine, type Snapshot } from "../../../machine/machine.ts";

const MOST_BYTES = 128 * 1024 * 1024;
const REPLAY_STEPS = 100_000;

export type Files = Record<string, Uint8Array>;

export interface Checkpoint {
  /** How many lines had been reached, this one included. */
  readonly count: number;
  readonly line: number;
  readonly snapshot: Snapshot;
  /** A program may read a file and then write over it. */
  readonly files: Files;
}

/** A machine like the original, which nobody sees or hears. */
export function copyOf({ board, ram }: Machine, snapshot: Snapshot, files: Files = {}): Machine {
  const copy = new Machine({ ...board.settings, ram: ram.programSize, disk: new MemoryDisk(files) });
  copy.restore(snapshot);
  return copy;
}

export class Past {
  /** Each with the lines that were reached before the next, so that a search need not replay them all. */
  private readonly checkpoints: (Checkpoint & { readonly reached: Set<number> })[] = [];

  /** Lines that have no number are not counted. */
  constructor(
    private readonly machine: Machine,
    private readonly lineAt: (offset: number) => number | undefined,
  ) {}

  /** The first line that can be gone back to. */
  get earliest(): number {
    return this.checkpoints[0]?.count ?? Number.POSITIVE_INFINITY;
  }

  add(checkpoint: Checkpoint): void {
    const kept = this.checkpoints.push({ ...checkpoint, reached: new Set() });
    if (kept * checkpoint.snapshot.ram.length > MOST_BYTES) this.checkpoints.shift();
  }

  reach(line: number): void {
    this.checkpoints[this.checkpoints.length - 1].reached.add(line);
  }

  /** The last count, up to `latest`, at which one of these lines was reached; else the earliest. */
  lastAt(lines: ReadonlySet<number>, latest: number): number {
    let end = latest;
    for (const checkpoint of this.checkpoints.toReversed()) {
      if (checkpoint.count > end) continue;
      let found: number | undefined;
      const note = (line: number, count: number): void => {
        if (lines.has(line)) found = count;
      };
      if ([...lines].some((line) => checkpoint.reached.has(line))) this.replay(checkpoint, end, note);
      if (found !== undefined) return found;
      end = checkpoint.count - 1;
    }
    return this.earliest;
  }

  /** The machine as it was at a line, which must not be before the earliest. What came later is forgotten. */
  returnTo(count: number): Snapshot {
    const { checkpoints } = this;
    checkpoints.length = checkpoints.findLastIndex((checkpoint) => checkpoint.count <= count) + 1;
    return this.replay(checkpoints[checkpoints.length - 1], count).snapshot();
  }

  private replay(from: Checkpoint, end: number, onLine?: (line: number, count: number) => void): Machine {
    const copy = copyOf(this.machine, from.snapshot, from.files);
    let { count } = from;
    onLine?.(from.line, count);
    const stopsAt = (offset: number): boolean => {
      const line = this.lineAt(offset);
      if (line === undefined) return false;
      count++;
      onLine?.(line, count);
      return count === end;
    };
    LINE_WATCHERS.set(copy.board, { sliceStarts(): void {}, stopsAt });
    while (count < end && copy.run(REPLAY_STEPS) === "fuel");
    return copy;
  }
}
