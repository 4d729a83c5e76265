import { expect, test } from "vitest";
import { MemoryDisk } from "../../emulator/machine/disks.ts";
import { Pacer } from "../../emulator/web/computer/pacer.ts";
import { PERIOD_STEPS_PER_FRAME } from "../../emulator/web/computer/run-loop.ts";
import { FOR_EVER, imageOf } from "../languages/arm/support.ts";
import { Desk } from "./desk.ts";

const COUNT_FRAMES = ["n := 0", "while true", "wait(1)", "n := n + 1", "endwhile"];
const SPIN = ["while true", "endwhile"];

test.each([24, 30, 50, 60, 75, 120, 144, 240])("a program sees 60 frames a second on a %d Hz monitor", (hertz) => {
  const desk = new Desk().enter(...COUNT_FRAMES);
  const before = desk.computer.machine.steps;
  const turns = (desk.pass(1).computer.machine.steps - before) / 60;
  const start = desk.computer.machine.steps;
  expect(Math.abs((desk.pass(10, hertz).computer.machine.steps - start) / turns - 600)).toBeLessThan(6);
});

test("jitter at 60 Hz neither drops nor doubles a frame", () => {
  const pacer = new Pacer();
  const due = Array.from({ length: 600 }, (_, frame) => pacer.framesDue((frame * 1000) / 60 + Math.sin(frame) * 1.5));
  expect(new Set(due)).toEqual(new Set([1]));
});

test("a tab that was hidden stops, and does not race to catch up", () => {
  const desk = new Desk().enter(...SPIN);
  const { machine } = desk.computer;
  const before = machine.board.frames();
  desk.time += 60_000;
  for (const task of desk.tasks.splice(0)) task();
  expect(desk.tasks).toEqual([]);
  desk.pass(1);
  expect(machine.board.frames() - before).toBe(60);
});

test("an idle prompt schedules nothing, yet its clock keeps time", () => {
  const desk = new Desk();
  const before = Number(desk.ask("ticks()"));
  expect([desk.refreshes, desk.tasks]).toEqual([[], []]);
  expect(Math.abs(Number(desk.pass(10).ask("ticks()")) - before - 612)).toBeLessThan(4);
});

test.each([30, 60, 144])("Period speed takes a fixed number of steps a frame at %d Hz", (hertz) => {
  const desk = new Desk();
  desk.computer.speed = "period";
  const { machine } = desk.enter(...SPIN).computer;
  const [steps, frames] = [machine.steps, machine.board.frames()];
  desk.pass(2, hertz);
  expect(machine.steps - steps).toBe((machine.board.frames() - frames) * PERIOD_STEPS_PER_FRAME);
});

test("pause holds the machine and its clock, step takes one step, and resume goes on", () => {
  const desk = new Desk().enter(...SPIN);
  const { computer } = desk;
  computer.pause();
  const before = computer.machine.snapshot();
  expect(desk.pass(1).computer.machine.snapshot()).toEqual(before);
  computer.step();
  expect(desk.pass(1).computer.machine.steps).toBe(before.steps + 1);
  computer.resume();
  expect(desk.pass(0.1).computer.machine.steps).toBeGreaterThan(before.steps + 1000);
});

test("at period speed an application gets the real machine's cycles", () => {
  // A branch to itself takes three.
  const desk = new Desk({ disk: new MemoryDisk({ "spin.bin": imageOf(FOR_EVER) }) });
  desk.computer.speed = "period";
  const before = desk.enter('run("spin")').computer.machine.steps;
  expect((desk.pass(1).computer.machine.steps - before) / 60).toBeCloseTo(110_000 / 3, -1);
});
