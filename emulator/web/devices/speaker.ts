// Plays a computer's synth through Web Audio. The browser's oscillators follow the registers, a frame at a time.
import { CHANNELS, MAX_VOLUME, type Voice, Waveform } from "../../../firmware/devices/synth.ts";
import { CHANNEL_GAIN, NOISE_LEVELS_PER_CYCLE, noiseLevel } from "../../machine/sound.ts";
import type { Computer } from "../computer/computer.ts";

const LOUDNESS = 0.5;
/** A change of volume takes about this many seconds, so that it does not click. */
const GLIDE = 0.003;
const FADE = 10 * GLIDE;
const NOISE_SAMPLES = 1 << 18;
const SAMPLES_PER_NOISE_LEVEL = 4;
const SHAPES: Partial<Record<Waveform, OscillatorType>> = {
  [Waveform.Square]: "square",
  [Waveform.Sine]: "sine",
  [Waveform.Sawtooth]: "sawtooth",
};

interface Note {
  voice: Voice;
  readonly source: OscillatorNode | AudioBufferSourceNode;
  readonly amplifier: GainNode;
}

export class Speaker {
  private isMuted = false;
  /** Made at the first note: most programs have none. */
  private context?: AudioContext;
  private noise?: AudioBuffer;
  private readonly notes: (Note | undefined)[] = [];
  private readonly listening = new AbortController();

  constructor(private readonly computer: Computer) {
    const { signal } = this.listening;
    computer.events.on("frame", () => this.update());
    computer.events.on("state", () => this.update());
    document.addEventListener("visibilitychange", () => this.update(), { signal });
    document.addEventListener("visibilitychange", () => this.wake(), { signal });
    // Browsers keep a page silent until the user has touched it.
    for (const type of ["keydown", "pointerup"]) addEventListener(type, () => this.wake(), { signal, capture: true });
  }

  set muted(muted: boolean) {
    this.isMuted = muted;
    this.update();
  }

  dispose(): void {
    this.listening.abort();
    void this.context?.close();
    this.context = undefined;
  }

  /** Safari's state after a call or a locked screen is `interrupted`. It refuses to resume until that is over. */
  private wake(): void {
    if (this.context && this.context.state !== "running") this.context.resume().catch(() => undefined);
  }

  private update(): void {
    if (this.listening.signal.aborted || typeof AudioContext === "undefined") return;
    // A machine that stands still would hold its note for ever.
    const isHeard = !this.isMuted && !this.computer.paused && !document.hidden;
    const { voices } = this.computer.machine;
    for (let channel = 0; channel < CHANNELS; channel++) {
      this.follow(channel, isHeard && voices[channel].volume > 0 ? voices[channel] : undefined);
    }
  }

  private follow(channel: number, voice: Voice | undefined): void {
    let note = this.notes[channel];
    if (note && note.voice.waveform !== voice?.waveform) {
      const { currentTime } = note.source.context;
      note.amplifier.gain.setTargetAtTime(0, currentTime, GLIDE);
      note.source.stop(currentTime + FADE);
      // Until the browser lets the page sound, time stands still, and ended notes would pile up.
      if (this.context?.state !== "running") note.amplifier.disconnect();
      note = this.notes[channel] = undefined;
    }
    if (!voice || (note?.voice.hertz === voice.hertz && note.voice.volume === voice.volume)) return;
    note ??= this.start(voice);
    note.voice = voice;
    this.notes[channel] = note;
    const { source, amplifier } = note;
    const { currentTime, sampleRate } = source.context;
    if (source instanceof OscillatorNode) source.frequency.value = Math.min(voice.hertz, sampleRate / 2);
    else source.playbackRate.value = (voice.hertz * NOISE_LEVELS_PER_CYCLE * SAMPLES_PER_NOISE_LEVEL) / sampleRate;
    amplifier.gain.setTargetAtTime((LOUDNESS * CHANNEL_GAIN * voice.volume) / MAX_VOLUME, currentTime, GLIDE);
  }

  private start(voice: Voice): Note {
    this.context ??= new AudioContext();
    const { context } = this;
    const type = SHAPES[voice.waveform];
    const source = type
      ? new OscillatorNode(context, { type })
      : new AudioBufferSourceNode(context, { buffer: this.noiseFor(context), loop: true });
    const amplifier = new GainNode(context, { gain: 0 });
    source.connect(amplifier).connect(context.destination);
    source.addEventListener("ended", () => amplifier.disconnect());
    source.start();
    return { voice, source, amplifier };
  }

  private noiseFor({ sampleRate }: AudioContext): AudioBuffer {
    if (this.noise) return this.noise;
    const level = (_: unknown, at: number): number => noiseLevel(Math.floor(at / SAMPLES_PER_NOISE_LEVEL));
    this.noise = new AudioBuffer({ length: NOISE_SAMPLES, sampleRate });
    this.noise.copyToChannel(Float32Array.from({ length: NOISE_SAMPLES }, level), 0);
    return this.noise;
  }
}
