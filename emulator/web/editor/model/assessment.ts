// All that the editor learns of a text after a pause in typing. It is worked out in a worker.
import type { Diagnostic } from "../../../../firmware/board/errors.ts";
import { DEFAULT_PROGRAM_RAM } from "../../../../firmware/board/memory-map.ts";
import { CodeLines } from "../../../../firmware/system/code-lines.ts";
import { runTrial } from "../../../lab/trial.ts";
import { Machine } from "../../../machine/machine.ts";
import { diskOf, type Finding, type Job, runJob } from "../../lab/search/job.ts";
import { type Cost, MEASURED_STEPS } from "./cost.ts";
import { Language } from "./language.ts";
import { type Script, type Sizes, type Survey, survey, tally } from "./survey.ts";

const SLICE_STEPS = 200_000;
/** What the program in RAM is measured as, on a copy of the disk. */
const RAM_FILE = "the program in RAM.mon";

export interface Request extends Script {
  /** The rest of the disk. */
  files: NonNullable<Job["files"]>;
}

export type Report = { survey: Survey } | { cost: Cost };

/** The survey comes first, since it is quick. A text with a mistake has no cost. */
export function* assess(request: Request): Generator<Report> {
  const { text, file = RAM_FILE, tokens } = request;
  const language = new Language(new Machine({ ram: 1 }).firmware.languageFor(file));
  const files = [...request.files, { name: file, bytes: new TextEncoder().encode(text) }];
  const job: Job = { file, files, tokens, maxSteps: MEASURED_STEPS };
  const found = language.isMonotronian ? survey(request) : undefined;
  if (found) yield { survey: found };
  if (found && !found.sizes) return;
  const finding = runJob(job);
  if (!found) yield { survey: surveyGuest(job, text, language, finding) };
  // What is measured is a file, which keeps no comments.
  const asFile = found && request.file === undefined ? survey({ text, file, tokens }) : found;
  yield { cost: costOf(finding, file, (found?.sizes?.total ?? 0) - (asFile?.sizes?.total ?? 0)) };
}

function costOf({ minRam, ending, readsInput, problem, peak, outside }: Finding, file: string, comments: number): Cost {
  const { lines = [], stack = [], advice = [] } = peak ?? {};
  const isCutShort = ending === "end of input" || ending === "step limit";
  return {
    leastRam: minRam === null ? null : minRam + comments,
    comments,
    reach: readsInput ? "keys" : isCutShort ? "step limit" : "end",
    failure:
      minRam === null && problem ? { ...problem, line: problem.file === file ? problem.line : undefined } : undefined,
    lines,
    stack,
    advice,
    outside,
  };
}

/** A guest reads as it runs, so only a run tells its warnings, and what it keeps of each line. */
function surveyGuest(job: Job, text: string, language: Language, { minRam }: Finding): Survey {
  const { file, maxSteps } = job;
  const problems: Diagnostic[] = [];
  const codeLines = new CodeLines();
  let ran: Machine | undefined;
  const attach = (machine: Machine): void => {
    ran = machine;
    machine.firmware.system.codeLines = codeLines;
    machine.events.on("diagnostic", (said) => {
      if (said.kind === "warning" && said.file === file) problems.push(said);
    });
  };
  runTrial(
    { file, maxSteps, disk: diskOf(job), probe: { attach, sliceSteps: SLICE_STEPS } },
    minRam ?? DEFAULT_PROGRAM_RAM,
  );
  if (minRam === null) return { problems };
  const definitions = language.definitionsIn(text);
  const tokens = [...(ran?.firmware.code()?.tokens ?? [])];
  const pieces = tokens.map(({ start, end, part, line }) => {
    if (line === undefined) return { start, end, line: codeLines.lineAt(start) ?? definitions.get(part.toLowerCase()) };
    return { start, end, line: part === file ? line : undefined };
  });
  const sizes: Sizes = {
    total: pieces.reduce((sum, { start, end }) => sum + end - start, 0),
    names: 0,
    lines: tally(pieces),
  };
  return { problems, sizes };
}
