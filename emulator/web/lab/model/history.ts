// The use of program RAM over time.
import type { Usage } from "../../../../firmware/memory/regions.ts";
import { liveBytes } from "./reading.ts";

export const MAX_SAMPLES = 300;

/** Plain data, so that it can be posted from a worker. */
export interface Sample {
  readonly steps: number;
  readonly usage: readonly Usage[];
  /** Since the sample before. */
  readonly collections: number;
}

export interface Mark {
  readonly bytes: number;
  /** The sample that it falls on; negative once that has scrolled away. */
  readonly sample: number;
}

/** What a chart is drawn from. */
export interface Plot {
  readonly samples: readonly Sample[];
  readonly peak?: Mark;
  /** A peak that was only seen in a sample may have been passed between two. */
  readonly peakName: "peak" | "peak seen";
  readonly collections: number;
}

/** The latest samples of a running machine. Time stands still while nothing changes. */
export class History implements Plot {
  readonly peakName = "peak seen";
  samples: Sample[] = [];
  peak?: Mark;
  collections = 0;
  private unsampled = 0;

  clear(): void {
    this.samples = [];
    this.peak = undefined;
    this.collections = this.unsampled = 0;
  }

  collected(): void {
    this.collections++;
    this.unsampled++;
  }

  add(steps: number, usage: readonly Usage[]): void {
    this.forgetAfter(steps);
    const last = this.samples.at(-1);
    const isSame = last?.steps === steps && JSON.stringify(last.usage) === JSON.stringify(usage);
    if (isSame && this.unsampled === 0) return;
    this.samples.push({ steps, usage, collections: this.unsampled });
    this.unsampled = 0;
    this.notePeak(this.samples.length - 1);
    if (this.samples.length <= MAX_SAMPLES) return;
    this.samples.shift();
    if (this.peak) this.peak = { ...this.peak, sample: this.peak.sample - 1 };
  }

  get lastSteps(): number {
    return this.samples.at(-1)?.steps ?? 0;
  }

  /** The machine was rewound, and has gone on from there. */
  forgetAfter(steps: number): void {
    if (steps >= this.lastSteps) return;
    const kept = this.samples.filter((sample) => sample.steps <= steps);
    for (const { collections } of this.samples.slice(kept.length)) this.collections -= collections;
    this.samples = kept;
    if (this.peak && this.peak.sample < kept.length) return;
    this.peak = undefined;
    for (const index of kept.keys()) this.notePeak(index);
  }

  private notePeak(sample: number): void {
    const bytes = liveBytes(this.samples[sample].usage);
    if (bytes > (this.peak?.bytes ?? 0)) this.peak = { bytes, sample };
  }
}
