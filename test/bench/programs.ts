// Whole programs against Lua, at full size and at a tenth; and what their budgets take to find.
import { readdirSync, readFileSync } from "node:fs";
import { DEFAULT_PROGRAM_RAM } from "../../firmware/board/memory-map.ts";
import { withCommas } from "../../firmware/text/wording.ts";
import { findChromium } from "../browser/chromium.ts";
import type { Job } from "./runners.ts";
import { ms, printTable, times } from "./tables.ts";
import { checkAgreement, geometricMean, type Timings, time, timeCommand } from "./timing.ts";

const FOLDER = "test/bench/programs";
/** These hold too much for the default RAM. */
const ROOMY = ["search", "trees", "words"];
const ROOMY_RAM = 1024 * 1024;
/** Each program's first line sets its scale. */
const FULL_SCALE = 10;
const NO_STEP_LIMIT = "2000000000";

const NAMES = readdirSync(FOLDER).flatMap((name) => /^(.*)\.mon$/.exec(name)?.[1] ?? []);

function ramFor(name: string) {
  return ROOMY.includes(name) ? ROOMY_RAM : DEFAULT_PROGRAM_RAM;
}

type Timer = (job: Job) => Timings | Promise<Timings>;

async function race(timer: Timer, name: string, scale: number) {
  const timed = (runner: Job["runner"], file: string) => {
    const text = readFileSync(file, "utf8").replace(/(scale :?= )\d+/, `$1${scale}`);
    return timer({ runner, file, text, ram: ramFor(name) });
  };
  const ours = await timed("Monotron", `${FOLDER}/${name}.mon`);
  const lua = await timed("wasmoon", `${FOLDER}/${name}.lua`);
  checkAgreement(name, [ours, lua]);
  return { cells: [ms(ours), ms(lua)], ratio: lua.milliseconds / ours.milliseconds, first: lua.first / ours.first };
}

async function printRaces(host: string, timer: Timer) {
  const results: Awaited<ReturnType<typeof race>>[][] = [];
  for (const name of NAMES) results.push([await race(timer, name, FULL_SCALE), await race(timer, name, 1)]);
  const means = (figure: "ratio" | "first") =>
    [0, 1].flatMap((column) => ["", "", times(geometricMean(results.map((races) => races[column][figure])))]);
  printTable(`Whole programs in ${host}: milliseconds, and how many times as fast`, [
    ["Program", "Monotron", "wasmoon", "Ratio", "A tenth: Monotron", "wasmoon", "Ratio"],
    ...results.map((races, row) => [NAMES[row], ...races.flatMap(({ cells, ratio }) => [...cells, times(ratio)])]),
    ["geometric mean", ...means("ratio")],
    ["of first runs", ...means("first")],
  ]);
}

export function programs() {
  return printRaces("Node", time);
}

export async function programsInChromium() {
  if (!findChromium()) return console.log("\nWhole programs in Chromium: there is none on PATH or in CHROME_BIN");
  const { openChromium } = await import("./in-chromium.ts");
  const chromium = await openChromium();
  await printRaces(`Chromium ${chromium.version}`, chromium.time).finally(chromium.close);
}

export function budgets() {
  const command = (...args: string[]) => timeCommand(process.execPath, ["dist/monotron.cjs", ...args]);
  const results = NAMES.map((name) => {
    const file = `${FOLDER}/${name}.mon`;
    const run = command("run", file, "--ram", String(ramFor(name)));
    const budget = command("budget", file, "--json", "--max-steps", NO_STEP_LIMIT);
    const ratio = budget.milliseconds / run.milliseconds;
    return { ratio, row: [name, withCommas(JSON.parse(budget.answer)[0].minRam), ms(run), ms(budget), times(ratio)] };
  });
  printTable("Budgets: milliseconds", [
    ["Program", "Least RAM", "monotron run", "monotron budget", "Ratio"],
    ...results.map(({ row }) => row),
    ["geometric mean", "", "", "", times(geometricMean(results.map(({ ratio }) => ratio)))],
  ]);
}
