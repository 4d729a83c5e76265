// Tells an application that polls because it waits for a key from one that polls as it works, and would drop the key.
//
// While nothing is printed, a checksum of its memory and registers is taken at every so many polls: the stride. The
// checksum is linear, so if all that changes is some counters, it drifts by the same amount each time. Strides are
// tried in turn, as the loop may take several polls to come round. A wait that has led to a key is known by its drift
// from then on, and makes other polling less likely to be one. In the end, any long silence counts as a wait.
import type { System } from "../../../firmware/guest.ts";
import { CORE, FLOAT, LR, SP } from "../core/registers.ts";
import { IMAGE_ADDRESS } from "../image.ts";
import type { Memory } from "../memory.ts";
import { R } from "../state.ts";

/** How sure it is that the application does nothing but wait. */
export enum Waiting {
  No,
  /** Enough to offer a key. */
  Likely,
  /** Enough to end the run, if no key can come. */
  Sure,
  /** Only a key can change anything at all. */
  Stuck,
}

/** What else it has asked about in this silence. */
export enum Watches {
  Nothing,
  FramesOrJoystick,
  /** It may be timing a pause, which will end with no key. */
  Calendar,
}

const FIRST_STRIDE = 16;
const STRIDES = 32;
/** Longer than a byte can count without wrapping round, as a BASIC's loop variable would. */
const STEADY_SAMPLES = 300;
/** In polls. For this long, the stride of the wait that is known is the only one tried. */
const FIRST_TRY = 512;
const LONG_SILENCE = 2 ** 16;
const SILENT_FRAMES = 128;
/** Ending a run, or doubting a known way to wait, takes so many times the evidence. */
const CAUTION = 16;
const LONGEST_SILENCE = LONG_SILENCE * CAUTION * 4;
const CHECKSUM_FACTOR = 0x01000193;
/** A callback may change the others, so nothing lasts in them. */
const KEPT_REGISTERS = [...CORE.slice(4, 12), SP, LR, ...FLOAT.slice(16)];

export class WaitWatcher {
  private readonly words: Int32Array;

  constructor(
    private readonly system: System,
    private readonly memory: Memory,
  ) {
    this.words = system.ram.words;
  }

  get verdict(): Waiting {
    const { words } = this;
    const [samples, drift, knownStride] = [words[R.samples], words[R.drift], words[R.knownStride]];
    const isStill = samples >= 3 && drift === 0;
    const isKnown = samples >= 2 && drift === words[R.knownDrift] && words[R.stride] === knownStride;
    if (isStill && words[R.watches] === Watches.Nothing) return Waiting.Stuck;
    if ((isStill || isKnown) && words[R.watches] !== Watches.Calendar) return Waiting.Sure;
    // One that is known to wait with nothing changing is at work if something counts: it may be a FOR loop.
    const mayDrift = knownStride === 0 || words[R.knownDrift] !== 0;
    const evidence = Math.max(
      mayDrift ? samples / STEADY_SAMPLES : 0,
      samples >= 2 ? words[R.quiet] / (LONG_SILENCE * (knownStride === 0 ? 1 : CAUTION)) : 0,
      words[R.quietFrames] / SILENT_FRAMES,
    );
    if (evidence >= CAUTION || words[R.quiet] === LONGEST_SILENCE) return Waiting.Sure;
    return evidence >= 1 || isStill || isKnown ? Waiting.Likely : Waiting.No;
  }

  /** A checksum was taken at the last poll. */
  get hasJustLooked(): boolean {
    return this.words[R.untilSample] === this.words[R.stride];
  }

  /** It has printed, or has taken a key. */
  restart(): void {
    const { words } = this;
    words[R.quiet] = words[R.quietFrames] = words[R.samples] = words[R.watches] = 0;
    words[R.untilSample] = words[R.stride] = words[R.knownStride] || FIRST_STRIDE;
  }

  /** It was waiting, and is offered a key. */
  learn(): void {
    const { words } = this;
    if (words[R.samples] < 2) return;
    words[R.knownStride] = words[R.stride];
    words[R.knownDrift] = words[R.drift];
  }

  /** It has called `readc` without asking first. */
  learnThatItBlocks(): void {
    this.words[R.knownStride] ||= FIRST_STRIDE;
  }

  lookedAt(what: Watches): void {
    this.words[R.watches] = Math.max(this.words[R.watches], what);
  }

  /** A whole stride of frames for each key would make a paste crawl, so the next poll takes a checksum. */
  waitedForFrame(): void {
    this.lookedAt(Watches.FramesOrJoystick);
    this.words[R.untilSample] = 1;
    if (this.words[R.quiet] > 0) this.count(R.quietFrames, SILENT_FRAMES * CAUTION);
  }

  polled(): void {
    const { words } = this;
    this.count(R.quiet, LONGEST_SILENCE);
    if (--words[R.untilSample] > 0) return;
    const checksum = this.checksum();
    const drift = (checksum - words[R.checksum]) | 0;
    if (words[R.samples] >= 2 && drift !== words[R.drift]) {
      if (words[R.quiet] > FIRST_TRY)
        words[R.stride] = FIRST_STRIDE + (((words[R.stride] + 1 - FIRST_STRIDE) >>> 0) % STRIDES);
      words[R.samples] = 0;
    }
    this.count(R.samples, STEADY_SAMPLES * CAUTION);
    words[R.checksum] = checksum;
    words[R.drift] = drift;
    words[R.untilSample] = words[R.stride];
  }

  private count(register: number, most: number): void {
    this.words[register] = Math.min(this.words[register] + 1, most);
  }

  private checksum(): number {
    const { memory, words } = this;
    const { ram, fuel } = this.system;
    const inUse = Math.max(Math.min(IMAGE_ADDRESS - words[SP.index], memory.stackSize), 0);
    let sum = 0;
    for (const { index } of KEPT_REGISTERS) sum = (Math.imul(sum, CHECKSUM_FACTOR) + words[index]) | 0;
    for (const { start, end } of [memory.data, { start: memory.stackTop - inUse, end: memory.stackTop }]) {
      let at = start;
      for (; at + 4 <= end; at += 4) sum = (Math.imul(sum, CHECKSUM_FACTOR) + ram.view.getInt32(at, true)) | 0;
      for (; at < end; at++) sum = (Math.imul(sum, CHECKSUM_FACTOR) + ram.bytes[at]) | 0;
      fuel.work((end - start) >> 4);
    }
    return sum;
  }
}
