import type { Machine, Stop } from "../../machine/machine.ts";
import { FRAME_MS, LONGEST_GAP_MS, Pacer } from "./pacer.ts";
import type { Scheduler } from "./scheduler.ts";

export const PERIOD_STEPS_PER_FRAME = 250;
const STEPS_PER_FRAME = { turbo: Number.POSITIVE_INFINITY, period: PERIOD_STEPS_PER_FRAME };
const STEPS_PER_SLICE = 20_000;
/** The longest that the machine keeps the thread before the page gets a turn. */
const BURST_MS = 4;

export type Speed = keyof typeof STEPS_PER_FRAME;

export function isSpeed(value: unknown): value is Speed {
  return typeof value === "string" && Object.hasOwn(STEPS_PER_FRAME, value);
}

export interface LoopHooks {
  /** Called between slices. */
  afterSlice(): void;
  /** Called at a refresh, when the machine may have changed since the last call. */
  afterFrame(): void;
}

/** Runs a machine in short bursts against a 60 Hz clock. While it waits for a key, nothing is scheduled at all. */
export class RunLoop {
  speed: Speed = "turbo";
  private isPaused = true;
  private stop: Stop = "fuel";
  private readonly pacer = new Pacer();
  private stepsLeft = 0;
  private refreshAsked = false;
  private burstAsked = false;
  private lastAwake = 0;
  private asleepSince?: number;

  constructor(
    private readonly machine: () => Machine,
    private readonly hooks: LoopHooks,
    private readonly scheduler: Scheduler,
  ) {}

  get paused(): boolean {
    return this.isPaused;
  }

  /** Nothing will happen until a key comes. */
  get idle(): boolean {
    return this.stop === "key" || this.stop === "ended";
  }

  pause(): void {
    this.isPaused = true;
    this.asleepSince = undefined;
    this.askForRefresh();
  }

  resume(): void {
    this.isPaused = false;
    this.pacer.restart();
    this.wake();
  }

  /** Pauses, and takes some steps. The clock is moved on through any wait. */
  step(count = 1): void {
    this.pause();
    const machine = this.machine();
    const target = machine.steps + count;
    const deadline = this.scheduler.now() + LONGEST_GAP_MS;
    do {
      if (this.stop === "frame") machine.tick();
      this.slice(target - machine.steps);
    } while (!this.idle && machine.steps < target && this.scheduler.now() < deadline);
  }

  /** Something has happened to the machine from outside, such as a key. */
  wake(): void {
    this.lastAwake = this.scheduler.now();
    if (this.asleepSince !== undefined) {
      // The clock ran on while the machine waited for the key.
      this.machine().tick(Math.floor((this.lastAwake - this.asleepSince) / FRAME_MS));
      this.asleepSince = undefined;
      this.pacer.restart();
    }
    this.stop = "fuel";
    this.askForRefresh();
    this.askForBurst();
  }

  /** The machine has been swapped or restored, so the time that the last one slept is not its own. */
  machineChanged(): void {
    this.asleepSince = undefined;
    this.wake();
  }

  private get hasWork(): boolean {
    return this.stop === "fuel" || this.stop === "poll";
  }

  private refresh(now: number): void {
    this.refreshAsked = false;
    this.lastAwake = this.scheduler.now();
    const due = this.isPaused ? 0 : this.pacer.framesDue(now);
    for (let frame = 0; frame < due; frame++) {
      this.machine().tick();
      this.stepsLeft = STEPS_PER_FRAME[this.speed];
      if (this.stop === "frame") this.stop = "fuel";
      this.burst(BURST_MS / due);
    }
    if (!this.isPaused && this.idle) this.asleepSince = this.scheduler.now();
    else if (!this.isPaused) this.askForRefresh();
    this.askForBurst();
    if (due > 0 || this.idle || this.isPaused) this.hooks.afterFrame();
  }

  private get mayRun(): boolean {
    return !this.isPaused && this.hasWork && this.stepsLeft > 0;
  }

  private burst(milliseconds: number): void {
    const deadline = this.scheduler.now() + milliseconds;
    while (this.mayRun) {
      this.slice(Math.min(this.stepsLeft, STEPS_PER_SLICE));
      if (this.scheduler.now() >= deadline) return;
    }
  }

  private slice(fuel: number): void {
    const machine = this.machine();
    const before = machine.steps;
    this.stop = machine.run(fuel);
    this.stepsLeft -= machine.steps - before;
    this.hooks.afterSlice();
  }

  private askForRefresh(): void {
    if (this.refreshAsked) return;
    this.refreshAsked = true;
    this.scheduler.atRefresh((now) => this.refresh(now));
  }

  /** Uses the time between refreshes, for as long as they keep coming. */
  private askForBurst(): void {
    if (this.burstAsked || !this.mayRun || this.scheduler.now() - this.lastAwake > LONGEST_GAP_MS) return;
    this.burstAsked = true;
    this.scheduler.soon(() => {
      this.burstAsked = false;
      this.burst(BURST_MS);
      this.askForBurst();
    });
  }
}
