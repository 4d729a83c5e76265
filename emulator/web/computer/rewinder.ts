import type { TokenStyle } from "../../../firmware/board/board.ts";
import type { Computer } from "./computer.ts";
import { Timeline } from "./timeline.ts";

const FRAMES_BETWEEN_MOMENTS = 6;
/** A large RAM is recorded less often, so that copying it stays a small part of the time. */
const BYTES_COPIED_PER_FRAME = 128 * 1024;
/** A long paste would be copied into every moment. */
const MAX_KEYS_HELD = 4096;

/** Records a computer as it runs, and takes it back. The disk is no part of that. */
export class Rewinder {
  private readonly timeline = new Timeline();
  private frame = 0;
  private lastRecorded = Number.NEGATIVE_INFINITY;
  private ramSize = 0;
  private tokens?: TokenStyle;
  /** The number of the earlier moment that is on show, if one is. */
  private shown?: number;
  /** The machine has moved on since the last moment was recorded. */
  private isAhead = true;

  constructor(
    private readonly computer: Computer,
    private readonly now: () => number = () => performance.now(),
  ) {
    computer.events.on("frame", () => this.onFrame());
    computer.events.on("touch", () => this.carryOn());
    computer.events.on("machine", () => this.onMachine());
    this.onMachine();
  }

  /** The number of the present, which is recorded only once it is left. */
  get last(): number {
    return this.timeline.length - (this.isAhead ? 0 : 1);
  }

  /** The number of the moment on show. */
  get position(): number {
    return this.shown ?? this.last;
  }

  get secondsBack(): number {
    if (this.shown === undefined) return 0;
    return (this.timeline.timeAt(this.last) - this.timeline.timeAt(this.shown)) / 1000;
  }

  /** Pauses, and shows the machine as it was `moments` before the present. Nothing is dropped until it runs again. */
  goBack(moments: number): void {
    const { computer } = this;
    if (this.shown === undefined) {
      computer.pause();
      if (this.isAhead) this.record();
    }
    this.shown = Math.min(Math.max(this.last - moments, 0), this.last);
    computer.showPast(this.timeline.snapshotAt(this.shown));
  }

  /** The moment on show becomes the present. */
  private carryOn(): void {
    this.isAhead = true;
    if (this.shown === undefined) return;
    this.timeline.truncate(this.shown + 1);
    this.shown = undefined;
    this.computer.adoptPast();
  }

  private onMachine(): void {
    const { ramSize, tokens } = this.computer;
    if (ramSize !== this.ramSize || tokens !== this.tokens) this.timeline.truncate(0);
    this.tokens = tokens;
    this.ramSize = ramSize;
    this.isAhead = true;
  }

  private onFrame(): void {
    const { computer } = this;
    if (computer.paused) return;
    this.frame++;
    this.isAhead = true;
    const isSmall = this.ramSize <= FRAMES_BETWEEN_MOMENTS * BYTES_COPIED_PER_FRAME;
    const interval = isSmall ? FRAMES_BETWEEN_MOMENTS : Math.ceil(this.ramSize / BYTES_COPIED_PER_FRAME);
    // No frame comes while the machine waits for a key, so each wait stands for a moment's worth of them.
    if (computer.idle) this.frame += FRAMES_BETWEEN_MOMENTS - 1;
    const isPasting = computer.machine.board.keyboard.heldCount > MAX_KEYS_HELD;
    if (this.frame - this.lastRecorded >= interval && !isPasting) this.record();
  }

  private record(): void {
    this.lastRecorded = this.frame;
    this.isAhead = false;
    this.timeline.add(this.computer.machine.snapshot(), this.frame, this.now());
  }
}
