// Whole programs against Lua, at full size and at a tenth; and what their budgets take to find.
import { readdirSync, readFileSync } from "node:fs";
import { DEFAULT_PROGRAM_RAM } from "../../firmware/board/memory-map.ts";
import { withCommas } from "../../firmware/text/wording.ts";
import { ms, printTable, times } from "./tables.ts";
import { checkAgreement, geometricMean, time, timeCommand } from "./timing.ts";

const FOLDER = "test/bench/programs";
/** These hold too much for the default RAM. */
const ROOMY = ["search", "trees", "words"];
const ROOMY_RAM = 1024 * 1024;
/** Each program's first line sets its scale. */
const SCALES = [10, 1];
const NO_STEP_LIMIT = "2000000000";

const NAMES = readdirSync(FOLDER).flatMap((name) => /^(.*)\.mon$/.exec(name)?.[1] ?? []);

function ramFor(name: string) {
  return ROOMY.includes(name) ? ROOMY_RAM : DEFAULT_PROGRAM_RAM;
}

function race(name: string, scale: number) {
  const [ours, lua] = (
    [
      ["Monotron", "mon"],
      ["wasmoon", "lua"],
    ] as const
  ).map(([runner, type]) => {
    const file = `${FOLDER}/${name}.${type}`;
    const text = readFileSync(file, "utf8").replace(/(scale :?= )\d+/, `$1${scale}`);
    return time({ runner, file, text, ram: ramFor(name) });
  });
  checkAgreement(name, [ours, lua]);
  return { cells: [ms(ours), ms(lua)], ratio: lua.milliseconds / ours.milliseconds };
}

export function programs() {
  const results = NAMES.map((name) => SCALES.map((scale) => race(name, scale)));
  const means = SCALES.map((_, column) => geometricMean(results.map((races) => races[column].ratio)));
  printTable("Whole programs: milliseconds, and how many times as fast", [
    ["Program", "Monotron", "wasmoon", "Ratio", "A tenth: Monotron", "wasmoon", "Ratio"],
    ...results.map((races, row) => [NAMES[row], ...races.flatMap(({ cells, ratio }) => [...cells, times(ratio)])]),
    ["geometric mean", ...means.flatMap((mean) => ["", "", times(mean)])],
  ]);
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
