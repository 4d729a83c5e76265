export const FRAMES_PER_SECOND = 60;
/** A virtual clock moves on after this many readings, so that a loop which watches it comes to an end. */
const READINGS_PER_VIRTUAL_FRAME = 1000;

export interface ClockState {
  frames: number;
  readings: number;
  /** Local time at frame 0, in seconds since 1970. */
  bootTime?: number;
}

/** The host's local time, in seconds since 1970. */
export function localTime(): number {
  const now = new Date();
  return Math.floor(now.getTime() / 1000) - now.getTimezoneOffset() * 60;
}

/** Counts frames. A real clock is ticked by the host; a virtual one jumps to whatever is waited for. */
export class Clock {
  state: ClockState = { frames: 0, readings: 0 };

  /** `passing` is told of frames before they are counted. */
  constructor(
    private readonly virtual: boolean,
    private readonly passing: (frames: number) => void,
  ) {}

  tick(frames: number): void {
    this.passing(frames);
    this.state.frames += frames;
    this.state.readings = 0;
  }

  read(): number {
    if (this.virtual && ++this.state.readings > READINGS_PER_VIRTUAL_FRAME) this.tick(1);
    return this.state.frames;
  }

  calendar(): number {
    return (this.state.bootTime ?? 0) + Math.floor(this.read() / FRAMES_PER_SECOND);
  }

  /** Frame numbers wrap at 32 bits in RAM, so only their difference counts. */
  reach(frame: number): boolean {
    const ahead = (frame - this.state.frames) | 0;
    if (ahead > 0 && this.virtual) this.tick(ahead);
    return ahead <= 0 || this.virtual;
  }
}
