// The synth's output: what its registers sound like, as 8-bit samples.
import { CHANNELS, MAX_VOLUME, type Voice, Waveform } from "../../firmware/devices/synth.ts";

export const SAMPLE_RATE = 44_100;
/** The sample of silence. */
const REST = 128;
/** A channel's share of the full swing, so that three at once cannot clip. */
export const CHANNEL_GAIN = 1 / CHANNELS;
/** Noise takes a new level this many times in each cycle of its pitch. */
export const NOISE_LEVELS_PER_CYCLE = 8;

/** From -1 to 1, with no pattern that can be heard: a hash of `count`. */
export function noiseLevel(count: number): number {
  let bits = Math.imul(count + 1, 0x9e3779b9);
  bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) / 2 ** 31;
}

/** From -1 to 1, after this many cycles. */
const WAVES: Record<Waveform, (cycles: number) => number> = {
  [Waveform.Square]: (cycles) => (cycles % 1 < 0.5 ? 1 : -1),
  [Waveform.Sine]: (cycles) => Math.sin(2 * Math.PI * (cycles % 1)),
  [Waveform.Sawtooth]: (cycles) => 2 * ((cycles + 0.5) % 1) - 1,
  [Waveform.Noise]: (cycles) => noiseLevel(Math.floor(cycles * NOISE_LEVELS_PER_CYCLE)),
};

/** A wave carries on from where it was when its pitch or volume changes, so that there is no click. */
export class Mixer {
  private readonly cycles = new Float64Array(CHANNELS);

  fill(samples: Uint8Array, voices: readonly Voice[]): void {
    const { cycles } = this;
    const sounds = voices.some(({ volume }) => volume > 0);
    samples.fill(REST);
    for (let at = 0; sounds && at < samples.length; at++) {
      let level = 0;
      for (let channel = 0; channel < CHANNELS; channel++) {
        const { hertz, waveform, volume } = voices[channel];
        if (volume === 0) continue;
        level += WAVES[waveform](cycles[channel] + (at * hertz) / SAMPLE_RATE) * (volume / MAX_VOLUME);
      }
      samples[at] += Math.round(level * CHANNEL_GAIN * (REST - 1));
    }
    for (const [channel, { hertz, volume }] of voices.entries()) {
      cycles[channel] = volume === 0 ? 0 : cycles[channel] + (samples.length * hertz) / SAMPLE_RATE;
    }
  }
}
