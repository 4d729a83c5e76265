// Has the open text assessed, and shows what is found.
import type { Diagnostic } from "../../../firmware/board/errors.ts";
import { filesOn } from "../page/disk-panel.ts";
import type { Page } from "../page/page.ts";
import { Assessor } from "./assessor.ts";
import type { Report, Request } from "./model/assessment.ts";
import type { Cost } from "./model/cost.ts";
import type { Sheet } from "./model/sheet.ts";
import type { Survey } from "./model/survey.ts";
import { setLineBytes, setPeakLines } from "./view/line-notes.ts";
import type { StatusLine } from "./view/status-line.ts";
import type { TextArea } from "./view/text-area.ts";

export class Meter {
  private readonly assessor = new Assessor((report) => this.show(report));
  private problems: Diagnostic[] = [];

  constructor(
    private readonly page: Page,
    private readonly area: TextArea,
    private readonly status: StatusLine,
  ) {}

  /** After a pause in typing, or at once. */
  measure({ text, file }: Sheet, when: "now" | "soon"): void {
    const { computer, disk } = this.page;
    const { firmware, board } = computer.machine;
    const isProgram = text.trim() !== "" && (file === undefined || firmware.languageFor(file) !== undefined);
    const request = (): Request => ({ text, file, tokens: board.settings.tokens, files: filesOn(disk) });
    this.assessor.ask(isProgram ? request : undefined, when === "now" ? 0 : undefined);
    // The area may be in the middle of an update.
    if (!isProgram) queueMicrotask(() => this.showSurvey({ problems: [] }, true));
    this.status.setMeasuring(isProgram);
  }

  stop(): void {
    this.assessor.stop();
  }

  private show(report: Report | "failed"): void {
    if (report === "failed") {
      this.showSurvey({ problems: [] });
      this.status.say("The text could not be measured. Reload the page to try again.");
    } else if ("survey" in report) this.showSurvey(report.survey);
    else this.showCost(report.cost);
  }

  private showSurvey({ problems, sizes }: Survey, isEmpty = false): void {
    const { area, status } = this;
    this.showProblems(problems);
    status.showSizes(sizes);
    status.setMeasuring(sizes !== undefined);
    // A line that is half typed should not blank the bytes of all the others.
    if (sizes || isEmpty) area.note(setLineBytes.of(sizes?.lines ?? new Map()));
    if (!sizes) area.note(setPeakLines.of([]));
  }

  private showCost(cost: Cost): void {
    const { failure, lines } = cost;
    this.status.showCost(cost, this.page.computer.ramSize);
    this.status.setMeasuring(false);
    this.area.note(setPeakLines.of(lines));
    if (!failure) return;
    this.showProblems([
      { ...failure, kind: "warning", message: `a trial run failed: ${failure.message}` },
      ...this.problems,
    ]);
  }

  private showProblems(problems: Diagnostic[]): void {
    this.problems = problems;
    this.area.showProblems(problems);
    this.status.showProblem(problems[0]);
  }
}
