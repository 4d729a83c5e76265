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
  private readonly checkpoints: Checkpoint[] = [];

  /** `counts` says which lines are counted. */
  constructor(
    private readonly machine: Machine,
    private readonly counts: (offset: number) => boolean,
  ) {}

  /** The first line that can be gone back to. */
  get earliest(): number {
    return this.checkpoints[0]?.count ?? Number.POSITIVE_INFINITY;
  }

  add(checkpoint: Checkpoint): void {
    if (this.checkpoints.push(checkpoint) * checkpoint.snapshot.ram.length > MOST_BYTES) this.checkpoints.shift();
  }

  /** The machine as it was at a line, which must not be before the earliest. What came later is forgotten. */
  returnTo(count: number): Snapshot {
    const { checkpoints } = this;
    checkpoints.length = checkpoints.findLastIndex((checkpoint) => checkpoint.count <= count) + 1;
    const { count: start, snapshot, files } = checkpoints[checkpoints.length - 1];
    const copy = copyOf(this.machine, snapshot, files);
    let reached = start;
    LINE_WATCHERS.set(copy.board, {
      sliceStarts(): void {},
      stopsAt: (offset) => this.counts(offset) && ++reached === count,
    });
    while (reached < count && copy.run(REPLAY_STEPS) === "fuel");
    return copy.snapshot();
  }
}
