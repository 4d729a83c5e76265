// Starts the editor's text on the computer.
import { type Diagnostic, OutOfMemory } from "../../../../firmware/board/errors.ts";
import { lineAt, mapLines } from "../../../../firmware/monotronian/debugger/line-map.ts";
import { Views } from "../../../../firmware/monotronian/debugger/views.ts";
import type { Computer } from "../../computer/computer.ts";
import { lineAcross } from "./differences.ts";
import type { Sheet } from "./sheet.ts";
import type { Shelf } from "./shelf.ts";
import { assemblyOf, type Script, survey } from "./survey.ts";

/** The text that the sheet's original was made from. */
export function scriptOf(computer: Computer, { agreed, file }: Sheet): Script {
  return { text: agreed.text, file, tokens: computer.machine.board.settings.tokens };
}

/** Why the open text cannot be started. It is asked first, so that a refusal leaves the machine as it is. */
export function refusalOf(computer: Computer, sheet: Sheet): Diagnostic | undefined {
  const { file, text } = sheet;
  if (file !== undefined) {
    const message = `${file} is in no language, so it cannot be run`;
    return computer.machine.firmware.languageFor(file) ? undefined : { kind: "error", message };
  }
  const { problems, sizes } = survey({ ...scriptOf(computer, sheet), text });
  if (!sizes) return problems[0];
  if (sizes.total <= computer.ramSize) return undefined;
  return { kind: "memory", message: new OutOfMemory("the program", sizes.total, computer.ramSize).message };
}

/** Restarts the machine with the open text, and types what runs it. No step has been taken when it returns. */
export function launch(computer: Computer, shelf: Shelf, seed: number): void {
  const { file, text } = shelf.current;
  computer.resume();
  const { work, ramSize } = computer;
  if (file !== undefined) {
    computer.switchOn(work, ramSize, seed);
    computer.runFile(file);
    return;
  }
  const next = { ...work, program: text, draft: "" };
  // An open block is not in the editor, so it must be offered back.
  if (work.draft !== "") computer.replaceWork(next);
  computer.switchOn(next, ramSize, seed);
  shelf.loaded();
  computer.type("RUN\n");
}

/** The line of the open text where the machine has just failed, while that state is still in RAM. */
export function lineOfFailure(computer: Computer, sheet: Sheet, { file, line }: Diagnostic): number | undefined {
  const { firmware } = computer.machine;
  const { agreed, text } = sheet;
  if (sheet.file !== undefined) return file === sheet.file && line ? lineAcross(agreed.text, text, line) : undefined;
  if (firmware.hasProgram || computer.work.program !== agreed.original) return undefined;
  const views = new Views(firmware.system, false);
  const found = lineAt(mapLines(assemblyOf(scriptOf(computer, sheet)), views.program), views.offset);
  return found && lineAcross(agreed.text, text, found);
}
