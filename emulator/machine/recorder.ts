import type { Voice } from "../../firmware/devices/synth.ts";
import { FRAMES_PER_SECOND } from "./clock.ts";
import type { Machine } from "./machine.ts";
import { Mixer, SAMPLE_RATE } from "./sound.ts";

/** A virtual clock can pass a year in one `wait`. */
export const MAX_MINUTES = 20;
const MAX_FRAMES = MAX_MINUTES * 60 * FRAMES_PER_SECOND;
const SAMPLES_PER_FRAME = SAMPLE_RATE / FRAMES_PER_SECOND;
const HEADER_SIZE = 44;
const CHUNK_HEADER_SIZE = 8;
const FORMAT_SIZE = 16;
const PCM = 1;

/** Keeps what a machine's synth plays, by the machine's own clock. */
export class Recorder {
  isCutShort = false;
  private readonly passages: { voices: Voice[]; frames: number }[] = [];
  private frames = 0;

  constructor(machine: Machine) {
    machine.events.on("time", (passing) => {
      const frames = Math.min(passing, MAX_FRAMES - this.frames);
      this.isCutShort ||= frames < passing;
      this.frames += frames;
      if (frames > 0) this.passages.push({ voices: machine.voices, frames });
    });
  }

  /** An 8-bit mono WAV file. */
  wav(): Uint8Array {
    const count = this.frames * SAMPLES_PER_FRAME;
    // A chunk of odd length is followed by one byte more.
    const file = new Uint8Array(HEADER_SIZE + count + (count % 2));
    file.set(header(count, file.length));
    const mixer = new Mixer();
    let at = HEADER_SIZE;
    for (const { voices, frames } of this.passages) {
      const samples = file.subarray(at, at + frames * SAMPLES_PER_FRAME);
      mixer.fill(samples, voices);
      at += samples.length;
    }
    return file;
  }
}

function header(samples: number, fileSize: number): number[] {
  const tag = (text: string): number[] => [...new TextEncoder().encode(text)];
  const u16 = (value: number): number[] => [value & 0xff, (value >> 8) & 0xff];
  const u32 = (value: number): number[] => [...u16(value), ...u16(value >> 16)];
  const [channels, bytesPerSample, bitsPerSample] = [1, 1, 8];
  return [
    [tag("RIFF"), u32(fileSize - CHUNK_HEADER_SIZE), tag("WAVE")],
    [tag("fmt "), u32(FORMAT_SIZE), u16(PCM), u16(channels), u32(SAMPLE_RATE)],
    [u32(SAMPLE_RATE * bytesPerSample), u16(bytesPerSample), u16(bitsPerSample)],
    [tag("data"), u32(samples)],
  ].flat(2);
}
