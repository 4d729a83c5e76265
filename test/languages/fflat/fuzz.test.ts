import fc from "fast-check";
import { expect, test } from "vitest";
import { PROCESS_REGISTERS, PROGRAM_START } from "../../../firmware/board/memory-map.ts";
import { BUILTINS } from "../../../languages/fflat/builtins.ts";
import { compile, run, start } from "./support.ts";

const RUNS = Number(process.env.MONOTRON_FUZZ_RUNS ?? 150);
const limits = { ram: 2048, maxSteps: 2000, files: { "lib.ff": "g: 1e20 + ;\n.m 3" } };
const SAMPLE = "f: dup [ dup q< 1e15 * ( 2 ) drop q> 1 - f 1 + ] ? ;\n.load lib.ff\nh: 9 f g . clr h ; h";

const token = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom(...BUILTINS.map(({ name }) => name).filter((name) => name !== "exit")) },
  { weight: 12, arbitrary: fc.constantFrom("0", "1", "2", "-1", "59", "91", "93", "256", "1e12", "-1e40", "'abc'") },
  { weight: 6, arbitrary: fc.constantFrom("f:", "f", "[f]", "[:]", "g", "\n", "\n.m", "\n.load lib.ff\n", "/*", "*/") },
  { weight: 1, arbitrary: fc.string({ unit: "binary", maxLength: 4 }) },
);

// The rig throws on a machine fault.
function expectCleanEnd({ exitCode, diagnostics }: ReturnType<typeof run>) {
  const last = diagnostics.findLast(({ kind }) => kind !== "warning");
  if (last)
    expect([exitCode, last.message]).toEqual([
      expect.toBeOneOf([1, 2, 3, 4]),
      expect.not.stringMatching(/undefined|NaN/),
    ]);
}

test("random text ends in a result or a clean error", () => {
  fc.assert(
    fc.property(fc.array(token, { maxLength: 40, size: "max" }), (tokens) => {
      const text = `1 2 3 4 5 6 ${tokens.join(" ")}`;
      expectCleanEnd(run(text, limits));
      expectCleanEnd(compile(text, limits).rig);
    }),
    { numRuns: RUNS },
  );
});

test("so does damaged bytecode", () => {
  const { bytecode = "" } = compile(SAMPLE, limits);
  const edit = fc.tuple(fc.nat(bytecode.length), fc.nat(2), fc.stringMatching(/^[A-Za-z0-9+/ =]{0,3}$/));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const text = edits.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), bytecode);
      expectCleanEnd(run(text, limits, "p.ffb"));
    }),
    { numRuns: RUNS },
  );
});

test("after stray pokes every slice ends, and so does Break", () => {
  const poke = fc.tuple(fc.boolean(), fc.nat(), fc.oneof(fc.nat(255), fc.nat(4)));
  fc.assert(
    fc.property(fc.nat(40), fc.array(poke, { minLength: 1, maxLength: 6 }), fc.boolean(), (slices, pokes, moves) => {
      const rig = start(SAMPLE, { ...limits, ram: 700, fuel: 1, allowFaults: true });
      rig.settle(slices + 1);
      for (const [inRegisters, at, byte] of pokes) {
        rig.machine.ram.bytes[inRegisters ? PROCESS_REGISTERS.start + (at % 184) : PROGRAM_START + (at % 700)] = byte;
      }
      if (moves) rig.move();
      rig.machine.firmware.regions();
      if (rig.settle(50) !== "ended") rig.machine.break();
      expect(rig.diagnostics.length > 0 || rig.machine.firmware.isOff).toBe(true);
    }),
    { numRuns: RUNS },
  );
});
