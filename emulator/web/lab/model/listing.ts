// The program in RAM, as lines of tokens.
import type { Span } from "../../../../firmware/board/memory-map.ts";
import type { CodeToken } from "../../../../firmware/system/program.ts";
import type { Reading } from "./reading.ts";

const CHECKSUM_FACTOR = 0x01000193;

export interface CodeLine extends Span {
  readonly part: string;
  readonly line?: number;
  readonly text: string;
  readonly tokens: readonly CodeToken[];
}

export interface Listing {
  readonly lines: readonly CodeLine[];
  /** There are more tokens than were asked for. */
  readonly isCut: boolean;
}

export function listingOf(tokens: Iterable<CodeToken>, limit: number): Listing {
  const groups: CodeToken[][] = [];
  let count = 0;
  for (const token of tokens) {
    if (++count > limit) break;
    const group = groups.at(-1);
    if (group && group[0].part === token.part && group[0].line === token.line) group.push(token);
    else groups.push([token]);
  }
  const lines = groups.map((group): CodeLine => {
    const [{ start, part, line, source }] = group;
    const text = source ?? group.map(({ name }) => name).join(" ");
    return { start, end: group[group.length - 1].end, part, line, text, tokens: group };
  });
  return { lines, isCut: count > limit };
}

/** Changes when the code changes or moves. */
export function codeChecksum({ machine, regions }: Reading): number {
  const { bytes } = machine.ram;
  let sum = 0;
  for (const { kind, start, end } of regions) {
    if (kind !== "code") continue;
    sum = Math.imul(sum ^ start, CHECKSUM_FACTOR);
    for (let at = start; at < end; at++) sum = Math.imul(sum ^ bytes[at], CHECKSUM_FACTOR) + 1;
  }
  return sum;
}
