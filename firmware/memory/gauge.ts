// Estimates the least RAM in one run. In a large RAM, nearly all the room is withheld from the heap, and is given out
// only as each request would be refused. What has been given by the end is what the program needs.
//
// A heap that tight collects all the time. When that has cost too much it is given slack, and a peak may be missed. So
// the figure is never too high, but only real runs can confirm it. Most programs meet their peak early, so where such a
// run would not cost much, the estimate ends there.

/** In the units of `Fuel.work`: what collections may cost, at first and for each step. */
const GROWING = { atFirst: 8_000_000, perStep: 1 };
const STEADY = { atFirst: 4_000_000, perStep: 1 };
/** Beyond this much for each step, a run that just fits is so slow that it should not be tried on a guess. */
const MOST_COST_TO_TRY = 40;
/** A steady heap that overspends is mostly at its peak, so a look now and then is enough. */
const SHORT_LOOK = 2_000_000;
const RESTING_SLACK = 16_384;
const LEAST_SLACK = 32;
/** Of the growth in this run. */
const SLACK_SHARE = 32;

/** Earns with each step, and can be spent but not overdrawn. */
class Allowance {
  private steps = 0;

  constructor(
    public left: number,
    private readonly perStep: number,
  ) {}

  earn(steps: number): void {
    this.left += (steps - this.steps) * this.perStep;
    this.steps = steps;
  }

  /** False if that used it up. */
  spend(cost: number): boolean {
    this.left = Math.max(this.left - cost, 0);
    return this.left > 0;
  }
}

export class Gauge {
  /** The most that the program has been seen to need. */
  least: number;
  /** The most that it has been given, and so can have needed. */
  most: number;
  /** The need was still growing when last seen, with slack to hide how far. */
  isStillGrowing = false;
  /** Of the room, as the program sees it. */
  given: number;
  private readonly growing = new Allowance(GROWING.atFirst, GROWING.perStep);
  private readonly steady: Allowance;
  /** Since the steady allowance ran out. */
  private isResting = false;
  private steps = 0;
  /** Since the need last grew, and until it rests: the steps taken, and what collections have cost. */
  private readonly plateau = { steps: 0, cost: 0 };

  /** `known` is a need that an earlier run has shown. A patient gauge gives slack only to a heap that is growing. */
  constructor(
    private readonly known: number,
    isPatient: boolean,
  ) {
    this.steady = new Allowance(isPatient ? Number.POSITIVE_INFINITY : STEADY.atFirst, STEADY.perStep);
    this.least = this.most = this.given = known;
  }

  get hasSlack(): boolean {
    return this.given > this.least;
  }

  /** It has slack, and can afford to do without. */
  get wouldTighten(): boolean {
    return this.isResting && this.steady.left > SHORT_LOOK;
  }

  /** The rest of the run would only be glanced at, and a real run at this estimate is the better use of the time. */
  get hasSeenEnough(): boolean {
    return this.isResting && this.plateau.cost < this.plateau.steps * MOST_COST_TO_TRY;
  }

  /** For the host to call between slices. */
  reach(steps: number): void {
    if (!this.isResting) this.plateau.steps += steps - this.steps;
    this.steps = steps;
    this.growing.earn(steps);
    this.steady.earn(steps);
  }

  /** After a collection of that cost has found this need. Sets `given`, up to `room`. */
  settle(need: number, cost: number, room: number): void {
    const slack = need > this.least ? this.grow(need, cost) : this.stay(cost);
    this.given = Math.min(this.least + slack, room);
    this.most = Math.max(this.most, this.given);
  }

  /** Gives the slack. */
  private grow(need: number, cost: number): number {
    const isAffordable = this.growing.spend(cost);
    this.isStillGrowing = this.hasSlack || !isAffordable;
    this.isResting = false;
    this.least = need;
    this.plateau.steps = this.plateau.cost = 0;
    return isAffordable ? 0 : LEAST_SLACK + Math.floor((need - this.known) / SLACK_SHARE);
  }

  /** Gives the slack. */
  private stay(cost: number): number {
    if (!this.isResting) this.plateau.cost += cost;
    if (this.wouldTighten || !this.isResting) this.isResting = !this.steady.spend(cost);
    return this.isResting ? this.least * 2 + RESTING_SLACK : 0;
  }
}
