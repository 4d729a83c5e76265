import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { PROCESS_REGISTERS, PROGRAM_START, RAM_ADDRESS } from "../../../firmware/board/memory-map.ts";
import { isLive, totalUsage } from "../../../firmware/memory/regions.ts";
import { forth } from "../../../languages/forth/index.ts";
import { Rig } from "../../support/harness.ts";
import { type Options, outcome, printed, programs, run, soups } from "./support.ts";

/** A machine that has been given the program but has not run it. */
function loaded(text: string, options: Options = {}) {
  const rig = new Rig({ languages: [forth], ...options, files: { "p.fth": text } });
  rig.machine.bootInto("p.fth");
  return rig;
}

describe("sharing the RAM", () => {
  test.each([
    [": w w 1+ ; w", "the return stack"],
    [": w BEGIN 1 AGAIN ; w", "the data stack"],
    [": nothing ; : w BEGIN 1 nothing AGAIN ; w", "the data stack"],
    ["2147483647 ALLOT", "the dictionary"],
    [": w BEGIN 0 , AGAIN ; w", "the data stack, beside a full dictionary"],
    [`: w ${"DUP ".repeat(200)} ;`, "the dictionary"],
    ["CREATE t 204 ALLOT : w 70000 ;", "the literal pool"],
  ])("%s fills %s", (text, what) => {
    const rig = run(text, { ram: 256 });
    expect(rig.errors).toContain(`out of memory for ${what}`);
    expect(rig.exitCode).toBe(3);
  });

  test.each([
    ["1 2 3", 12],
    ["CREATE t 1000 ALLOT", 24 + 1000],
    [": w 70000 ; w", 24 + 8 + 8 + 4 + 4],
    [": down ?DUP IF 1- down ENDIF ; 300 down", 24 + 12 + 301 * 4 + 4],
    [`( ${"a comment costs nothing ".repeat(99)}) 1`, 4],
  ])("any one part can take it all: %s", (text, least) => {
    expect(run(text, { ram: least }).exitCode).toBe(0);
    expect(run(text, { ram: least - 1 }).exitCode).toBe(3);
  });

  test("running out names the largest variables", () => {
    expect(run("VARIABLE v CREATE big 99 ALLOT : w w ; w", { ram: 256 }).errors).toContain("variables: big 100, v 4");
  });

  test("FORGET gives back every byte", () => {
    expect(printed(`CREATE t 1 ALLOT HERE ${": w 70000 ; FORGET ".repeat(50)} HERE - .`, { ram: 100 })).toBe("0 ");
  });

  test("a program that runs in N bytes runs in N + 1", () => {
    const fits = (text, ram) => run(text, { ram, maxSteps: 300 }).exitCode !== 3;
    fc.assert(
      fc.property(programs, (text) => {
        let [tooFew, enough] = [0, 4096];
        while (enough - tooFew > 1) {
          const middle = (tooFew + enough) >> 1;
          if (fits(text, middle)) enough = middle;
          else tooFew = middle;
        }
        for (const more of [1, 2, 3, 4, 5, 33])
          expect([fits(text, enough - more), fits(text, enough + more)]).toEqual([false, true]);
      }),
      { numRuns: 15 },
    );
  });

  test("recursion is bounded by RAM, not by the host's stack", () => {
    expect(printed(": sum DUP IF DUP 1- sum + ENDIF ; 60000 sum .", { ram: 1 << 20 })).toBe("1800030000 ");
  });
});

describe("RAM is the whole state", () => {
  test.each([
    ': fib DUP 1 > IF DUP 1- fib SWAP 2 - fib + ENDIF ; : w 1 7 DOWNDO I fib . ." ," 2 -LOOP ; w',
    ": sq DUP * ; : w 3 1 DO I ' sq CALL . LOOP ; TRON w 3 1 (DO) (LOOP) I .",
    ": w 20000 1 DO I LOOP ; w .S 150000 SPACES",
    `: w ${"1 DROP 3 1 DO LOOP ".repeat(1500)} ; SEE w w`,
  ])("a machine moved at every pause ends the same: %#", (text) => {
    const moved = run(text, {
      ram: 100_000,
      fuel: text.length > 200 || text.includes(".S") ? 500 : 1,
      moveWhen: () => true,
    });
    expect(moved.moves).toBeGreaterThan(5);
    expect(moved.errors).toBe("");
    expect(outcome(moved)).toEqual(outcome(run(text, { ram: 100_000 })));
  });

  test("and so do generated programs", () => {
    fc.assert(
      fc.property(programs, (text) => {
        const options = { ram: 2048, maxSteps: 4000 };
        const moved = run(text, { ...options, fuel: 97, moveWhen: (slice) => slice % 3 === 0 });
        expect(outcome(moved)).toEqual(outcome(run(text, options)));
      }),
      { numRuns: 20 },
    );
  });

  test("a move while KEY waits loses nothing", () => {
    const rig = loaded(": w 2 1 DO I . ' KEY CALL EMIT LOOP ; w", { moveWhen: () => true });
    expect(rig.settle()).toBe("key");
    expect(rig.type("x").finish("y").output).toBe("1 x2 y");
  });
});

describe("long work pauses, so that Break can act", () => {
  test.each([
    ["spaces", "2000000000 SPACES"],
    ["text without steps", "1 DROP ".repeat(100_000)],
    ["long words", `: w BEGIN ${"DUP DROP ".repeat(5000)} AGAIN ; 1 w`],
    ["filling", "CREATE t 900000 ALLOT : w BEGIN t 900000 1 FILL AGAIN ; w"],
  ])("%s", (_, text) => {
    const { machine } = loaded(text, { ram: 1 << 20 });
    for (let slice = 0; slice < 3; slice++) expect(machine.run(1e9)).toBe("fuel");
    expect(machine.steps).toBeLessThan(300);
  });
});

describe("the lab's view", () => {
  const text = "VARIABLE v 7 v ! 9 B ! : wait KEY ; : w 70000 5 3 DO wait LOOP ;\n1 w";
  const waiting = () => {
    const rig = loaded(text, { ram: 1000 });
    rig.settle();
    return rig.machine.firmware;
  };

  test("regions account for each part", () => {
    const usage = totalUsage(
      waiting()
        .regions()
        .filter((region) => region.start >= PROGRAM_START && isLive(region)),
    );
    expect(Object.fromEntries(usage.map(({ name, bytes }) => [name, bytes]))).toEqual({
      "variables and arrays": 4,
      "compiled words": 28,
      "data stack": 8,
      "return stack": 20,
      "literal pool": 8,
      "word headers": 72,
    });
  });

  test("describe names the word", () => {
    const { foreground } = waiting();
    expect([1, 14, 36, 500, 904, 921, 999].map((offset) => foreground.describe(PROGRAM_START + offset))).toEqual([
      "v, byte 1",
      "w at offset 4 (#LITS)",
      "data stack, top: 70000",
      undefined,
      "return stack, 1 below the top: 3",
      "literal 0: 70000",
      "header of v",
    ]);
  });

  test("inspect and locate show the calls and the variables", () => {
    const { foreground } = waiting();
    const { calls, variables } = foreground.inspect();
    expect(calls).toEqual(["wait at offset 0 (KEY)", "w at offset 16 (wait)"]);
    expect(Object.fromEntries(variables.map(({ name, value }) => [name, value]))).toMatchObject({
      "data stack": "<2> 1 70000",
      I: "3",
      B: "9",
      v: "7",
    });
    expect(foreground.locate()).toMatchObject({ file: "p.fth", line: 2, within: calls[0] });
  });
});

describe("nonsense", () => {
  const RAM = 700;

  /** The only fault allowed is one that the Forth finds for itself. */
  function expectCleanEnd(rig: Rig) {
    rig.machine.endInput();
    for (let slice = 0; slice < 20 && rig.settle(1) !== "ended"; slice++) {
      const { firmware } = rig.machine;
      const regions = firmware.regions();
      expect(regions.slice(1).map(({ start }) => start)).toEqual(regions.slice(0, -1).map(({ end }) => end));
      firmware.foreground?.inspect();
      for (let offset = slice; offset < RAM; offset += 23) firmware.foreground?.describe(PROGRAM_START + offset);
    }
    for (const { kind, cause } of rig.diagnostics) if (kind === "fault") expect(String(cause)).toContain("registers");
  }

  test("random text ends in a result or a clean error", () => {
    fc.assert(
      fc.property(fc.oneof({ weight: 9, arbitrary: soups }, fc.string({ unit: "binary" })), (text) => {
        const rig = loaded(text, { ram: RAM, maxSteps: 2000 });
        expectCleanEnd(rig);
      }),
      { numRuns: Number(process.env.MONOTRON_FUZZ_RUNS ?? 600) },
    );
  });

  test("stray stores, by the program or the host, end cleanly", () => {
    const offset = fc.oneof(
      fc.integer({ min: PROCESS_REGISTERS.start, max: PROCESS_REGISTERS.start + 72 }),
      fc.integer({ min: PROGRAM_START, max: PROGRAM_START + 200 }),
      fc.integer({ min: PROGRAM_START + RAM - 250, max: PROGRAM_START + RAM - 1 }),
    );
    const pokes = fc.array(fc.tuple(offset, fc.nat(255)), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(programs, pokes, fc.boolean(), (text, pokes, byHost) => {
        const stores = byHost ? "" : pokes.map(([at, byte]) => `${byte} ${RAM_ADDRESS + at} C!`).join(" ");
        const after = `${stores} main SEE work WORDS FORGET : again 3 1 DO LEAVE LOOP ; again`;
        const rig = loaded(`${text} ${after}`, { ram: RAM, fuel: 900, maxSteps: 9000, allowFaults: true });
        rig.settle(1);
        if (byHost) for (const [at, byte] of pokes) rig.machine.ram.bytes[at] = byte;
        expectCleanEnd(rig);
      }),
      { numRuns: Number(process.env.MONOTRON_FUZZ_RUNS ?? 150) },
    );
  });
});
