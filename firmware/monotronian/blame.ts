// Why a program that has just been refused memory holds so much.
import type { Allocations } from "../memory/allocations.ts";
import type { Blame } from "../system/program.ts";
import { plural } from "../text/wording.ts";
import { Census } from "./memory/census.ts";
import type { Workspace } from "./memory/workspace.ts";
import type { Routine } from "./plan/operation.ts";
import { offsetOf } from "./plan/pc.ts";
import { savingsIn } from "./savings.ts";

const MOST_ADVICE = 5;

/** The line of the file that holds the token at an offset. */
export type LineFinder = (offset: number) => number | undefined;

function largestFirst<Share extends { bytes: number }>(shares: Iterable<Share>): Share[] {
  return [...shares].filter(({ bytes }) => bytes > 0).sort((a, b) => b.bytes - a.bytes);
}

function byLine({ heap }: Workspace, allocations: Allocations, lineAt: LineFinder): Blame["lines"] {
  const lines = new Map<number, number>();
  for (const [pc, bytes] of allocations.totals(heap.top)) {
    const line = lineAt(offsetOf(pc));
    if (line !== undefined) lines.set(line, (lines.get(line) ?? 0) + bytes);
  }
  return largestFirst([...lines].map(([line, bytes]) => ({ line, bytes })));
}

/** Each frame reaches down to the next. They come innermost first. */
function byFunction({ words, R }: Workspace, frames: Iterable<{ routine: Routine; top: number }>): Blame["stack"] {
  const shares = new Map<string, Blame["stack"][number]>();
  let bottom = words[R.stackLimit];
  for (const { routine, top } of frames) {
    const share = shares.get(routine.name) ?? { name: routine.name, frames: 0, bytes: 0 };
    shares.set(routine.name, share);
    share.frames++;
    share.bytes += top - bottom;
    bottom = top;
  }
  return largestFirst(shares.values());
}

function adviceFor(space: Workspace, allocations: Allocations, lineAt: LineFinder): string[] {
  const census = new Census(space);
  census.countRoots();
  const saved = new Map<string, number>();
  for (const { bytes, subject, advice, object } of savingsIn(space, census)) {
    const line = lineAt(offsetOf(allocations.authorOf(object) ?? 0));
    const text = `${subject}${line === undefined ? "" : `, made on line ${line},`} ${advice}`;
    if (saved.has(text) || saved.size < MOST_ADVICE) saved.set(text, (saved.get(text) ?? 0) + bytes);
  }
  return [...saved].map(([text, bytes]) => `${text}: that would save about ${plural(bytes, "byte")}.`);
}

/** The heap has just been collected, so all of it is live. */
export function blame(
  space: Workspace,
  allocations: Allocations,
  frames: Iterable<{ routine: Routine; top: number }>,
  lineAt: LineFinder,
): Blame {
  return {
    lines: byLine(space, allocations, lineAt),
    stack: byFunction(space, frames),
    advice: adviceFor(space, allocations, lineAt),
  };
}
