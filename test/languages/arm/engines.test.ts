// The translator against the interpreter.
import { expect, test, vi } from "vitest";
import { PROGRAM_START } from "../../../firmware/board/memory-map.ts";
import { C, N, V, Z } from "../../../languages/arm/core/registers.ts";
import { IMAGE_ADDRESS } from "../../../languages/arm/image.ts";
import { Dice } from "../../fuzz/dice.ts";
import { compareEngines } from "../../support/guest-checks.ts";
import type { Rig } from "../../support/harness.ts";
import { randomLoop } from "./snippets.ts";
import { committed, imageOf, move, RETURN, run, start } from "./support.ts";

const SEED = Number(process.env.MONOTRON_TEST_SEED ?? 850);
const RUNS = Math.round(300 * Number(process.env.MONOTRON_TEST_SCALE ?? 1));

/** After an error, flags that nothing would have read may differ. */
function stateOf({ output, errors, exitCode, machine }: Rig) {
  const words = machine.ram.words.slice();
  if (errors !== "") for (const { index } of [N, Z, C, V]) words[index] = 0;
  return { output, errors, exitCode, steps: machine.steps, ram: Buffer.from(words.buffer).toString("hex") };
}

test("random loops of every kind of instruction leave the same RAM", () => {
  let finished = 0;
  for (let number = 0; number < RUNS; number++) {
    const dice = new Dice(SEED + number);
    const image = randomLoop(dice);
    const fuel = dice.pick([3, 1000]);
    const observe = (rig: Rig) => {
      finished += Number(rig.errors === "" && rig.translatedRuns > 0);
      return stateOf(rig);
    };
    compareEngines((engine) => run(image, { engine, ram: 12_000, hotThreshold: 2, fuel, maxSteps: 500 }), observe);
  }
  expect(finished).toBeGreaterThan(RUNS / 2);
});

test.each([
  ["workout.bin", ""],
  ["tiny.bin", "3000\n\n"],
])("%s runs alike, in a moving machine too", (name, input) => {
  const image = committed(name);
  expect(compareEngines((engine) => run(image, { engine, input, hotThreshold: 5 }), stateOf)).toBe(true);
  const moving = run(image, { input, fuel: 997, moveWhen: (slice) => slice % 3 === 0 });
  expect([moving.moves > 3, stateOf(moving)]).toEqual([true, stateOf(run(image, { input }))]);
});

test.each([
  ["a byte", 0x700a, 0],
  ["the end of a word", 0x600a, -2],
])("code that writes %s over itself stays correct", (_, store, offset) => {
  const adds = IMAGE_ADDRESS + 4 + 38;
  const replacement = offset === 0 ? 3 : (0x3003 << 16) | 0xbf00;
  const image = imageOf(
    ...[...move(1, adds + offset), ...move(2, replacement), ...move(3, 50), ...move(0, 0)],
    // Three nops; adds r0, #1; cmp r3, #11; it eq; the store; subs r3, #1; bne to the last nop
    ...[0xbf00, 0xbf00, 0xbf00, 0x3001, 0x2b0b, 0xbf08, store, 0x3b01, 0xd1f8, RETURN],
  );
  const rig = run(image, { hotThreshold: 2 });
  expect([rig.errors, rig.exitCode, rig.translatedRuns > 0]).toEqual(["", 40 + 10 * 3, true]);
});

test("a poke between slices reaches translated code", () => {
  // movs r0, #9; cmp r0, #9; beq to the first
  const rig = start(imageOf(0x2009, 0x2809, 0xd0fc, RETURN), { fuel: 1000, maxSteps: 5000 });
  rig.settle(1);
  rig.machine.ram.bytes[PROGRAM_START + 4] = 7;
  expect([rig.translatedRuns > 0, rig.finish().exitCode]).toEqual([true, 7]);
});

test("it is interpreted where generated code is forbidden", () => {
  const expected = run(committed("workout.bin")).output;
  vi.stubGlobal("Function", function refuse() {
    throw new EvalError("the content policy forbids it");
  });
  const rig = run(committed("workout.bin"));
  vi.unstubAllGlobals();
  expect([rig.output, rig.translatedRuns]).toEqual([expected, 0]);
});
