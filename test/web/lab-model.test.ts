import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { factsOf, offsetOf } from "../../emulator/web/lab/model/byte-facts.ts";
import { cellOf, heldBytes, layOut } from "../../emulator/web/lab/model/grid.ts";
import { History, MAX_SAMPLES } from "../../emulator/web/lab/model/history.ts";
import { codeChecksum, listingOf } from "../../emulator/web/lab/model/listing.ts";
import { read } from "../../emulator/web/lab/model/reading.ts";
import { PROGRAM_START, WORKSPACE_REGISTERS } from "../../firmware/board/memory-map.ts";
import { coverSpan } from "../../firmware/memory/regions.ts";
import { boot, Rig } from "../support/harness.ts";
import { Desk } from "./desk.ts";

function pausedIn(file: string, steps: number) {
  const { machine } = new Rig();
  machine.bootInto(file);
  do machine.run(steps - machine.steps);
  while (machine.steps < steps);
  return machine;
}

const linesOf = ({ firmware }) => listingOf(firmware.code().tokens, 10_000).lines;

describe("the listing", () => {
  test.each([
    ["fib.mon", 100, "fib()", "return fib(n - 1) + fib(n - 2)", "Call fib"],
    ["fib.rtn", 5, "fib.rtn", "#n=. #1- #fib$", "$"],
    ["fib.ff", 1, "fib.ff", "fib:", "?"],
    ["fib.fth", 5, "fib", "DUP", "fib"],
    ["pi.scotty", 6, "from11", "fun from11 s =", "( from15"],
  ])("of %s tiles its code, and finds the running token", (file, steps, part, text, name) => {
    const machine = pausedIn(file, steps);
    const before = Buffer.from(machine.ram.bytes);
    const lines = linesOf(machine);
    const code = read(machine).regions.filter(({ kind }) => kind === "code");
    for (const { tokens, start, end } of lines) {
      expect(tokens.map((token) => token.start)).toEqual([start, ...tokens.slice(0, -1).map((token) => token.end)]);
      expect(code.some((region) => start >= region.start && end <= region.end)).toBe(true);
    }
    const { running } = machine.firmware.code();
    const line = lines.find(({ start, end }) => running >= start && running < end);
    expect(line).toMatchObject({ part, text: expect.stringContaining(text) });
    expect(line.tokens.find(({ end }) => running < end).name).toBe(name);
    expect(before.equals(machine.ram.bytes)).toBe(true);
  });

  test("grows as lines are typed, and its sizes add up to what RAM has lost", () => {
    const rig = boot();
    const empty = codeChecksum(read(rig.machine));
    rig.ask("fn f(a)\nif a\nreturn a + 1 # more");
    expect(codeChecksum(read(rig.machine))).not.toBe(empty);
    const lines = linesOf(rig.machine);
    expect(lines.map(({ part, line, text }) => [part, line, text])).toEqual([
      ["table of names", undefined, "a"],
      ["open block", 1, "fn f(a)"],
      ["open block", 2, "    if a"],
      ["open block", 3, "        return a + 1 # more"],
    ]);
    expect(lines[3].tokens.map(({ name, start, end, plainSize }) => [name, end - start, plainSize])).toEqual([
      ["Return", 1, 1],
      ["Add", 1, 1],
      ["Get a", 1, 3],
      ["Integer 1", 1, 5],
      ["TrailingComment", 7, 7],
    ]);
    rig.ask("endif\nendfn");
    expect(linesOf(rig.machine).at(-1)).toMatchObject({
      part: "f()",
      line: 5,
      end: PROGRAM_START + read(rig.machine).live,
    });
    expect(listingOf(rig.machine.firmware.code().tokens, 2)).toMatchObject({ isCut: true, lines: { length: 2 } });
  });

  test.each([
    ["rottent", ["#a@ #1 ;", "#b@ #2 ;"]],
    ["fflat", ["a: 1 ;", "b: 2 ;"]],
    ["scotty", ["fun a x = x", "fun b x = 2"]],
    ["forth", [": one 1 ;", ": two 2 ;"]],
  ])("grows at the %s prompt", (language, typed) => {
    const rig = boot();
    rig.ask(language);
    expect(linesOf(rig.machine)).toEqual([]);
    for (const [index, line] of typed.entries()) {
      rig.ask(line);
      expect(linesOf(rig.machine)).toHaveLength(index + 1);
    }
  });
});

describe("a byte's facts", () => {
  const detailsOf = ({ machine }) => {
    const reading = read(machine);
    return new Set(Array.from(machine.ram.bytes.keys(), (offset) => factsOf(reading, offset).detail));
  };

  test("name the line, the variable, the item and the frame", () => {
    const rig = boot({ ram: 300 });
    rig.ask('fn f(n)\nif n == 0 then input()\nf(n - 1)\nendfn\na := [1, 300]\ns := "a" + "b"\nd := [[5]]\nf(1)');
    expect([...detailsOf(rig)]).toEqual(
      expect.arrayContaining([
        "the colours at row 1, column 2",
        "f() line 3: f(n - 1)",
        "the header of a: 2 items of 2 bytes",
        "item 1 of a",
        "character 1 of s",
        "held by d",
        "the name of the global a",
        "the global a = [1, 300]",
        "n = 0, in the innermost frame, of f()",
        "n = 1, in frame 2 from the innermost, of f()",
      ]),
    );
  });

  test("name the Forth's variables in the system area", () => {
    const rig = boot({ ram: 300 });
    rig.ask("forth");
    expect(detailsOf(rig)).toContain("variable x");
  });

  test("can be read for any byte after any poke", () => {
    const poke = fc.tuple(fc.nat(), fc.nat(255));
    fc.assert(
      fc.property(fc.array(poke, { minLength: 1, maxLength: 4 }), (pokes) => {
        const rig = boot({ ram: 200 });
        rig.ask("fn f(n)\nif n == 0 then input()\nf(n - 1)\nendfn\na := [1, [2]]\nf(4)");
        const { bytes, end } = rig.machine.ram;
        for (const [place, byte] of pokes) {
          bytes[place % 2 ? WORKSPACE_REGISTERS.start + ((place >> 1) % 48) : PROGRAM_START + ((place >> 1) % 200)] =
            byte;
        }
        const reading = read(rig.machine);
        expect(reading.usage.reduce((sum, share) => sum + share.bytes, 0)).toBe(200);
        for (let offset = PROGRAM_START; offset < end; offset += 7) expect(factsOf(reading, offset).owner).not.toBe("");
      }),
    );
  });

  test("an address is hex, and inside RAM", () => {
    const texts = ["0x20002000", " 2000_0001 ", "1fffffff", "20002010", "", "x"];
    expect(texts.map((text) => offsetOf(text, 0x2010))).toEqual([
      0x2000,
      1,
      undefined,
      undefined,
      undefined,
      undefined,
    ]);
  });
});

test("a grid's cells are in order, point into their own regions, and hold every live byte", () => {
  const part = fc.tuple(fc.constantFrom("code", "garbage", "free"), fc.oneof(fc.nat(20), fc.nat(50_000)));
  fc.assert(
    fc.property(fc.array(part, { maxLength: 12 }), fc.nat(300), fc.nat(60), (parts, width, height) => {
      let end = 0;
      const listed = [["code", 1], ...parts].map(([kind, size]) => {
        end += size;
        return { kind, name: kind, start: end - size, end };
      });
      const regions = coverSpan({ start: 0, end }, listed);
      const grid = layOut(regions, heldBytes(regions), width + 1, height + 1);
      const isSound = (offset: number, cell: number) => {
        const region = regions[grid.regionAt[cell]];
        return offset >= region.start && offset < region.end && offset > (grid.offsetAt[cell - 1] ?? -1);
      };
      expect(grid.offsetAt.every(isSound)).toBe(true);
      for (const region of regions.filter(({ kind }) => kind === "code")) {
        if (grid.bytesPerCell === 1) expect(grid.offsetAt[cellOf(grid, region.end - 1)]).toBe(region.end - 1);
      }
    }),
  );
});

test("stepping goes through waits for the clock", () => {
  const { computer } = new Desk().enter("while true", "wait(3)", "endwhile");
  const before = computer.machine.steps;
  computer.step(10);
  expect(computer.machine.steps - before).toBe(10);
});

describe("the history", () => {
  const usage = (bytes: number) => [
    { kind: "data", name: "strings", bytes },
    { kind: "garbage", name: "garbage", bytes: 1000 },
  ];

  test("stands still while nothing changes, and keeps a peak that has scrolled away", () => {
    const history = new History();
    history.add(1, usage(90));
    history.add(1, usage(90));
    expect(history.samples).toHaveLength(1);
    for (let steps = 2; steps <= MAX_SAMPLES + 2; steps++) history.add(steps, usage(10));
    expect(history.samples).toHaveLength(MAX_SAMPLES);
    expect(history.peak).toEqual({ bytes: 90, sample: -2 });
  });

  test("forgets a future that a rewind has dropped", () => {
    const history = new History();
    history.add(1, usage(20));
    history.collected();
    history.add(9, usage(90));
    history.add(5, usage(10));
    expect(history).toMatchObject({ samples: [{ steps: 1 }, { steps: 5 }], peak: { bytes: 20 }, collections: 0 });
  });
});
