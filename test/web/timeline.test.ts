import fc from "fast-check";
import { expect, test } from "vitest";
import { TIMELINE_FRAMES, Timeline } from "../../emulator/web/computer/timeline.ts";

function snapshotOf(ram: Uint8Array, steps = 0) {
  return { ram: ram.slice(), clock: { frames: 0, readings: 0 }, keyboard: { held: [], ended: false }, steps };
}

test("every moment comes back exactly, whatever the RAM's size", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 999 }), fc.array(fc.nat(), { maxLength: 20 }), (size, pokes) => {
      const timeline = new Timeline();
      const ram = new Uint8Array(size);
      const taken = pokes.map((poke, frame) => {
        ram[size - 1 - (poke % size)]++;
        timeline.add(snapshotOf(ram, frame), frame, frame);
        return snapshotOf(ram, frame);
      });
      expect(taken.map((_, index) => timeline.snapshotAt(index))).toEqual(taken);
      timeline.truncate(0);
      expect(timeline.bytes).toBe(0);
    }),
  );
});

test("unchanged RAM is shared", () => {
  const timeline = new Timeline();
  for (let frame = 0; frame < 50; frame++) timeline.add(snapshotOf(new Uint8Array(1e6)), frame, frame);
  expect([timeline.length, timeline.bytes < 1.2e6]).toEqual([50, true]);
});

test.each([3.5, 10, 100])("with room for %d moments it thins out, and still reaches back 30 seconds", (room) => {
  const timeline = new Timeline(room * 32_000);
  const ram = new Uint8Array(30_000);
  for (let frame = 0; frame < 4 * TIMELINE_FRAMES; frame += 6) {
    timeline.add(snapshotOf(ram.fill(frame / 6)), frame, frame);
    expect(timeline.bytes).toBeLessThanOrEqual(room * 32_000);
    expect(frame - timeline.timeAt(0)).toBeGreaterThanOrEqual(Math.min(frame, 30 * 60));
  }
});
