import type { Program } from "../../../firmware/system/program.ts";
import { ROM_SOURCES } from "../../../roms/sources.ts";
import { rankingRemark } from "../../lab/outside.ts";
import { element } from "../view/dom.ts";
import { answersOf, COLUMNS, figuresOf, jobsOf, smallestFirst, TASKS, titleIn } from "./search/comparison.ts";
import type { Finding } from "./search/job.ts";
import { SEARCH_FAILED, Searcher } from "./search/searcher.ts";
import { bar, heading, scroller, table, type View } from "./view/parts.ts";

const INTRO =
  "The same tasks in each language that can express them, measured just now. The figures are bytes at the peak; " +
  "“wanted” is the request that one byte fewer refuses. “Outside” is not in the least RAM: it is source that a " +
  "guest runs from the disk, and data of its own in the system area.";

function sourcesOf(findings: readonly Finding[]): HTMLElement {
  const texts = new Map(ROM_SOURCES);
  const sources = findings.map(({ file }) => element("pre", {}, element("b", {}, file), texts.get(file) ?? ""));
  return element("details", {}, element("summary", {}, "Sources"), element("div", { class: "sources" }, ...sources));
}

/** The tasks side by side. They are measured when the tab is first shown. */
export function compareTab(languages: readonly Program[]): View {
  const searcher = new Searcher();
  const status = element("p", { class: "faint", role: "status" });
  const results = element("div");
  const titleOf = ({ language, file }: Finding): string =>
    languages
      .filter(({ name }) => name === language)
      .map(titleIn)
      .at(0) ?? file;
  let isStarted = false;

  const measureAll = async (): Promise<void> => {
    results.replaceChildren();
    status.textContent = "Measuring…";
    for (const task of TASKS) {
      const findings: Finding[] = [];
      for (const job of jobsOf(task)) {
        const result = await searcher.run(job);
        if (typeof result === "string") {
          if (result === "failed") status.textContent = SEARCH_FAILED;
          else isStarted = false;
          return;
        }
        findings.push(result);
      }
      const most = Math.max(...findings.map(({ minRam }) => minRam ?? 0));
      const rows = smallestFirst(findings).map((finding) => {
        const [least, ...others] = figuresOf(finding);
        const size = element("span", { class: "sized" }, bar((finding.minRam ?? 0) / most), element("b", {}, least));
        return [element("span", { title: finding.file }, titleOf(finding)), size, ...others];
      });
      const figures = scroller(task.title, "", table(["Language", ...COLUMNS], rows));
      const upset = rankingRemark(findings, titleOf);
      results.append(
        heading(task.name, `${task.title}: ${answersOf(findings).join(" or ")}`),
        figures,
        upset ? element("p", { class: "upset" }, upset) : "",
        sourcesOf(smallestFirst(findings)),
      );
    }
    status.textContent = "";
    searcher.stop();
  };

  return {
    element: element("div", { class: "compare" }, element("p", { class: "faint" }, INTRO), results, status),
    show(): void {
      if (!isStarted) void measureAll();
      isStarted = true;
    },
    stop: () => searcher.stop(),
  };
}
