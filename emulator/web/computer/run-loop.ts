import { MAX_FUEL } from "../../../firmware/board/fuel.ts";
import type { Machine, Stop } from "../../machine/machine.ts";
import { FRAME_MS, LONGEST_GAP_MS, Pacer } from "./pacer.ts";
import type { Scheduler } from "./scheduler.ts";

export const PERIOD_STEPS_PER_FRAME = 250;
/** For each frame, in steps. */
const SHARES = { turbo: Number.POSITIVE_INFINITY, period: PERIOD_STEPS_PER_FRAME };
const STEPS_PER_SLICE = 20_000;
/** The longest that the machine keeps the thread before the page gets a turn. */
const BURST_MS = 4;

export type Speed = keyof typeof SHARES;

export function isSpeed(value: unknown): value is Speed {
  return typeof value === "string" && Object.hasOwn(SHARES, value);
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
  /** What is left for this frame. Machine code spends it by its cycles, not its steps. */
  private share = 0;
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

  /** Pauses, and runs so many instructions of machine code. */
  stepInstructions(count: number): void {
    this.pause();
    const machine = this.machine();
    const deadline = this.scheduler.now() + LONGEST_GAP_MS;
    for (let done = 0; done < count && machine.firmware.machineCode && this.scheduler.now() < deadline; ) {
      if (this.stop === "frame") machine.tick();
      this.slice(STEPS_PER_SLICE, 1);
      if (this.idle) return;
      if (machine.firmware.system.fuel.cycles < 1) done++;
    }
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
      this.share = SHARES[this.speed];
      if (this.stop === "frame") this.stop = "fuel";
      this.burst(BURST_MS / due);
    }
    if (!this.isPaused && this.idle) this.asleepSince = this.scheduler.now();
    else if (!this.isPaused) this.askForRefresh();
    this.askForBurst();
    if (due > 0 || this.idle || this.isPaused) this.hooks.afterFrame();
  }

  private get mayRun(): boolean {
    return !this.isPaused && this.hasWork && this.share > 0;
  }

  private burst(milliseconds: number): void {
    const deadline = this.scheduler.now() + milliseconds;
    while (this.mayRun) {
      this.spendShare();
      if (this.scheduler.now() >= deadline) return;
    }
  }

  private spendShare(): void {
    const machine = this.machine();
    const { steps, firmware } = machine;
    const cyclesPerStep = (firmware.machineCode?.cyclesPerFrame ?? 0) / PERIOD_STEPS_PER_FRAME;
    if (cyclesPerStep === 0) {
      this.slice(Math.min(Math.ceil(this.share), STEPS_PER_SLICE));
      this.share -= machine.steps - steps;
    } else {
      const cycles = Math.min(Math.ceil(this.share * cyclesPerStep), MAX_FUEL);
      this.slice(STEPS_PER_SLICE, cycles);
      this.share -= (cycles - firmware.system.fuel.cycles) / cyclesPerStep;
    }
  }

  private slice(fuel: number, cycles?: number): void {
    this.stop = this.machine().run(fuel, cycles);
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
