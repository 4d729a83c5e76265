import { MAX_PROGRAM_RAM } from "../../../firmware/board/memory-map.ts";
import { printable } from "../../../firmware/text/cp850.ts";
import { plural, withCommas } from "../../../firmware/text/wording.ts";
import type { Progress } from "../../lab/budget.ts";
import { outsideRemark } from "../../lab/outside.ts";
import { DEFAULT_MAX_STEPS, DEFAULT_SEED } from "../../lab/trial.ts";
import { button, labelledSelect, primary, sentence } from "../page/widgets.ts";
import { element, setText } from "../view/dom.ts";
import type { Bench } from "./model/bench.ts";
import type { Plot } from "./model/history.ts";
import { diskOf, type Finding, type Job } from "./search/job.ts";
import type { Ending } from "./search/measure.ts";
import { SEARCH_FAILED, Searcher } from "./search/searcher.ts";
import type { Subject } from "./subject.ts";
import { Inks } from "./view/inks.ts";
import { heading, type View } from "./view/parts.ts";
import { peakParts } from "./view/peak-parts.ts";
import { UseChart } from "./view/use-chart.ts";

const STEP_LIMITS = [100_000, 1_000_000, 10_000_000, DEFAULT_MAX_STEPS, 1_000_000_000];
const USUAL_LIMIT = 10_000_000;
const INTRO = `Runs the chosen program again and again, in the background, to find the size of RAM where it just fits. Each run has seed ${DEFAULT_SEED} and a copy of the disk.`;

export const NO_PROGRAM = "There is no program in RAM. Type one, or choose a file.";

const CLAIMS: Record<Ending, (steps: string) => string> = {
  finished: () => "finishes in",
  "step limit": (steps) => `had not ended after ${steps}, so it may need more later. It gets that far in`,
  "end of input": () => "asked for more input than it was given, so it may need more later. It gets that far in",
};

/** The search, and what it found. */
export class LeastRamTab implements View {
  readonly element: HTMLElement;
  private readonly searcher = new Searcher();
  private readonly start = primary(button("Find least RAM", () => (this.isSearching ? this.stop() : this.search())));
  private readonly limit = element(
    "select",
    {},
    ...STEP_LIMITS.map((steps) => new Option(withCommas(steps), String(steps))),
  );
  private readonly input = element("textarea", {
    rows: 2,
    spellcheck: "false",
    placeholder: "One answer on each line",
  });
  private readonly progress = element("progress", { "aria-label": "The search" });
  private readonly run = element("small");
  private readonly meter = element("div", { class: "meter", hidden: true }, this.progress, this.run);
  private readonly verdict = element("p", { class: "verdict", role: "status" });
  private readonly report = element("div", {}, element("p", { class: "faint" }, INTRO));
  private drawChart?: () => void;

  /** `showMemory` brings the maps into sight. */
  constructor(
    private readonly bench: Bench,
    private readonly subject: Subject,
    private readonly showMemory: () => void,
  ) {
    this.limit.value = String(USUAL_LIMIT);
    this.element = element(
      "div",
      { class: "least" },
      element("div", { class: "row wrap" }, this.start, labelledSelect("Step limit", this.limit)),
      element("label", { class: "choice" }, element("span", {}, "Input"), this.input),
      this.meter,
      this.verdict,
      this.report,
    );
  }

  show(): void {
    this.drawChart?.();
  }

  stop(): void {
    this.searcher.stop();
  }

  private get isSearching(): boolean {
    return !this.meter.hidden;
  }

  private async search(): Promise<void> {
    const { title, isFile, isEmpty } = this.subject;
    this.report.replaceChildren();
    this.drawChart = undefined;
    setText(this.verdict, isEmpty ? NO_PROGRAM : "");
    if (isEmpty) return;
    this.showProgress({ run: 0, ram: 0, steps: 0, fraction: 0 });
    const input = this.input.value.replace(/[^\n]$/, "$&\n");
    const job = { ...this.subject.job(), input, maxSteps: Number(this.limit.value), withProfile: true };
    const result = await this.searcher.run(job, (progress) => this.showProgress(progress));
    this.searcher.stop();
    this.showProgress(undefined);
    if (typeof result === "string")
      setText(this.verdict, result === "stopped" ? "The search was cancelled." : SEARCH_FAILED);
    else this.showFinding(title, isFile, result, job);
  }

  private showProgress(progress: Progress | undefined): void {
    this.meter.hidden = !progress;
    setText(this.start.children[0], progress ? "Cancel" : "Find least RAM");
    if (!progress) return;
    const { run, ram, steps, fraction } = progress;
    this.progress.value = fraction;
    setText(this.run, run === 0 ? "Starting" : `Run ${run}, in ${plural(ram, "byte")}: ${plural(steps, "step")}`);
  }

  private showFinding(title: string, isFile: boolean, finding: Finding, job: Job): void {
    const { minRam, ending, steps, outcome, problem, profile, peak, outside } = finding;
    if (minRam === null || !ending) {
      const why = outcome === "out of memory" ? "does not fit in 16M" : "fails for a reason other than memory";
      const place = problem?.line === undefined ? "" : `Line ${problem.line}: `;
      setText(this.verdict, `${title} ${why}. ${printable(place + sentence(problem?.message ?? "it stopped"))}`);
      return;
    }
    const fewer = problem
      ? `With one byte fewer: ${printable(problem.message)}.`
      : minRam > 1
        ? "One byte fewer is too few."
        : "";
    const size = element("strong", {}, plural(minRam, "byte"));
    this.verdict.replaceChildren(
      `${title} ${CLAIMS[ending](plural(steps, "step"))} `,
      size,
      `. ${fewer} ${outsideRemark(outside) ?? ""}`.trimEnd(),
    );
    const { computer } = this.bench;
    const { programs, work } = computer.machine.firmware;
    const plot = plotOf(finding, minRam);
    // A file runs beside the program in RAM.
    const beside = isFile ? work.size : 0;
    const setRam = `Set RAM to ${withCommas(minRam)}${beside > 0 ? ` + ${withCommas(beside)} for your program` : ""}`;
    const actions = [button(setRam, () => computer.setRamSize(Math.min(minRam + beside, MAX_PROGRAM_RAM)))];
    const refusal = profile?.refusal;
    if (refusal) {
      const caption = `${title} at its peak: the moment when it is refused in ${plural(minRam - 1, "byte")}.`;
      const look = (): void => {
        this.bench.showStill(refusal, caption, diskOf(job), plot);
        this.showMemory();
      };
      actions.unshift(button("Look at the peak", look));
    }
    const inks = new Inks();
    inks.useFor(programs.find(({ name }) => name === finding.language)?.title ?? "");
    const chart = new UseChart(inks);
    const totals = `${plural(steps, "step")}, ${plural(finding.collections, "collection")}`;
    this.report.append(element("div", { class: "row wrap" }, ...actions));
    if (peak) this.report.append(...peakParts(peak, minRam, job, inks));
    this.report.append(heading(`The run in ${plural(minRam, "byte")}`, totals), chart.element);
    this.drawChart = (): void => chart.draw(plot);
    this.drawChart();
  }
}

function plotOf({ profile, collections }: Finding, minRam: number): Plot {
  const samples = profile?.samples ?? [];
  const step = profile?.refusal?.steps;
  const sample =
    step === undefined
      ? -1
      : Math.max(
          samples.findLastIndex(({ steps }) => steps <= step),
          0,
        );
  return { samples, peak: { bytes: minRam, sample }, peakName: "peak", collections };
}
