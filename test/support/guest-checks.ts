// What must hold for any guest language, whatever the program.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect } from "vitest";
import type { Engine } from "../../firmware/board/board.ts";
import { PROCESS_REGISTERS, PROGRAM_START } from "../../firmware/board/memory-map.ts";
import type { Program } from "../../firmware/system/program.ts";
import { ExitCode } from "../../firmware/system/system.ts";
import { bisectRam, Rig, type RigOptions, runFile } from "./harness.ts";

type Options = RigOptions & { input?: string };

export function romProgram(name: string) {
  return readFileSync(new URL(`../../roms/disk/${name}`, import.meta.url), "utf8");
}

/** All that a user can see of a run. */
export function outcome({ output, errors, exitCode, steps }: ReturnType<typeof summarise>) {
  return { output, errors, exitCode, steps };
}

/** Without the machine, which would swamp a failure's report. */
function summarise({ output, errors, exitCode, diagnostics, moves, translatedRuns, machine }: Rig) {
  return { output, errors, exitCode, diagnostics, moves, translatedRuns, steps: machine.steps };
}

/** Runs the same thing under both engines, expects the same of each, and tells whether translated code had a part. */
export function compareEngines<Run extends { translatedRuns: number }>(
  run: (engine: Engine) => Run,
  observe: (run: Run) => unknown,
) {
  const [interpreted, translated] = [run("interpreter"), run("auto")];
  expect(observe(translated)).toEqual(observe(interpreted));
  expect(interpreted.translatedRuns).toBe(0);
  return translated.translatedRuns > 0;
}

/** `compare` is `compareEngines` on a generated case. Some of those fail before they get hot, but most must not. */
export function expectEnginesToAgree<Case>(
  cases: fc.Arbitrary<Case>,
  compare: (each: Case) => boolean,
  numRuns: number,
) {
  let translated = 0;
  const property = fc.property(cases, (each) => {
    if (compare(each)) translated++;
  });
  fc.assert(property, { numRuns });
  expect(translated, "cases in which translated code ran").toBeGreaterThan(numRuns / 2);
}

export function guestChecks(program: Program) {
  const file = `p${program.extensions[0]}`;
  const languages = [program];
  const run = (text: string, options: Options = {}) => summarise(runFile(file, text, { ...options, languages }));

  /** A machine that is about to run the text. */
  function start(text: string, options: RigOptions = {}) {
    const rig = new Rig({ ...options, languages, files: { [file]: text } });
    rig.machine.bootInto(file);
    return rig;
  }

  /** A fresh view of the process that `start` started. */
  function view({ machine }: Rig) {
    return program.attach(machine.firmware.system, { start: PROGRAM_START, end: machine.ram.end, romAddress: 0 });
  }

  function leastRam(text: string, options: Options = {}) {
    return bisectRam(1 << 16, (ram) => run(text, { ...options, ram }));
  }

  /** It is out of memory in the sizes just below its least RAM, and runs alike in those from there up. */
  function expectOneThreshold(text: string, options: Options = {}) {
    const least = leastRam(text, options);
    const roomy = outcome(run(text, { ...options, ram: 1 << 16 }));
    if (roomy.exitCode === ExitCode.OutOfMemory) return;
    for (let ram = Math.max(least - 6, 1); ram < least + 10; ram++) {
      const tight = outcome(run(text, { ...options, ram }));
      if (ram < least) expect(tight.exitCode).toBe(ExitCode.OutOfMemory);
      else expect(tight).toEqual(roomy);
    }
  }

  /** The regions cover RAM once, and looking at the process changes nothing. */
  function expectInspectable(rig: Rig) {
    const { firmware, ram } = rig.machine;
    const before = Buffer.from(ram.bytes);
    let reached = 0;
    for (const { start, end } of firmware.regions()) {
      expect(start).toBe(reached);
      reached = end;
    }
    expect(reached).toBe(ram.end);
    const process = view(rig);
    for (const { start, end } of process.regions()) {
      for (const offset of [start, end - 1]) expect(process.describe(offset)).toBeTruthy();
    }
    process.inspect();
    process.locate();
    expect(before.equals(ram.bytes)).toBe(true);
  }

  /** Pokes the registers and the RAM in use, then expects the machine to stop of itself or at Break. */
  function expectToSurvivePokes(text: string, pokes: [place: number, byte: number][], move: boolean) {
    const rig = start(text, { ram: 2048, fuel: 150, maxSteps: 2000, allowFaults: true });
    rig.settle(2);
    const used = [{ start: PROCESS_REGISTERS.start, end: PROCESS_REGISTERS.start + 112 }, ...view(rig).regions()];
    const offsets = used.flatMap(({ start, end }) => Array.from({ length: end - start }, (_, index) => start + index));
    for (const [place, byte] of pokes) rig.machine.ram.bytes[offsets[place % offsets.length]] = byte;
    if (move) rig.move();
    const process = view(rig);
    for (const { start } of process.regions()) process.describe(start);
    process.inspect();
    process.locate();
    if (rig.settle(30) !== "ended") rig.machine.break();
    expect(["ended", "key"]).toContain(rig.settle(30));
  }

  return { run, start, view, leastRam, expectOneThreshold, expectInspectable, expectToSurvivePokes };
}
