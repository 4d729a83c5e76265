// Changes to the program that drop some of it, and the way back from them.
import { OutOfMemory } from "../board/errors.ts";
import type { Span } from "../board/memory-map.ts";
import { type Kept, keptText, textIn } from "../board/records.ts";
import type { Workspace } from "../monotronian/memory/workspace.ts";
import { BY_UNDO, keep } from "../system/keeper.ts";
import { fitText, shebangLength } from "../text/decoder.ts";
import { shorten } from "../text/wording.ts";
import { byName, nameParts, type Part, parseParts, partsOf, textOfParts, textsIn, topLevelOf } from "./parts.ts";

const BLOCK_NAME_LENGTH = 24;

export function partsIn({ code }: Workspace, span: Span = code.program): Part[] {
  return partsOf(code.lines(span).map(({ line }) => line));
}

/** All of a program's text, as an entry for the record. Its lines need not be sound. */
export function keptProgram(text: string, cause: string): Kept {
  const lines = text.split("\n").map((line) => /^(?:fn|struct) ([^\s(:=]+)/.exec(line)?.[1]);
  const parts = lines.flatMap((name) => (name === undefined ? [] : [{ name, text: "" }]));
  return keptText("program", nameParts(parts) || "no functions", cause, text);
}

export function keptBlock(text: string, cause: string): Kept {
  return keptText("block", shorten(text.split("\n", 1)[0], BLOCK_NAME_LENGTH), cause, text);
}

/** Makes a change, and keeps whatever text it took away. Gives that, in words; undefined if there was none. */
export function revise(space: Workspace, cause: string, change: () => void): string | undefined {
  const { system, code } = space;
  const before = textsIn(code.reader(code.program));
  const { hostLine } = system.board.notes;
  change();
  if (before.length === 0) return undefined;
  const after = textsIn(code.reader(code.program));
  const now = byName(after);
  const topLevelChanged =
    hostLine + textOfParts(topLevelOf(before)) !== system.board.notes.hostLine + textOfParts(topLevelOf(after));
  const lost = before.filter(({ name, text }) => (name === undefined ? topLevelChanged : now.get(name)?.text !== text));
  if (textOfParts(lost).trim() === "") return undefined;
  const name = nameParts(lost);
  // A top level is woven among the functions, so only all of them together give its order.
  if (topLevelChanged) keep(system, keptText("code", name, cause, hostLine + textOfParts(before)));
  else keep(system, { ...keptText("functions", name, cause, textOfParts(lost)), place: before.indexOf(lost[0]) });
  return name;
}

/** Puts kept code back. If it fits only without the rest of the program, that is kept in its turn. */
export function restoreCode(space: Workspace, kept: Kept): void {
  const { code, system } = space;
  const { text } = fitText(textIn(kept));
  const hostLine = text.slice(0, shebangLength(text));
  const returning = parseParts(text.slice(hostLine.length));
  const install = (parts: readonly Part[], isWhole: boolean): void => {
    revise(space, BY_UNDO, () => {
      const lines = parts.flatMap((part) => part.lines);
      code.replace(code.program, lines);
      if (isWhole || kept.kind === "code") system.note({ hostLine });
    });
  };
  try {
    install(kept.kind === "program" ? returning : merged(partsIn(space), returning, kept), kept.kind === "program");
  } catch (error) {
    if (!(error instanceof OutOfMemory) || kept.kind === "program") throw error;
    install(returning, true);
  }
}

function merged(present: readonly Part[], returning: readonly Part[], { kind, place }: Kept): Part[] {
  const back = byName(returning);
  if (kind === "code") return [...returning, ...present.filter(({ name }) => name !== undefined && !back.has(name))];
  const there = byName(present);
  const absent = returning.filter(({ name }) => !there.has(name));
  return present.map((part) => back.get(part.name) ?? part).toSpliced(place ?? present.length, 0, ...absent);
}
