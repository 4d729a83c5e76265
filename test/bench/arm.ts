// Compiled C on the ARM core, in millions of instructions a second.
import { readFileSync } from "node:fs";
import { MemoryDisk } from "../../emulator/machine/disks.ts";
import { Machine } from "../../emulator/machine/machine.ts";
import type { Engine } from "../../firmware/board/board.ts";
import { MAX_FUEL } from "../../firmware/board/fuel.ts";
import { CYCLES_PER_FRAME } from "../../languages/arm/guest.ts";
import { printTable, times } from "./tables.ts";
import { checkAgreement, geometricMean, median, RUNS } from "./timing.ts";

/** In the order of their keys in work.c. */
const WORK = ["recursion", "sieve", "qsort", "snprintf", "an emulator", "floats"];
const SLICE_STEPS = 200_000;
const REAL_CYCLES_PER_SECOND = CYCLES_PER_FRAME * 60;

function machineFor(key: number, engine: Engine) {
  const machine = new Machine({
    engine,
    disk: new MemoryDisk({ "work.bin": readFileSync("test/bench/arm/work.bin") }),
  });
  machine.bootInto("work.bin");
  machine.type(String(key));
  return machine;
}

function run(key: number, engine: Engine) {
  const machine = machineFor(key, engine);
  let [answer, cycles] = ["", 0];
  machine.events.on("output", (text) => {
    answer += text;
  });
  const start = performance.now();
  for (let stop = ""; stop !== "ended"; cycles += MAX_FUEL - machine.firmware.system.fuel.cycles)
    stop = machine.run(SLICE_STEPS);
  return { milliseconds: performance.now() - start, answer, cycles };
}

/** Nothing counts them as it runs, so this gives the process one cycle at a time. */
function instructionsOf(key: number) {
  const { firmware } = machineFor(key, "interpreter");
  let count = 0;
  while (firmware.run(1, 1).pause !== "off") count++;
  return count;
}

export function arm() {
  const measured = WORK.map((name, key) => {
    const runs = Array.from({ length: RUNS }, () => run(key, "auto"));
    const interpreted = run(key, "interpreter");
    checkAgreement(name, [...runs, interpreted]);
    return {
      name,
      interpreted,
      seconds: [median(runs.map(({ milliseconds }) => milliseconds)) / 1000, interpreted.milliseconds / 1000],
    };
  });
  const figures = measured.map(({ interpreted, seconds }, key) => {
    const millions = instructionsOf(key) / 1e6;
    return [
      millions,
      ...seconds.map((each) => millions / each),
      ...seconds.map((each) => interpreted.cycles / REAL_CYCLES_PER_SECOND / each),
    ];
  });
  const cells = (row: number[]) => row.map((figure, column) => (column < 3 ? figure.toFixed(0) : times(figure)));
  const means = figures[0].map((_, column) => geometricMean(figures.map((row) => row[column])));
  printTable("ARM", [
    ["Work", "Instructions, M", "M a second", "Interpreted", "To the real machine", "Interpreted"],
    ...figures.map((row, key) => [WORK[key], ...cells(row)]),
    ["geometric mean", "", ...cells(means).slice(1)],
  ]);
}
