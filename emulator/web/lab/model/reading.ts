// What the lab shows is read from a machine's RAM, afresh each time.
import { PROGRAM_START } from "../../../../firmware/board/memory-map.ts";
import { isLive, type Region, totalUsage, type Usage } from "../../../../firmware/memory/regions.ts";
import type { Machine, Snapshot } from "../../../machine/machine.ts";

export const SYSTEM_AREA = "system area";

export interface Reading {
  readonly machine: Machine;
  readonly steps: number;
  /** The title of the language that has the machine. */
  readonly language: string;
  /** False at a prompt. */
  readonly isRunning: boolean;
  /** All of RAM in order, each byte once. */
  readonly regions: readonly Region[];
  /** Program RAM, by owner. */
  readonly usage: readonly Usage[];
  /** The bytes of program RAM that a collection could not give back. */
  readonly live: number;
}

/** Undefined if RAM makes no sense, as after a stray poke. The machine itself faults when it meets the damage. */
export function unlessDamaged<Value>(look: () => Value): Value | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

/** For the handler of a diagnostic: in the middle of a slice, the machine has yet to count its steps. */
export function snapshotOfFailure(machine: Machine): Snapshot {
  return { ...machine.snapshot(), steps: machine.steps + machine.firmware.system.fuel.stepsTaken };
}

export function read(machine: Machine): Reading {
  const { firmware, steps } = machine;
  const { end } = machine.ram;
  const found = unlessDamaged(() => firmware.regions());
  const regions: readonly Region[] =
    found && tiles(found, end)
      ? found
      : [
          { start: 0, end: PROGRAM_START, kind: "system", name: SYSTEM_AREA },
          { start: PROGRAM_START, end, kind: "garbage", name: "damaged" },
        ];
  const usage = totalUsage(regions.filter(({ start }) => start >= PROGRAM_START));
  const language = unlessDamaged(() => firmware.language.title) ?? "";
  return { machine, steps, language, isRunning: !firmware.isAtPrompt, regions, usage, live: liveBytes(usage) };
}

function tiles(regions: readonly Region[], end: number): boolean {
  return regions.every(({ start }, index) => start === (regions[index - 1]?.end ?? 0)) && regions.at(-1)?.end === end;
}

export function liveBytes(usage: readonly Usage[]): number {
  return usage.reduce((sum, share) => sum + (isLive(share) ? share.bytes : 0), 0);
}

/** The system area's many blocks have one owner between them. */
export function ownerOf({ start, name }: Region): string {
  return start < PROGRAM_START ? SYSTEM_AREA : name;
}

export function regionIndexAt(regions: readonly Region[], offset: number): number {
  let low = 0;
  let high = regions.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (regions[middle].end <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
