// The tables of docs/comparison.md, from real runs.
import type { Program } from "../../firmware/system/program.ts";
import { rankingRemark } from "../lab/outside.ts";
import { Machine } from "../machine/machine.ts";
import {
  answersOf,
  COLUMNS,
  figuresOf,
  jobsOf,
  smallestFirst,
  TASKS,
  type Task,
  titleIn,
} from "../web/lab/search/comparison.ts";
import { type Finding, runJob } from "../web/lab/search/job.ts";

export const COMPARISON_DOC = "docs/comparison.md";
const TABLES = /(?<=<!-- measured -->\n).*(?=<!-- end of measured -->)/s;

function row(cells: readonly string[]): string {
  return `| ${cells.join(" | ")} |\n`;
}

function section(task: Task): string {
  const { firmware } = new Machine();
  const findings = smallestFirst(jobsOf(task).map((job) => runJob(job)));
  const languageOf = ({ file }: Finding): Program => firmware.languageFor(file) ?? firmware.programs[0];
  const titleOf = (finding: Finding): string => titleIn(languageOf(finding));
  const sourceOf = (it: Finding): string =>
    languageOf(it).machineCode ? `applications/${it.file.replace(/bin$/, "c")}` : `disk/${it.file}`;
  const rows = findings.map((it) => row([`[${titleOf(it)}](../roms/${sourceOf(it)})`, ...figuresOf(it)]));
  const upset = rankingRemark(findings, titleOf);
  if (upset) rows.push(`\n${upset}\n`);
  const head = row(["Language", ...COLUMNS]) + row(["---", ...COLUMNS.map(() => "--:")]);
  return `\n## ${task.name}\n\n${task.title}. Each prints ${answersOf(findings).join(" or ")}.\n\n${head}${rows.join("")}`;
}

/** The doc, with fresh tables between its two markers. */
export function withFreshTables(doc: string): string {
  if (!TABLES.test(doc)) throw new Error(`${COMPARISON_DOC} has lost the comments that mark its tables`);
  return doc.replace(TABLES, () => `${TASKS.map(section).join("")}\n`);
}
