// Estimates the least RAM in one run. In a large RAM, nearly all the room is withheld from the heap, and is given out
// only as each request would be refused. What has been given by the end is what the program needs.
//
// A heap that tight collects all the time. When that has cost too much it is given slack, and a peak may be missed. So
// the figure is never too high, but only real runs can confirm it.

/** In the units of `Fuel.work`: what collections may cost, at first and for each step. */
const FIRST_ALLOWANCE = 8_000_000;
const ALLOWANCE_PER_STEP = 0.25;
const LEAST_SLACK = 32;
/** Of what has been given out in this run. */
const SLACK_SHARE = 32;

export class Gauge {
  /** The most that the program has been seen to need. */
  least: number;
  /** The steps so far, for the host to keep up to date. */
  steps = 0;
  /** The need was still growing when last seen, with slack to hide how far. */
  isStillGrowing = false;
  /** Of the room, as the program sees it. */
  given: number;
  private spent = 0;

  /** `known` is a need that an earlier run has shown. */
  constructor(private readonly known = 0) {
    this.least = this.given = known;
  }

  /** It has slack, and can afford to do without. */
  get wouldTighten(): boolean {
    return this.given > this.least && this.spent * 2 < this.allowance;
  }

  /** After a collection of that cost has found this need. Sets `given`, up to `room`. */
  settle(need: number, cost: number, room: number): void {
    const hadSlack = this.given > this.least;
    if (need > this.least) this.isStillGrowing = hadSlack;
    this.least = Math.max(this.least, need);
    if (this.wouldTighten) this.given = this.least;
    this.spent += cost;
    const slack = this.spent > this.allowance ? LEAST_SLACK + Math.floor((this.given - this.known) / SLACK_SHARE) : 0;
    this.given = Math.min(Math.max(this.given, this.least) + slack, room);
  }

  private get allowance(): number {
    return FIRST_ALLOWANCE + this.steps * ALLOWANCE_PER_STEP;
  }
}
