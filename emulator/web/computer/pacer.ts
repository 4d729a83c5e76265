import { FRAMES_PER_SECOND } from "../../machine/clock.ts";

export const FRAME_MS = 1000 / FRAMES_PER_SECOND;
/** A longer gap between two refreshes means that the tab was away. That time is forgiven, not made up. */
export const LONGEST_GAP_MS = 250;
/** How far, in frames, the clock may lead or lag before it is put right. */
const SLACK = 0.75;
const JITTER = 0.1;

/** Turns the refreshes of a monitor, at any rate, into 60 frames a second. */
export class Pacer {
  private last?: number;
  private owed = 0;

  /** The next refresh starts afresh, with one frame. */
  restart(): void {
    this.last = undefined;
  }

  /** How many frames are due at the refresh that comes at this time. */
  framesDue(now: number): number {
    const gap = now - (this.last ?? Number.NEGATIVE_INFINITY);
    this.last = now;
    if (gap > LONGEST_GAP_MS) {
      this.owed = 0;
      return 1;
    }
    this.owed += gap / FRAME_MS;
    // Keeping to the monitor's own beat while it is nearly right stops jitter from dropping and doubling frames.
    const beat = Math.floor(gap / FRAME_MS + JITTER);
    const due = Math.abs(this.owed - beat) < SLACK ? beat : Math.max(Math.round(this.owed), 0);
    this.owed -= due;
    return due;
  }
}
