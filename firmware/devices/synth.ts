// The synth's registers. For each channel:
//
//   hertz:f32  waveform:u8  volume:u8  unused:u16
import { SYNTH_REGISTERS } from "../board/memory-map.ts";
import type { Ram } from "../board/ram.ts";

export const CHANNELS = 3;
export const MAX_HERTZ = 20_000;
export const MAX_VOLUME = 255;

export enum Waveform {
  Square,
  Sine,
  Sawtooth,
  Noise,
}

/** What a channel plays. A silent one has a volume of 0. */
export interface Voice {
  readonly hertz: number;
  readonly waveform: Waveform;
  readonly volume: number;
}

enum Field {
  Waveform = 4,
  Volume = 5,
  Size = 8,
}

const SILENCE: Voice = { hertz: 0, waveform: Waveform.Square, volume: 0 };

export class Synth {
  constructor(private readonly ram: Ram) {}

  /** Poked registers cannot take these out of range. */
  get voices(): Voice[] {
    const { bytes, view } = this.ram;
    return Array.from({ length: CHANNELS }, (_, channel) => {
      const at = SYNTH_REGISTERS.start + channel * Field.Size;
      const hertz = view.getFloat32(at, true);
      const volume = bytes[at + Field.Volume];
      const sounds = volume > 0 && hertz > 0 && hertz <= MAX_HERTZ;
      return sounds ? { hertz, waveform: bytes[at + Field.Waveform] & Waveform.Noise, volume } : SILENCE;
    });
  }

  play(channel: number, { hertz, waveform, volume }: Voice): void {
    const at = SYNTH_REGISTERS.start + channel * Field.Size;
    this.ram.view.setFloat32(at, hertz, true);
    this.ram.bytes[at + Field.Waveform] = waveform;
    this.ram.bytes[at + Field.Volume] = volume;
  }

  silence(): void {
    this.ram.bytes.fill(0, SYNTH_REGISTERS.start, SYNTH_REGISTERS.end);
  }
}
