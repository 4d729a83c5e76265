import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { PROGRAM_START } from "../../../firmware/board/memory-map.ts";
import { forth } from "../../../languages/forth/index.ts";
import { compareEngines, expectEnginesToAgree } from "../../support/guest-checks.ts";
import { Rig } from "../../support/harness.ts";
import { type Options, outcome, printed, programs, run } from "./support.ts";

const COUNT = ": bump 1 + ; : count 0 1000 1 DO bump LOOP . ; count";

/** Gives the list that the source of all generated code is added to. */
function watchHostCode(refuse = false) {
  const sources = [];
  const construct = (target, args) => {
    sources.push(args.at(-1));
    if (refuse) throw new EvalError("refused by the content policy");
    return new target(...args);
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  return sources;
}

function compare(text: string, options: Options) {
  return compareEngines((engine) => run(text, { ...options, engine }), outcome);
}

afterEach(() => vi.unstubAllGlobals());

test("hot code is translated, without the program's names, unless the interpreter is asked for", () => {
  const sources = watchHostCode();
  expect(printed(COUNT, { engine: "interpreter" })).toBe("1000 ");
  expect(sources).toEqual([]);
  expect(printed(COUNT)).toBe("1000 ");
  expect(sources.length).toBeGreaterThan(0);
  expect(sources.join()).not.toContain("bump");
});

test("where generated code is forbidden, the interpreter runs", () => {
  const sources = watchHostCode(true);
  expect(printed(COUNT)).toBe("1000 ");
  expect(sources).toHaveLength(1);
});

test("the engines leave the same output, errors, steps and RAM", () => {
  const numRuns = Number(process.env.MONOTRON_FUZZ_RUNS ?? 200);
  const settings = fc.record({
    ram: fc.oneof(fc.constant(2048), fc.integer({ min: 300, max: 700 })),
    fuel: fc.constantFrom(7, 100_000),
    hotThreshold: fc.constantFrom(1, 30, 200),
    maxSteps: fc.constantFrom(1500, 20_000),
  });
  expectEnginesToAgree(fc.tuple(programs, settings), (each) => compare(...each), numRuns);
});

test.each([
  ": w w ; w",
  ": w BEGIN 1 2 1 DO I LOOP AGAIN ; w",
  ": w 999 1 DO I LOOP BEGIN + AGAIN ; w",
  ": w 999 1 DO 2147483647 2147483640 DO I 5 +LOOP XOR DROP LOOP ; w",
  ": w 999 1 DO 1000 500 I - / DROP LOOP ; w",
  ": w 99999 0 DO I 0x20000000 + @ a +! LOOP ; w",
  ": up R> DROP ; : v up 1 ; : w 999 1 DO v LOOP DEPTH . ; w",
  ": skip R> 2 + >R ; : w 0 999 1 DO 1+ skip 2* LOOP . ; w",
  "VARIABLE at : skip 2 at @ +! ; : w LITBASE 20 - at ! 0 999 1 DO 1+ skip 2* LOOP . ; w",
  "VARIABLE at : w HERE 3 + -4 AND at ! 0 999 1 DO I 1+ 7 at @ ! I 3 * I DROP DROP at @ 16 + @ + + LOOP . ; w",
  ": place R@ ; : w place DUP >R ; w",
  ": old 1 ; : w 999 1 DO I 2/ 2/ 2/ 2/ 2/ 2/ 2/ 2/ 110 + ' old 5 + C! LOOP ; w qld .",
])("at the edges: %s", (text) => expect(compare(text, { ram: 8000, maxSteps: 40_000 })).toBe(true));

test.each([
  ["a store into a token", `${COUNT} 2 ' bump @ 2 + HW! count`, "1000 2000 "],
  ["a store into a header", `: two 2 + ; ${COUNT} ' two @ ' bump ! count`, "1000 2000 "],
  ["FORGET", `${COUNT} FORGET FORGET ${COUNT.replace("1 +", "3 +")}`, "1000 3000 "],
  ["its own store", ": n 0 ; : w 0 1000 1 DO n + I ' n @ 2 + HW! LOOP . ; w", "499500 "],
])("translated code follows %s", (_, text, output) => {
  const rig = run(text);
  expect([rig.output, rig.errors]).toEqual([output, ""]);
  expect(rig.translatedRuns).toBeGreaterThan(0);
});

test("translated code follows a poke by the host", () => {
  const rig = new Rig({ languages: [forth], files: { "p.fth": `${COUNT} KEY DROP count` } });
  rig.machine.bootInto("p.fth");
  rig.settle();
  expect(rig.translatedRuns).toBeGreaterThan(0);
  rig.machine.ram.bytes[PROGRAM_START + 2] = 5;
  expect(rig.finish().output).toBe("1000 5000 ");
});
