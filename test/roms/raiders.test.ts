import { expect, test } from "vitest";
import { Stick } from "../../firmware/devices/joystick.ts";
import { isSilent, pass } from "../hardware/support.ts";
import { boot, type Rig, type RigOptions } from "../support/harness.ts";

const SHIP_LINE = 246;
const SKY = { top: 30, bottom: 206 };
const SHIELDS = { top: 208, bottom: 222 };
const OPENING_FRAMES = 90;

function start(options: RigOptions = {}) {
  return pass(boot({ interactive: true, seed: 1, ...options }).type('run("raiders")\n'), OPENING_FRAMES);
}

function litAlong({ machine }: Rig, y: number) {
  return Array.from({ length: 384 }, (_, x) => x).filter((x) => machine.screen.bitmap.point(x, y));
}

function litWithin(rig: Rig, { top, bottom }: typeof SKY) {
  return Array.from({ length: bottom - top }, (_, line) => litAlong(rig, top + line)).flat().length;
}

function figure(rig: Rig, name: string) {
  return Number(new RegExp(`${name} (\\d+)`).exec(rig.screen)?.[1]);
}

/** Sweeps from side to side with the fire button down. */
function playUntil(rig: Rig, isDone: () => boolean) {
  for (let turn = 0; turn < 3000 && !isDone(); turn++) {
    rig.machine.joystick.hold(Stick.Fire | ((turn + 7) % 28 < 14 ? Stick.Left : Stick.Right));
    pass(rig, 10);
  }
  rig.machine.joystick.hold(0);
  expect([isDone(), rig.errors]).toEqual([true, ""]);
}

const isOver = (rig: Rig) => () => rig.screen.includes("plays again");

test("the ship follows the stick, and stops at the edge", () => {
  const rig = start();
  expect(litAlong(rig, SHIP_LINE)[0]).toBe(184);
  rig.machine.joystick.hold(Stick.Right);
  expect(litAlong(pass(rig, 5), SHIP_LINE)[0]).toBe(194);
  rig.machine.joystick.hold(Stick.Left);
  expect(litAlong(pass(rig, 110), SHIP_LINE)[0]).toBe(2);
});

test("a shot sounds, and takes a raider for 10 points with a bang", () => {
  const rig = start();
  const before = litWithin(rig, SKY);
  rig.machine.joystick.hold(Stick.Left);
  pass(rig, 8).machine.joystick.hold(0);
  expect(pass(rig.type(" "), 2).machine.voices[1].volume).toBeGreaterThan(0);
  for (let frame = 0; frame < 40 && figure(rig, "Score") === 0; frame++) pass(rig, 1);
  expect([figure(rig, "Score"), rig.machine.voices[2].waveform]).toEqual([10, 3]);
  expect(litWithin(pass(rig, 20), SKY)).toBeLessThan(before - 20);
});

test("a shield stops a shot, and loses a piece", () => {
  const rig = start();
  const before = litWithin(rig, SHIELDS);
  rig.machine.joystick.hold(Stick.Left);
  pass(rig, 20).machine.joystick.hold(0);
  expect(litWithin(pass(rig.type(" "), 8), SHIELDS)).toBeLessThan(before - 10);
  expect(figure(pass(rig, 30), "Score")).toBe(0);
});

test("in 18K, a wave is cleared and leaves no litter, and the best score outlasts the machine", () => {
  const rig = start({ ram: 18 * 1024, seed: 6 });
  playUntil(rig, () => rig.screen.includes("The sky is clear"));
  expect(litWithin(pass(rig, 20), SKY)).toBe(0);
  playUntil(rig, isOver(rig));
  const score = figure(rig, "Score");
  expect(score).toBeGreaterThanOrEqual(16 * 10 + 16 * 20);
  expect(new TextDecoder().decode(rig.disk.read("raiders.dat"))).toBe(String(score));
  expect(figure(start({ disk: rig.disk }), "Best")).toBe(score);
});

test("left alone it ends in silence, and a lower score leaves the best as it was", () => {
  const rig = boot({ files: { "raiders.dat": "9000" } }).type('run("raiders")\n');
  expect(rig.screen).toMatch(/Score 0 +Best 9000 .*\nGame over\./);
  expect([rig.errors, isSilent(rig.machine), new TextDecoder().decode(rig.disk.read("raiders.dat"))]).toEqual([
    "",
    true,
    "9000",
  ]);
});

test("a damaged score counts as none, and space starts another game", () => {
  const rig = start({ files: { "raiders.dat": "lots" } });
  expect(figure(rig, "Best")).toBe(0);
  playUntil(rig, isOver(rig));
  expect(pass(pass(rig, 2).type(" "), 2).screen).toMatch(/Score 0 +Best [1-9]\d+ +Wave 1 +■■■\n/);
});
