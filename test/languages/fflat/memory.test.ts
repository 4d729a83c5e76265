import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { PROGRAM_START } from "../../../firmware/board/memory-map.ts";
import { isLive } from "../../../firmware/memory/regions.ts";
import { fflat } from "../../../languages/fflat/index.ts";
import { CORE, leastRam, output, run, stack, start } from "./support.ts";

/** Pieces that leave the stack no shallower, so that any list of them runs. */
const PIECES = [
  "1",
  "1e25",
  "dup",
  "dup 3 * 1 +",
  "7 90 ^ +",
  "dup dup * 1e70 %",
  "dup q< 9 q>",
  "( 5 1e30 + )",
  "q< 1 q< )",
  "[ 2e40 + ] eval",
  "12 deep +",
  "9 pile",
  "'text'",
  "\n.m 3 50 ^ dup ( 1 )\n",
  "\n.load more.ff\n",
  "[\n.m [ 1e15 ] eval\n] eval",
  "clr 4",
];
const PRELUDE = "deep: dup [ 1 - deep 1e12 + ] ? ;\npile: dup [ dup 40 << swap 1 - pile ] ? ;\n1\n";
const files = { "more.ff": "[ 11 ] eval" };
const program = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 25 })
  .map((pieces) => `${PRELUDE}${pieces.join(" ")} .`);

describe("the least RAM", () => {
  test("is exact: any more will do, any less will not, and the live bytes account for it", () => {
    fc.assert(
      fc.property(program, (text) => {
        const expected = output(text, { files });
        expect(expected).toMatch(/^\[/);
        const least = leastRam(text, { files });
        for (const more of [0, 1, 2, 3, 5, 38]) expect(output(text, { files, ram: least + more })).toBe(expected);
        for (const less of [2, 3, 17]) expect(run(text, { files, ram: least - less }).exitCode).toBe(3);
        const { shortfall } = run(text, { files, ram: least - 1 }).diagnostics[0];
        expect(shortfall?.free).toBe((shortfall?.wanted ?? 0) - 1);
      }),
      { numRuns: 15 },
    );
  });

  test("is four bytes for a small integer, and nothing for comments", () => {
    expect(leastRam("1 2 3")).toBe(12);
    expect(leastRam("1e12 dup")).toBe(20);
    expect(leastRam(`/* ${"long\n".repeat(9000)} */ f: /* a */ 1 ;\n\nf`)).toBe(leastRam("f: 1 ; f"));
  });

  test.each(["f: dup [ 1 - f ] ? ;", "f: 1 - dup [f] ? ;", "f: 1 - dup 0 > [f] * eval ;"])(
    "%s loops in place",
    (text) => {
      expect(leastRam(`${text} 3000 f`)).toBe(leastRam(`${text} 3 f`));
    },
  );

  test("any one stack can have nearly all of it", () => {
    expect(stack("f: dup [ dup 1 - f ] ? ; 6000 f ( ) depth q< clr q>")).toBe("6001");
    expect(stack("f: dup [ dup q< 1 - f ] ? ; 6000 f")).toBe("0");
    expect(stack("f: dup [ 1 - f 1 + ] ? ; 6000 f")).toBe("6000");
    expect(stack("1 192000 << 191999 >>")).toBe("2");
  });

  test("deep recursion is bounded by RAM alone", () => {
    expect(stack("f: dup [ 1 - f 1 + ] ? ; 100000 f", { ram: 1 << 19 })).toBe("100000");
    expect(stack(`${"[ ".repeat(30_000)}${"] ".repeat(30_000)}`, { ram: 1 << 20 })).toBe("30255");
  });
});

test.each([
  ["f: 1 f ; f", "the data stack"],
  ["f: 1 q< f ; f", "the queue"],
  ["f: 1 2 drop drop f f ; f", "the call stack"],
  ["f: dup * f ; 3 f", "the big integers"],
  [`f: ${"dup ".repeat(2000)};`, "the code"],
  [Array.from({ length: 50 }, (_, n) => `[${"x".repeat(n + 30)}] drop`).join(" "), "the names"],
  [".m f: 1 f ; f", "the macro stack"],
])("out of memory names what filled (%#)", (text, what) => {
  const rig = run(text, { ram: 1024 });
  expect(rig.errors).toContain(`out of memory for ${what}`);
  expect(rig.exitCode).toBe(3);
});

describe("all state is in RAM", () => {
  const moving = { files, fuel: 1, moveWhen: () => true };

  test("generated programs survive moves and constant collection", () => {
    fc.assert(
      fc.property(program, (text) => {
        expect(output(text, { ...moving, ram: 4096, stressCollector: true })).toBe(output(text, { files }));
      }),
      { numRuns: 15 },
    );
  });

  test.each([
    ["a long number", "-7 30001 ^ dup print 5 ."],
    ["a long stack", "f: dup [ 1e30 swap 1 - f ] ? ; 4000 f ."],
    ["a long string", `'${"abc".repeat(4000)}' .`],
    ["a long definition", `f: [ ${"1 +\n".repeat(6000)}] ; 0 f eval .`],
    ["a macro's many values", "f:\n.m g: dup [ dup 1 - g ] ? ; 9000 g\n; f ."],
    ["a long word that takes no steps", `f: ${"1e9999 drop ".repeat(30)}7 ; f .`],
  ])("the machine moves in the middle of %s", (_, text) => {
    const rig = run(text, { ram: 1 << 18, moveWhen: () => true });
    expect(rig.errors).toBe("");
    expect(rig.output).toBe(output(text, { ram: 1 << 18 }));
    expect(rig.moves).toBeGreaterThan(1);
  });

  test("the machine moves while getc waits", () => {
    const rig = start("f: [getc] eval dup [ 1 + putc f ] ? ; f .", moving);
    expect(rig.type("HA").type("L").finish().output).toBe("IBM[ 0 ]\n");
  });

  test("a long run of returns pauses", () => {
    const rig = start(`f: dup [ 1 - f ${"1 + ".repeat(300)}] ? ; 5000 f print`, { ram: 1 << 16 });
    expect(rig.settle(5)).toBe("fuel");
    expect([rig.machine.steps, rig.finish().output]).toEqual([10_001, "1500000"]);
  });
});

describe("the lab's view", () => {
  const paused = () => {
    const rig = start(`${CORE}.m m: 1 ;\ninner: getc ;\nouter: 1e30 drop 5 q< 2 300 ^ 1e20 inner drop ;\nouter`);
    rig.settle();
    const { machine } = rig;
    const grant = { start: PROGRAM_START, end: machine.ram.end, romAddress: 0 };
    return { machine, process: fflat.attach(machine.firmware.system, grant) };
  };

  test("shows the calls and the stacks", () => {
    const { process } = paused();
    const { calls, variables } = process.inspect();
    expect(calls).toEqual(["inner (p.ff:3)", "outer (p.ff:4)"]);
    expect(variables.map(({ name, value }) => `${name} = ${value}`)).toEqual([
      "data stack = 2 values",
      "data stack 2 = 100000000000000000000",
      "data stack 1 = a number of 301 bits",
      "queue = 1 value",
      "queue 1 = 5",
    ]);
    expect(process.locate()).toMatchObject({ file: "p.ff", line: 3, within: "inner, reached from p.ff:5" });
  });

  test("covers the RAM once, describes every byte in use, and writes nothing", () => {
    const { machine, process } = paused();
    const before = machine.ram.bytes.slice();
    const all = machine.firmware.regions();
    expect(all.map(({ start }) => start)).toEqual([0, ...all.slice(0, -1).map(({ end }) => end)]);
    expect(all.at(-1)?.end).toBe(machine.ram.end);
    const bytesOf = (name: string) => all.reduce((sum, r) => sum + (r.name === name ? r.end - r.start : 0), 0);
    expect([bytesOf("big integers"), bytesOf("garbage"), bytesOf("call stack")]).toEqual([60, 20, 4]);
    const described = new Set<string | undefined>();
    for (const { start, end } of process.regions().filter(isLive)) {
      for (let at = start; at < end; at++) described.add(process.describe(at));
    }
    expect(described).not.toContain(undefined);
    for (const text of [
      "outer (p.ff:4): call inner",
      "outer (p.ff:4): push 300",
      "m (p.ff:2): return",
      "the name outer",
      "the record of core.ff",
      "value 1 of the queue: 5",
      "a call that returns to outer (p.ff:4)",
      "where the code of p.ff:3 starts",
      "a number of 301 bits",
    ]) {
      expect(described).toContain(text);
    }
    expect(machine.ram.bytes).toEqual(before);
  });
});
