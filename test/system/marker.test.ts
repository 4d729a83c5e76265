import fc from "fast-check";
import { expect, test } from "vitest";
import { Ram } from "../../firmware/board/ram.ts";
import { Marker } from "../../firmware/memory/marker.ts";

const START = 37;

test("objects of any size and place are kept whole and in order, and nothing else is", () => {
  const object = fc.record({ size: fc.oneof(fc.nat(34), fc.nat(200)), isLive: fc.boolean() });
  const property = fc.property(fc.array(object, { maxLength: 60, size: "max" }), (objects) => {
    const ram = new Ram(16_384);
    ram.bytes.set(ram.bytes.map((_, offset) => offset % 251));
    const marker = new Marker(ram);
    const end = objects.reduce((sum, { size }) => sum + size, START);
    // The marks of an earlier collection must not count.
    marker.begin(START, end, false);
    marker.keep(START, end - START);
    marker.begin(START, end, false);
    const expected: number[] = [];
    let at = START;
    for (const { size, isLive } of objects) {
      if (isLive) marker.keep(at, size);
      if (isLive) expected.push(...ram.bytes.subarray(at, at + size));
      at += size;
    }
    expect(marker.countLive()).toBe(expected.length);
    marker.compact(START, end, 0);
    expect([...ram.bytes.subarray(START, START + expected.length)]).toEqual(expected);
  });
  fc.assert(property, { numRuns: 60 });
});
