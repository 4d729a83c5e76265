import { expect, test } from "vitest";
import { MemoryDisk } from "../../emulator/machine/disks.ts";
import { Rewinder } from "../../emulator/web/computer/rewinder.ts";
import { PROGRAM_START, RAM_ADDRESS, WORKSPACE_REGISTERS } from "../../firmware/board/memory-map.ts";
import { Desk } from "./desk.ts";

const TWICE = ["fn twice(n)", "return n * 2", "endfn"];

test("undoing a reset brings back the variables too, and sets aside what was typed since", () => {
  const desk = new Desk().enter(...TWICE, "x := 21");
  desk.computer.reset();
  expect(desk.computer.work.program).toBe("");
  desk.enter("fn later()", "endfn");
  desk.dropped[0].undo();
  expect(desk.ask("twice(x)")).toBe("42");
  expect(desk.dropped[1]).toMatchObject({ kept: false, work: { program: expect.stringContaining("later") } });
});

test("a change of RAM keeps a program that fits, and hands over one that does not", () => {
  const desk = new Desk().enter(...TWICE);
  expect(desk.computer.setRamSize(1024)).toBe(true);
  expect(desk.ask("twice(4)")).toBe("8");
  expect(desk.computer.setRamSize(4)).toBe(false);
  expect(desk.dropped.map(({ kept }) => kept)).toEqual([true, false]);
  desk.dropped[1].undo();
  expect([desk.computer.ramSize, desk.ask("twice(5)")]).toEqual([1024, "10"]);
});

test("a machine fault gives back the last sound program", () => {
  const desk = new Desk().enter(...TWICE);
  const { program } = desk.computer.work;
  const kinds: string[] = [];
  desk.computer.machineEvents.on("diagnostic", ({ kind }) => kinds.push(kind));
  const { start, end } = WORKSPACE_REGISTERS;
  desk.enter(`for a := ${RAM_ADDRESS + start} to ${RAM_ADDRESS + end - 1}`, "poke(a, 127)", "next").enter("twice(1)");
  expect(kinds).toContain("fault");
  expect(desk.computer.work.program).toBe(program);
  expect(desk.ask("twice(3)")).toBe("6");
});

test("a program that a poke has wrecked never takes the place of the sound one", () => {
  const desk = new Desk().enter(...TWICE);
  const { program } = desk.computer.work;
  desk.computer.machine.ram.bytes.fill(0xee, PROGRAM_START, PROGRAM_START + 12);
  expect(desk.enter("1").computer.work.program).toBe(program);
});

test.each([
  ["a program", ["while true", "endwhile"]],
  ["another language's prompt", ["rottent"]],
  ["an open block", ["fn half()"]],
])("a file runs from the middle of %s, and the program stays", (_, lines) => {
  const desk = new Desk({ disk: new MemoryDisk({ "é b.mon": "println(6 * 7)" }) }).enter(...TWICE, ...lines);
  desk.computer.runFile("é b.mon");
  expect(desk.pass(0.2).output).toMatch(/42\n$/);
  expect(desk.ask("twice(2)")).toBe("4");
});

test("rewinding reaches back 30 seconds, and the machine goes on from there", () => {
  const desk = new Desk();
  const rewinder = new Rewinder(desk.computer, () => desk.time);
  desk.enter("for n := 1 to 1000", "println(n)", "wait(60)", "next").pass(40);
  const present = desk.screen;
  rewinder.goBack(300);
  expect(rewinder.secondsBack).toBeCloseTo(30, 0);
  expect(desk.pass(5).screen).toMatch(/\n11$/);
  rewinder.goBack(0);
  expect(desk.screen).toBe(present);
  rewinder.goBack(300);
  desk.computer.resume();
  expect(desk.pass(2).screen).toMatch(/\n11\n12\n13$/);
});

test("looking at the past leaves the work alone; going on from it hands the later work over", () => {
  const desk = new Desk();
  const rewinder = new Rewinder(desk.computer, () => desk.time);
  desk.enter("1").enter(...TWICE);
  rewinder.goBack(rewinder.last);
  expect(desk.pass(1).computer.work.program).toContain("twice");
  expect(desk.ask("2")).toBe("2");
  expect(desk.computer.work.program).toBe("");
  expect(desk.dropped).toMatchObject([{ cause: "rewind", work: { program: expect.stringContaining("twice") } }]);
});
