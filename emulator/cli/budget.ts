// `monotron budget`: the lab's search, for files on the host.
import { isatty } from "node:tty";
import { ExitCode } from "../../firmware/system/system.ts";
import { MAX_FILE_BYTES } from "../../firmware/system/text-file.ts";
import { plural, withCommas } from "../../firmware/text/wording.ts";
import { type Budget, findBudget } from "../lab/budget.ts";
import { comparisonCsv, formatBudget, formatComparison, formatSweep, sweepCsv } from "../lab/report.ts";
import { runSweep, type Series, sweepSizes } from "../lab/sweep.ts";
import type { Experiment, Outcome } from "../lab/trial.ts";
import { Machine } from "../machine/machine.ts";
import { loadCanvasKit } from "./canvas-kit.ts";
import { reasonOf, UsageError } from "./failure.ts";
import { readBounded } from "./host-files.ts";
import { hostLibrary } from "./host-library.ts";
import { LineSplitter } from "./line-splitter.ts";
import { fitArgument, type Options } from "./options.ts";
import { print, report, STDIN } from "./output.ts";
import { checkOutputs, writeResult } from "./outputs.ts";
import { ProgramFile } from "./program-file.ts";
import { ProgressLine } from "./progress.ts";

export interface BudgetOptions extends Options {
  arg?: string[];
  limit?: number;
  sweep?: boolean;
  json?: boolean;
  csv?: boolean;
  chart?: string;
}

type Result = Budget & Partial<Series>;

const EXIT_CODES: Record<Outcome, ExitCode> = {
  finished: ExitCode.Success,
  failed: ExitCode.Error,
  "out of memory": ExitCode.OutOfMemory,
  "step limit": ExitCode.StepLimit,
};

/** Gives the exit code of the first file that has a problem. */
export async function budgetFiles(names: string[], options: BudgetOptions): Promise<number> {
  const { seed, maxSteps, engine, tokens, chart } = options;
  const args = options.arg?.map(fitArgument);
  let text: string | undefined;
  const input = (): string => (text ??= readInput());
  // Every file is opened first, so that a slip in the last name costs no waiting.
  const machine = new Machine();
  const subjects = names.map((name) => {
    const file = new ProgramFile(name, options.disk);
    const language = file.languageOn(machine, options.lang);
    const imports = { dialect: options.dialect, library: hostLibrary(file.root, options.lib) };
    return {
      file,
      experiment: {
        file: file.name,
        disk: file.disk,
        language,
        args,
        input,
        seed,
        maxSteps,
        engine,
        tokens,
        ...imports,
      },
    };
  });

  checkOutputs(chart);
  const sweeping = Boolean(options.sweep) || chart !== undefined;
  const results = subjects.map(({ file, experiment }) => measure(file, experiment, sweeping));
  const series = results.flatMap(({ file, sweep }) => (sweep ? [{ file, sweep }] : []));
  print(format(results, series, options));
  const codes = results.map((result) => judge(result, options.limit));
  if (chart !== undefined) await saveChart(chart, series);
  return codes.find((code) => code !== ExitCode.Success) ?? ExitCode.Success;
}

function measure(file: ProgramFile, experiment: Experiment, sweeping: boolean): Result {
  const progress = new ProgressLine();
  try {
    const budget = findBudget(experiment, (state) => progress.show(`of the search for ${file.typed}`, state));
    const { minRam, peak, problem } = budget;
    const sizes = sweeping && minRam !== null ? sweepSizes(minRam) : undefined;
    return {
      ...file.onHost(budget),
      peak: peak && { ...peak, place: file.onHost(peak.place) },
      problem: problem && file.onHost(problem),
      sweep: sizes && runSweep(experiment, sizes, (state) => progress.show(`of the sweep of ${file.typed}`, state)),
    };
  } finally {
    progress.clear();
  }
}

/** A terminal gives no input: the program's prompts are not shown, so nobody would know what to type. */
function readInput(): string {
  const bytes = isatty(STDIN) ? new Uint8Array() : readStandardInput();
  if (bytes.length > MAX_FILE_BYTES) throw new UsageError("the input is too large: the limit for a budget is 4 MiB");
  const lines = new LineSplitter();
  lines.add(bytes);
  let text = "";
  for (let line = lines.takeLine(); line !== undefined; line = lines.takeLine()) text += line;
  return text + lines.takeRest();
}

function readStandardInput(): Uint8Array {
  try {
    return readBounded(STDIN);
  } catch (error) {
    throw new UsageError(`cannot read the input: ${reasonOf(error)}`);
  }
}

function format(results: Result[], series: Series[], { json, csv, sweep }: BudgetOptions): string {
  if (json) return `${JSON.stringify(results, undefined, 2)}\n`;
  if (csv) return sweep ? sweepCsv(series) : comparisonCsv(results);
  const summary = results.length === 1 ? formatBudget(results[0]) : formatComparison(results);
  return [summary, ...(sweep ? series.map(formatSweep) : [])].join("\n");
}

function judge({ file, outcome, minRam, problem }: Budget, limit = Number.POSITIVE_INFINITY): ExitCode {
  if (minRam === null && problem) report({ ...problem, file: problem.file ?? file });
  if (minRam === null || minRam <= limit) return EXIT_CODES[outcome];
  const need = `it needs ${plural(minRam, "byte")}, ${withCommas(minRam - limit)} more`;
  report({ kind: "memory", file, message: `out of memory in the limit of ${plural(limit, "byte")}: ${need}` });
  return ExitCode.OutOfMemory;
}

async function saveChart(file: string, series: Series[]): Promise<void> {
  if (series.length === 0) {
    report({ kind: "warning", message: `${file} was not written, as no program finished` });
    return;
  }
  const { renderSweepChart } = await import("../lab/chart.ts");
  writeResult(file, renderSweepChart(await loadCanvasKit(), series));
}
