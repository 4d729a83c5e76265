import { expect, test } from "vitest";
import { Recorder } from "../../emulator/machine/recorder.ts";
import { boot, pipe } from "../support/harness.ts";
import { readWav } from "./support.ts";

function record(lines: string) {
  const rig = boot();
  const recorder = new Recorder(rig.machine);
  expect(rig.finish(`${lines}\n`).errors).toBe("");
  return recorder;
}

const levels = (lines: string) => readWav(record(lines).wav()).samples.map((sample) => sample - 128);
const rises = (wave: number[]) => wave.filter((level, at) => level >= 0 && wave[at - 1] < 0).length;

test("the file is 8-bit mono PCM, 735 samples a frame, padded to an even size", () => {
  const file = record("wait(3)").wav();
  expect(file.length).toBe(44 + 2206);
  expect(readWav(file)).toEqual({
    tags: ["RIFF", "WAVE", "fmt ", "data"],
    riffSize: file.length - 8,
    format: [1, 1, 1, 8],
    rates: [44_100, 44_100],
    samples: Array(2205).fill(128),
  });
});

// This pitch has eight samples in a cycle.
test.each([
  ["square", 0, [42, 42, 42, 42, -42, -42, -42, -42]],
  ["sine", 1, [0, 30, 42, 30, 0, -30, -42, -30]],
  ["sawtooth", 2, [0, 11, 21, 32, -42, -32, -21, -11]],
])("a %s wave", (_, waveform, cycle) => {
  expect(levels(`play(1, 5512.5, ${waveform}, 255)\nwait(1)`).slice(0, 16)).toEqual([...cycle, ...cycle]);
});

test("noise is spread evenly, and changes eight times in a cycle of its pitch", () => {
  const noise = levels("play(2, 551.25, 3, 255)\nwait(60)");
  expect(new Set(noise).size).toBe(85);
  expect(Math.abs(noise.reduce((sum, level) => sum + level) / noise.length)).toBeLessThan(1.5);
  const changes = noise.filter((level, at) => level !== noise[at - 1]).length;
  expect(changes).toBeGreaterThan(4300);
  expect(changes).toBeLessThanOrEqual(4410);
});

test("notes have their pitch, volume and length", () => {
  const wave = levels("play(0, 440, 0, 255)\nwait(60)\nplay(0, 1000, 0, 60)\nwait(60)\nplay(0, 440, 0, 0)\nwait(60)");
  const seconds = [0, 1, 2].map((second) => wave.slice(second * 44_100, (second + 1) * 44_100));
  expect(seconds.map((part) => [rises(part), Math.max(...part)])).toEqual([
    [439, 42],
    [999, 10],
    [0, 0],
  ]);
});

test("three channels add up without clipping", () => {
  const wave = levels("for c := 0 to 2\nplay(c, 100, 0, 255)\nnext\nwait(1)");
  expect(new Set(wave)).toEqual(new Set([127, -127]));
});

test("playing a note again in each frame does not break its wave", () => {
  expect(levels("for i := 1 to 5\nplay(0, 441, 1, 255)\nwait(1)\nnext")).toEqual(
    levels("play(0, 441, 1, 255)\nwait(5)"),
  );
});

test("a recording ends after 20 minutes", () => {
  const recorder = record("wait(2000000000)");
  expect([recorder.isCutShort, recorder.wav().length]).toEqual([true, 44 + 20 * 60 * 44_100]);
});

test("a note moves with the machine", () => {
  const rig = boot().type("play(2, 261.5, 2, 9)\n");
  rig.move();
  expect(rig.machine.voices[2]).toEqual({ hertz: 261.5, waveform: 2, volume: 9 });
});

test.each([
  ["play(3, 1, 0, 0)", "a channel from 0 to 2, not 3"],
  ["play(0, -0.1, 0, 0)", "a pitch from 0 to 20000 hertz, not -0.1"],
  ["play(0, sqrt(2) * 1e30, 0, 0)", "a pitch from 0 to 20000 hertz"],
  ["play(0, 1, 4, 0)", "a waveform from 0 to 3, not 4"],
  ["play(0, 1, 0, 256)", "a volume from 0 to 255, not 256"],
])("%s is refused", (line, message) => expect(pipe(line).errors).toContain(message));
