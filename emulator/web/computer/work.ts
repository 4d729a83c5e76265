import type { SavedWork } from "../../../firmware/board/board.ts";
import { ProgramError } from "../../../firmware/board/errors.ts";
import { decodeFile } from "../../../firmware/system/text-file.ts";

/** What the user has typed into a machine, as text. */
export type Work = SavedWork;

export function hasCode({ program, draft }: Work): boolean {
  return program !== "" || draft !== "";
}

/** Code, or definitions at a guest's prompt. */
export function hasWork(work: Work): boolean {
  return hasCode(work) || Boolean(work.guest?.text);
}

/** Without a guest's prompt. A line that was not entered joins the history. */
export function atFreshPrompt({ line, guest: _, ...work }: Work): Work {
  return { ...work, history: line ? [line, ...work.history] : work.history };
}

/** The program, and then the half-typed block, as one file. */
export function codeOf({ program, draft }: Work): string {
  return [program, draft].map((text) => (text === "" || text.endsWith("\n") ? text : `${text}\n`)).join("");
}

/** A file's text, if it is Monotronian that decodes without complaint. */
export function monotronianText(name: string, bytes: Uint8Array | undefined): string | undefined {
  if (!bytes || !/\.mon$/i.test(name)) return undefined;
  try {
    const { text, warnings } = decodeFile(name, bytes);
    return warnings.length === 0 ? text : undefined;
  } catch (error) {
    if (error instanceof ProgramError) return undefined;
    throw error;
  }
}
