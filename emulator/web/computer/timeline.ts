// The machine's recent past. RAM is cut into pages, and a page that has not changed is shared with the moment before.
import { FRAMES_PER_SECOND } from "../../machine/clock.ts";
import type { Snapshot } from "../../machine/machine.ts";

export const TIMELINE_FRAMES = 60 * FRAMES_PER_SECOND;
const TIMELINE_BYTES = 64 * 1024 * 1024;
/** By the host's clock too, because a key that is held down counts for more frames than it takes. */
const LEAST_MS = 30_000;
const PAGES = 64;
const WORD = Int32Array.BYTES_PER_ELEMENT;
const BYTES_PER_KEY = 8;
/** A generous figure for the host's own cost of a moment: its objects and its table of pages. */
const BYTES_PER_MOMENT = 2048;

interface Page {
  readonly bytes: Uint8Array;
  users: number;
}

interface Moment {
  /** Counts only the frames in which the machine did something. */
  readonly frame: number;
  /** The host's time, in milliseconds. */
  readonly time: number;
  readonly pages: readonly Page[];
  readonly devices: Omit<Snapshot, "ram">;
}

export class Timeline {
  private moments: Moment[] = [];
  private held = 0;

  constructor(private readonly maxBytes = TIMELINE_BYTES) {}

  get length(): number {
    return this.moments.length;
  }

  /** The host memory in use. */
  get bytes(): number {
    return this.held;
  }

  timeAt(index: number): number {
    return this.moments[index].time;
  }

  /** All snapshots must be of one RAM size. */
  add({ ram, ...devices }: Snapshot, frame: number, time: number): void {
    const pageSize = Math.ceil(ram.length / PAGES / WORD) * WORD;
    const before = this.moments.at(-1)?.pages ?? [];
    const pages = Array.from({ length: Math.ceil(ram.length / pageSize) }, (_, index) => {
      const bytes = ram.subarray(index * pageSize, (index + 1) * pageSize);
      return before[index] && isSame(before[index].bytes, bytes) ? before[index] : { bytes: bytes.slice(), users: 0 };
    });
    for (const page of pages) if (page.users++ === 0) this.held += page.bytes.length;
    this.held += overheadOf(devices);
    this.moments.push({ frame, time, pages, devices });

    const isOld = (moment: Moment): boolean =>
      frame - moment.frame >= TIMELINE_FRAMES && time - moment.time >= LEAST_MS;
    while (this.length > 1 && isOld(this.moments[1])) this.remove(0);
    while (this.held > this.maxBytes && this.length > 1) this.remove(this.mostCrowded());
  }

  snapshotAt(index: number): Snapshot {
    const { pages, devices } = this.moments[index];
    const ram = new Uint8Array(pages.reduce((sum, page) => sum + page.bytes.length, 0));
    for (const [number, page] of pages.entries()) ram.set(page.bytes, number * pages[0].bytes.length);
    return { ram, ...devices };
  }

  /** Keeps the first `length` moments. */
  truncate(length: number): void {
    while (this.length > length) this.remove(this.length - 1);
  }

  /** The moment that would be missed least. Thinning the middle keeps the reach of the timeline. */
  private mostCrowded(): number {
    let crowded = 0;
    let leastGap = Number.POSITIVE_INFINITY;
    for (let index = 1; index < this.length - 1; index++) {
      const gap = this.moments[index + 1].frame - this.moments[index - 1].frame;
      if (gap < leastGap) [crowded, leastGap] = [index, gap];
    }
    return crowded;
  }

  private remove(index: number): void {
    const [{ pages, devices }] = this.moments.splice(index, 1);
    for (const page of pages) if (--page.users === 0) this.held -= page.bytes.length;
    this.held -= overheadOf(devices);
  }
}

function overheadOf({ keyboard }: Moment["devices"]): number {
  return BYTES_PER_MOMENT + keyboard.held.length * BYTES_PER_KEY;
}

function isSame(a: Uint8Array, b: Uint8Array): boolean {
  const words = Math.floor(a.length / WORD);
  const wordsA = new Int32Array(a.buffer, a.byteOffset, words);
  const wordsB = new Int32Array(b.buffer, b.byteOffset, words);
  for (let index = 0; index < words; index++) if (wordsA[index] !== wordsB[index]) return false;
  for (let index = words * WORD; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
