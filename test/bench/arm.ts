// Compiled C on the ARM core, in millions of instructions a second.
import { readFileSync } from "node:fs";
import { MemoryDisk } from "../../emulator/machine/disks.ts";
import { Machine } from "../../emulator/machine/machine.ts";
import type { Engine } from "../../firmware/board/board.ts";
import { MAX_FUEL } from "../../firmware/board/fuel.ts";
import { CYCLES_PER_FRAME } from "../../languages/arm/guest.ts";
import { printTable, times } from "./tables.ts";
import { checkAgreement, geometricMean, median } from "./timing.ts";

/** In the order of their keys in work.c. */
const WORK = ["recursion", "sieve", "qsort", "snprintf", "an emulator", "floats"];
/** Translated code does the work so many times over, and the interpreter once. */
const ROUNDS = 10;
const RUNS = 3;
const SLICE_STEPS = 200_000;
const REAL_CYCLES_PER_SECOND = CYCLES_PER_FRAME * 60;

function machineFor(keys: string, engine: Engine) {
  const disk = new MemoryDisk({ "work.bin": readFileSync("test/bench/arm/work.bin") });
  const machine = new Machine({ engine, disk });
  machine.bootInto("work.bin");
  machine.type(keys);
  machine.endInput();
  return machine;
}

/** The figures are for one round. */
function run(key: number, engine: Engine, rounds: number) {
  const machine = machineFor(String(key).repeat(rounds), engine);
  const { fuel } = machine.firmware.system;
  let [output, cycles] = ["", 0];
  machine.events.on("output", (text) => {
    output += text;
  });
  const start = performance.now();
  for (let stop = ""; stop !== "ended"; cycles += MAX_FUEL - fuel.cycles) stop = machine.run(SLICE_STEPS);
  const answer = [...new Set(output.trim().split("\n"))].join(" or ");
  return { milliseconds: (performance.now() - start) / rounds, answer, cycles: cycles / rounds };
}

/** Nothing counts them as it runs, so this gives the processor one cycle at a time. */
function instructionsOf(key: number) {
  const { firmware } = machineFor(String(key), "interpreter");
  let count = 0;
  while (firmware.run(1, 1).pause !== "off") count++;
  return count;
}

export function arm() {
  const timed = WORK.map((name, key) => {
    const runs = Array.from({ length: RUNS }, () => run(key, "auto", ROUNDS));
    const interpreted = run(key, "interpreter", 1);
    checkAgreement(name, [...runs, interpreted]);
    const milliseconds = [median(runs.map((each) => each.milliseconds)), interpreted.milliseconds];
    return { cycles: interpreted.cycles, seconds: milliseconds.map((each) => each / 1000) };
  });
  const figures = timed.map(({ cycles, seconds }, key) => {
    const millions = instructionsOf(key) / 1e6;
    return [
      ...seconds.map((each) => millions / each),
      ...seconds.map((each) => cycles / REAL_CYCLES_PER_SECOND / each),
    ];
  });
  const cells = (row: number[]) => row.map((figure, column) => (column < 2 ? figure.toFixed(0) : times(figure)));
  const means = figures[0].map((_, column) => geometricMean(figures.map((row) => row[column])));
  printTable("ARM", [
    ["Work", "Monotron", "interpreter", "Monotron to the real one", "interpreter to the real one"],
    ...figures.map((row, key) => [WORK[key], ...cells(row)]),
    ["geometric mean", ...cells(means)],
  ]);
}
