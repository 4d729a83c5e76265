// What the gallery shows, worked out from the ROM disk.
import type { Program } from "../../../firmware/system/program.ts";
import { plural } from "../../../firmware/text/wording.ts";
import type { Finding, Job } from "../lab/search/job.ts";

const MAX_STEPS = 2_000_000;
const LAST_ANSWER = 100;
const ANSWERS = Array.from({ length: LAST_ANSWER }, (_, index) => `${index + 1}\n`).join("");
/** A first line that is a comment, in any of the languages. */
const OPENING_COMMENT = /^(?:#|'|\\|\/\*) +(.*?)(?: *\*\/)?$/;
/** The joystick is a register, so the host never hears that it was read. */
const READS_JOYSTICK = /\b(?:get_)?joystick\(/i;
/** Scotty has no comments. */
const UNCOMMENTED: Record<string, string> = {
  "pi.scotty": "Pi, from Machin's formula and a series for arctan.",
  "poly.scotty": "The polynomial x^3 - 2x + 5, at 12.",
  "root2.scotty": "The square root of 2, by four rounds of Heron's method.",
};

export const METHOD =
  "Each picture and figure comes from runs made when the site was built, with seed 0 and no key pressed. " +
  `A program that asks for input is typed the numbers 1 to ${LAST_ANSWER} in turn, and one that goes on is stopped ` +
  `after ${plural(MAX_STEPS, "step")}. Played another way, it may need more.`;

export interface Exhibit {
  readonly file: string;
  readonly language: Program;
  readonly description: string;
  readonly source: string;
}

export interface Measured {
  readonly finding: Finding;
  /** What the least RAM holds for, if that is not every run. */
  readonly proviso: string;
}

/** What the build found out about a program. */
export interface Label {
  readonly minRam: number | null;
  readonly proviso: string;
  /** The address of its picture. */
  picture?: string;
}

/** Every program, but not the libraries that others include. */
export function exhibitsOf(
  files: readonly (readonly [name: string, text: string])[],
  languageFor: (file: string) => Program | undefined,
): Exhibit[] {
  const included = files.flatMap(([, text]) =>
    Array.from(text.matchAll(/^\.(?:include|load) +(\S+)/gm), ([, name]) => name),
  );
  return files.flatMap(([file, source]) => {
    const language = languageFor(file);
    if (!language || included.includes(file)) return [];
    const comment = OPENING_COMMENT.exec(source.split("\n")[0])?.[1];
    return [{ file, language, source, description: comment ?? UNCOMMENTED[file] ?? `A program in ${language.title}.` }];
  });
}

/** Input is typed only if a run without it asked for some: a game would take it for key presses. */
export async function measureExhibit<Failure extends string>(
  { file, source }: Pick<Exhibit, "file" | "source">,
  run: (job: Job) => Promise<Finding | Failure>,
): Promise<Measured | Failure> {
  const job: Job = { file, maxSteps: MAX_STEPS, withPortrait: true };
  const first = await run(job);
  if (typeof first === "string") return first;
  if (first.ending !== "end of input") {
    return measured(first, first.readsInput || READS_JOYSTICK.test(source) ? "with no key pressed" : "");
  }
  const typed = await run({ ...job, input: ANSWERS });
  return typeof typed === "string" ? typed : measured(typed, "when typed 1, 2, 3…");
}

function measured(finding: Finding, keys: string): Measured {
  const extents = {
    finished: "",
    "step limit": `for its first ${plural(MAX_STEPS, "step")}`,
    "end of input": "until the numbers run out",
  };
  return { finding, proviso: [keys, extents[finding.ending ?? "finished"]].filter(Boolean).join(", ") };
}
