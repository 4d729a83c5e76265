// How a language describes its memory, for `mem`, out-of-memory errors and the lab.
import type { Span } from "../board/memory-map.ts";

/** `spare` is held but unused, and `garbage` is waiting for the collector: both are given back before a refusal. */
export type RegionKind = "system" | "code" | "variables" | "stack" | "data" | "spare" | "garbage" | "free";

export interface Region extends Span {
  readonly kind: RegionKind;
  /** Lower case, from a small fixed set: "data stack", "strings". Regions of one name are added up. */
  readonly name: string;
}

export interface Usage {
  kind: RegionKind;
  name: string;
  bytes: number;
}

/** Puts regions in order, drops the empty ones, and calls whatever they leave of `span` free. */
export function coverSpan(span: Span, regions: readonly Region[]): Region[] {
  const covered: Region[] = [];
  let reached = span.start;
  const addFree = (end: number): void => {
    if (end > reached) covered.push({ start: reached, end, kind: "free", name: "free" });
  };
  for (const region of regions.filter(({ start, end }) => end > start).sort((a, b) => a.start - b.start)) {
    addFree(region.start);
    covered.push(region);
    reached = region.end;
  }
  addFree(span.end);
  return covered;
}

/** Bytes for each name, in order of first appearance. */
export function totalUsage(regions: readonly Region[]): Usage[] {
  const totals = new Map<string, Usage>();
  for (const { start, end, kind, name } of regions) {
    const usage = totals.get(name) ?? { kind, name, bytes: 0 };
    usage.bytes += end - start;
    totals.set(name, usage);
  }
  return [...totals.values()];
}

export function isLive({ kind }: { kind: RegionKind }): boolean {
  return kind !== "spare" && kind !== "garbage" && kind !== "free";
}
