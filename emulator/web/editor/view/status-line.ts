// Under the text: its size and its least RAM, how they have changed, and what could be saved.
import type { Diagnostic } from "../../../../firmware/board/errors.ts";
import { printable } from "../../../../firmware/text/cp850.ts";
import { plural, withCommas } from "../../../../firmware/text/wording.ts";
import { outsideRemark } from "../../../lab/outside.ts";
import { element, setText } from "../../view/dom.ts";
import { type Cost, MEASURED_STEPS } from "../model/cost.ts";
import type { Sizes } from "../model/survey.ts";

/** A number of bytes, with the change since the last time that it was another text's. */
class Figure {
  readonly element = element("span", { class: "figure" });
  private last?: number;

  show(title: string, bytes: number): void {
    const change = bytes - (this.last ?? bytes);
    this.last = bytes;
    this.element.replaceChildren(`${title} `, element("b", {}, plural(bytes, "byte")));
    if (change === 0) return;
    const signed = `${change > 0 ? "+" : "−"}${withCommas(Math.abs(change))}`;
    this.element.append(" ", element("span", { class: change > 0 ? "more" : "less" }, `(${signed})`));
  }

  clear(forget = false): void {
    this.element.replaceChildren();
    if (forget) this.last = undefined;
  }
}

export class StatusLine {
  private readonly size = new Figure();
  private readonly least = new Figure();
  private readonly standing = element("span", { class: "standing" });
  private readonly remark = element("p", { class: "remark" });
  private readonly problem = element("button", { type: "button", class: "problem", hidden: true });
  private readonly advice = element("ul", { class: "advice", "aria-label": "Savings" });
  readonly element = element(
    "div",
    { class: "status" },
    element("p", { class: "figures" }, this.size.element, this.least.element, this.standing),
    this.remark,
    element("div", { role: "status" }, this.problem),
    this.advice,
  );

  constructor(private readonly goTo: (line: number, column?: number) => void) {}

  /** For another sheet. */
  clear(): void {
    this.size.clear(true);
    this.least.clear(true);
    this.advice.replaceChildren();
    this.say("");
    this.showProblem(undefined);
  }

  /** While they are an earlier text's, the figures are dimmed. */
  setMeasuring(isMeasuring: boolean): void {
    this.element.setAttribute("aria-busy", String(isMeasuring));
  }

  showStanding(text: string): void {
    setText(this.standing, text);
  }

  say(remark: string): void {
    setText(this.remark, remark);
  }

  showSizes(sizes: Sizes | undefined): void {
    if (!sizes) {
      this.size.clear();
      this.least.clear();
      this.advice.replaceChildren();
      this.say("");
      return;
    }
    this.size.show("Program", sizes.total);
    this.size.element.title =
      sizes.names > 0 ? `The lines, and ${plural(sizes.names, "byte")} in the table of names` : "";
  }

  showCost({ leastRam, reach, comments, advice, stack, outside }: Cost, ram: number): void {
    this.advice.replaceChildren(...advice.map((sentence) => this.adviceItem(printable(sentence))));
    if (leastRam === null) {
      this.least.clear();
      this.say("");
      return;
    }
    this.least.show(reach === "end" ? "Least RAM" : "Peak so far", leastRam);
    const [deepest] = stack;
    const isDeep = deepest !== undefined && deepest.frames > 1;
    const remarks = [
      reach === "keys" && "It waits for keys, and was measured with none.",
      reach === "step limit" && `It had not ended after ${plural(MEASURED_STEPS, "step")}.`,
      comments > 0 && `Comments and blank lines take ${plural(comments, "byte")}.`,
      isDeep &&
        `${plural(deepest.frames, "call")} of ${printable(deepest.name)} hold ${plural(deepest.bytes, "byte")} at the peak.`,
      outsideRemark(outside),
      leastRam > ram && `This machine has only ${plural(ram, "byte")}.`,
    ];
    this.say(remarks.filter(Boolean).join(" "));
  }

  showProblem(problem: Diagnostic | undefined): void {
    this.problem.hidden = !problem;
    if (!problem) return;
    const { line, column, message, kind } = problem;
    setText(this.problem, printable(line === undefined ? message : `Line ${line}: ${message}`));
    this.problem.classList.toggle("warning", kind === "warning");
    this.problem.onclick = (): void => (line === undefined ? undefined : this.goTo(line, column));
  }

  /** The line that it names leads there. */
  private adviceItem(sentence: string): HTMLElement {
    const [, before, line, after] = /^(.*?)line (\d+)(.*)$/.exec(sentence) ?? [];
    if (!line) return element("li", {}, sentence);
    const link = element("button", { type: "button" }, `line ${line}`);
    link.onclick = (): void => this.goTo(Number(line));
    return element("li", {}, before, link, after);
  }
}
