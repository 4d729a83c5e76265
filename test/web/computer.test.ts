import fc from "fast-check";
import { expect, test } from "vitest";
import { Picture } from "../../emulator/display/picture.ts";
import { MemoryDisk } from "../../emulator/machine/disks.ts";
import { Machine } from "../../emulator/machine/machine.ts";
import { Rewinder } from "../../emulator/web/computer/rewinder.ts";
import { PROGRAM_START, RAM_ADDRESS, TEXT_BUFFER, WORKSPACE_REGISTERS } from "../../firmware/board/memory-map.ts";
import { Desk } from "./desk.ts";

const TWICE = ["fn twice(n)", "return n * 2", "endfn"];

test("undoing a reset brings back the variables too, and sets aside what was typed since", () => {
  const desk = new Desk().enter(...TWICE, "x := 21");
  desk.computer.reset();
  expect(desk.computer.work.program).toBe("");
  desk.enter("fn later()", "endfn");
  desk.dropped[0].undo();
  expect(desk.ask("twice(x)")).toBe("42");
  expect(desk.dropped[1]).toMatchObject({ entries: [{ name: "later()" }] });
  expect(desk.computer.undo.entries).toEqual(desk.dropped[1].entries);
});

test("a change of RAM keeps a program that fits, and hands over one that does not", () => {
  const desk = new Desk().enter(...TWICE);
  expect(desk.computer.setRamSize(1024)).toBe(true);
  expect(desk.ask("twice(4)")).toBe("8");
  expect(desk.computer.setRamSize(4)).toBe(false);
  expect(desk.dropped.map(({ entries }) => entries.length)).toEqual([0, 1]);
  desk.dropped[1].undo();
  expect([desk.computer.ramSize, desk.ask("twice(5)")]).toEqual([1024, "10"]);
});

test("a change of tokens keeps a program that fits, and hands over one that does not", () => {
  const desk = new Desk().enter(...TWICE);
  const short = desk.computer.machine.firmware.work.size;
  expect(desk.computer.setTokens("plain")).toBe(true);
  expect([desk.computer.machine.firmware.work.size > short, desk.ask("twice(4)")]).toEqual([true, "8"]);
  desk.computer.setTokens("short");
  desk.computer.setRamSize(short);
  expect(desk.computer.setTokens("plain")).toBe(false);
  desk.dropped.at(-1)?.undo();
  expect([desk.computer.tokens, desk.computer.work.program]).toEqual(["short", expect.stringContaining("twice")]);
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

test("a block that is running is no part of the work, which still loads", () => {
  const desk = new Desk().enter(...TWICE, "while true", "endwhile");
  expect(desk.computer.work.draft).toBe("");
  expect(desk.computer.setRamSize(1024)).toBe(true);
  expect(desk.ask("twice(4)")).toBe("8");
});

test("lines typed ahead of a machine fault find the program back in place", () => {
  const desk = new Desk().enter(...TWICE);
  expect(desk.ask(`poke(${RAM_ADDRESS + PROGRAM_START}, 238)\nlist\ntwice(21)`)).toMatch(/42$/);
});

test("what a command takes away goes into the record once, and is not taken for a poke's doing", () => {
  const desk = new Desk();
  for (const lines of [TWICE, ["fn other()", "endfn"], TWICE, ["delete(other)"], ["new"]]) {
    desk.enter(...lines).enter("1");
  }
  expect([desk.computer.undo.entries.map(({ cause }) => cause), desk.dropped]).toEqual([["new", "delete"], []]);
});

test("running a file from a guest's prompt keeps its definitions, and the line that was being typed", () => {
  const desk = new Desk({ disk: new MemoryDisk({ "a.mon": "println(1)" }) }).enter("forth", ": six 6 ;");
  desk.computer.type("six .");
  desk.pass(0.1).computer.runFile("a.mon");
  expect(desk.pass(0.2).computer.work.history).toContain("six .");
  expect(desk.ask("undo\nsix .")).toBe("6");
});

test("an entry comes back with the RAM that it had", () => {
  const desk = new Desk().enter(...TWICE);
  desk.computer.setRamSize(4);
  desk.computer.bringBack(desk.computer.undo.entries[0]);
  expect([desk.computer.ramSize, desk.ask("twice(5)"), desk.computer.undo.entries]).toEqual([24576, "10", []]);
});

test("whatever is poked, the page goes on, and the program is still there or has been handed over", () => {
  const offsets = fc.oneof(
    fc.integer({ min: TEXT_BUFFER.end, max: PROGRAM_START + 40 }),
    fc.integer({ min: WORKSPACE_REGISTERS.start, max: WORKSPACE_REGISTERS.end - 1 }),
    fc.integer({ min: PROGRAM_START, max: PROGRAM_START + 24 }),
  );
  const pokes = fc.array(fc.tuple(offsets, fc.oneof(fc.constant(0), fc.nat(255))), { minLength: 1, maxLength: 3 });
  const survives = fc.property(pokes, (list) => {
    const desk = new Desk({ ram: 1024 }).enter(...TWICE);
    const { computer } = desk;
    const works = [computer.work];
    for (const line of [...list.map(([at, byte]) => `poke(${RAM_ADDRESS + at}, ${byte})`), "list", "twice(1)"]) {
      works.push(desk.enter(line).computer.work);
      new Picture().update(computer.machine);
      computer.break();
    }
    for (const work of works) expect(new Machine({ ram: 1024 }).boot(work)).toBe(true);
    const kept = [computer.work, ...desk.dropped.map(({ work }) => work)];
    expect(kept.map(({ program }) => program).join()).toContain("fn twice(");
  });
  fc.assert(survives, { numRuns: 60 });
});
