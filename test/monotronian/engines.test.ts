// The interpreter and the translator cannot be told apart, and RAM is all that either needs.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ExitCode } from "../../firmware/system/system.ts";
import { Rig } from "../support/harness.ts";
import { programs } from "./generator.ts";
import { leastRam, type Options, outcome, run } from "./support.ts";

const SCALE = Number(process.env.MONOTRON_TEST_SCALE ?? 1);
const maxSteps = 6000;
const interpreted = { engine: "interpreter", maxSteps } as const;
/** The programs begin with a loop of nine turns. */
const thresholds = fc.constantFrom(1, 2, 5, 8);

function runs(count: number) {
  return { numRuns: count * SCALE };
}

/** The live bytes after each. */
function collections(text: string, options: Options) {
  const rig = new Rig({ files: { "p.mon": text }, ...options });
  const live: number[] = [];
  rig.machine.events.on("collection", (bytes) => live.push(bytes));
  rig.machine.bootInto("p.mon");
  rig.machine.endInput();
  while (rig.machine.run(maxSteps) !== "ended");
  return live;
}

describe("on generated programs", () => {
  test("the programs reach every kind of end", () => {
    const exitCodes = fc.sample(programs(), 150).map((text) => run(text, interpreted).exitCode);
    expect(exitCodes.filter((code) => code === ExitCode.Success).length).toBeGreaterThan(50);
    expect(exitCodes).toContain(ExitCode.Error);
    expect(exitCodes).toContain(ExitCode.StepLimit);
  });

  test("both engines give the same output, errors and steps", () => {
    const fuels = fc.constantFrom(1, 7, 100_000);
    const property = fc.property(
      programs(true),
      thresholds,
      fuels,
      fc.boolean(),
      (text, hotThreshold, fuel, stress) => {
        expect(run(text, { maxSteps, hotThreshold, fuel, stressCollector: stress, mustTranslate: true })).toEqual(
          run(text, interpreted),
        );
      },
    );
    fc.assert(property, runs(150));
  });

  test("both need the same least RAM, fail alike below it, and run alike in any more", () => {
    const property = fc.property(programs(), thresholds, (text, hotThreshold) => {
      const brief = { ...interpreted, maxSteps: 1500 };
      const translated = { maxSteps: brief.maxSteps, hotThreshold };
      const least = leastRam(text, brief);
      const roomy = run(text, { ...brief, ram: 1 << 14 });
      fc.pre(roomy.exitCode !== ExitCode.OutOfMemory);
      for (const ram of [least - 30, least - 7, least - 1]) {
        const starved = run(text, { ...brief, ram });
        expect(starved.exitCode).toBe(ExitCode.OutOfMemory);
        expect(run(text, { ...translated, ram })).toEqual(starved);
      }
      for (const spare of [0, 1, 2, 5, 11, 40]) {
        expect(run(text, { ...brief, ram: least + spare })).toEqual(roomy);
        expect(run(text, { ...translated, ram: least + spare, mustTranslate: true })).toEqual(roomy);
      }
    });
    fc.assert(property, runs(15));
  });

  test("both collect at the same moments", () => {
    const property = fc.property(
      programs(),
      thresholds,
      fc.integer({ min: 2500, max: 5000 }),
      (text, hotThreshold, ram) => {
        expect(collections(text, { maxSteps, ram, hotThreshold })).toEqual(collections(text, { ...interpreted, ram }));
      },
    );
    fc.assert(property, runs(25));
  });

  test("a machine copied at any step goes on in a new one, under either engine", () => {
    const property = fc.property(programs(true), fc.integer({ min: 20, max: 300 }), (text, fuel) => {
      const rig = new Rig({ files: { "p.mon": text }, maxSteps, hotThreshold: 2 });
      rig.machine.bootInto("p.mon");
      rig.machine.endInput();
      for (let slice = 0; rig.machine.run(fuel) !== "ended"; slice++) {
        rig.move(slice % 2 === 0 ? { engine: "interpreter" } : {});
      }
      expect(outcome(rig)).toEqual(run(text, interpreted));
      expect(rig.translatedRuns).toBeGreaterThan(0);
    });
    fc.assert(property, runs(30));
  });

  test("the map's regions cover RAM exactly once, wherever the program has got to", () => {
    const property = fc.property(programs(), fc.integer({ min: 1, max: 400 }), (text, steps) => {
      const rig = new Rig({ files: { "p.mon": text }, ram: 6000, hotThreshold: 2 });
      rig.machine.bootInto("p.mon");
      rig.machine.run(steps);
      const regions = rig.machine.firmware.regions();
      expect(regions.map(({ start }) => start)).toEqual([0, ...regions.slice(0, -1).map(({ end }) => end)]);
      expect(regions.at(-1)?.end).toBe(rig.machine.ram.end);
    });
    fc.assert(property, runs(40));
  });
});
