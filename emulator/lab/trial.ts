// One headless run of a program in a given amount of RAM.
import type { Disk, Engine, TokenStyle } from "../../firmware/board/board.ts";
import type { Diagnostic, Place } from "../../firmware/board/errors.ts";
import type { Dialect, Library } from "../../firmware/board/library.ts";
import { PROGRAM_START } from "../../firmware/board/memory-map.ts";
import { Allocations } from "../../firmware/memory/allocations.ts";
import type { Gauge } from "../../firmware/memory/gauge.ts";
import { isLive, totalUsage, type Usage } from "../../firmware/memory/regions.ts";
import { type Outside, OutsideUse } from "../../firmware/system/outside-use.ts";
import type { Blame, Program } from "../../firmware/system/program.ts";
import { MemoryDisk } from "../machine/disks.ts";
import { Machine } from "../machine/machine.ts";
import { ScratchDisk } from "./scratch-disk.ts";

export const DEFAULT_SEED = 0;
export const DEFAULT_MAX_STEPS = 50_000_000;
const SLICE_STEPS = 200_000;

/** A program, and all that its run depends on but the size of RAM. */
export interface Experiment {
  /** A file on `disk`, or on the ROM disk. */
  file: string;
  /** Never changed: each run gets a scratch copy. */
  disk?: Disk;
  /** Overrides the file's extension. */
  language?: string;
  args?: readonly string[];
  /** Typed at every run. A function is called only when a run asks for input, and must always give the same text. */
  input?: string | (() => string);
  seed?: number;
  /** A run that takes more steps than this is taken never to end. */
  maxSteps?: number;
  engine?: Engine;
  tokens?: TokenStyle;
  /** For f-flat-minor. */
  dialect?: Dialect;
  library?: Library;
  /** The guest languages, in place of those in ROM. */
  languages?: readonly Program[];
  /** Makes the run an estimate of the least RAM, where the language allows. It may end the run early. */
  gauge?: Gauge;
  /** Keeps the record for a peak's `Blame`. */
  explains?: boolean;
  /** For a closer look at each run: it is handed the machine before it starts, and sets the steps in a slice. */
  probe?: { attach(machine: Machine): void; sliceSteps: number };
}

export type Outcome = "finished" | "out of memory" | "step limit" | "failed";

/** Program RAM at the moment when a request for more was refused. Only Monotronian has the `Blame`. */
export interface Peak extends Partial<Blame> {
  /** The live bytes, largest share first. */
  usage: Usage[];
  /** The request: what it was for, and its size. */
  wanted: { what: string; bytes: number };
  place: Place;
}

/** Plain data, so that it can be posted from a worker. */
export interface Trial {
  ram: number;
  /** The language's name; absent when the file has none. */
  language?: string;
  outcome: Outcome;
  steps: number;
  collections: number;
  /** The collector's work: the live bytes that it went over, added up over all collections. */
  bytesTraced: number;
  outside: Outside;
  /** Why it did not finish. */
  problem?: Diagnostic;
  /** For machine code, which gives nothing back: what it held at the end. */
  held?: Usage[];
  /** When it ran out of memory. */
  peak?: Peak;
}

/** `onSlice` is called every few milliseconds with the steps so far. Throw from it to give up. */
export function runTrial(experiment: Experiment, ram: number, onSlice?: (steps: number) => void): Trial {
  const {
    file,
    args,
    input = "",
    seed = DEFAULT_SEED,
    maxSteps = DEFAULT_MAX_STEPS,
    engine,
    tokens,
    dialect,
    library,
    languages,
  } = experiment;
  const disk = new ScratchDisk(experiment.disk ?? new MemoryDisk());
  const machine = new Machine({ ram, seed, maxSteps, engine, tokens, dialect, library, languages, disk });
  const language = machine.firmware.languageFor(file, experiment.language)?.name;
  const use = new OutsideUse();
  const trial: Trial = {
    ram,
    language,
    outcome: "finished",
    steps: 0,
    collections: 0,
    bytesTraced: 0,
    outside: use.totals,
  };
  machine.events.on("collection", (liveBytes) => {
    trial.collections++;
    trial.bytesTraced += liveBytes;
  });
  machine.events.on("diagnostic", (diagnostic) => {
    if (diagnostic.kind === "warning" || trial.problem) return;
    const { cause: _hostException, ...problem } = diagnostic;
    trial.problem = problem;
    trial.outcome = outcomeOf(diagnostic);
    if (trial.outcome === "out of memory") trial.peak = readPeak(machine, diagnostic);
  });

  let typed = false;
  const sliceSteps = experiment.probe?.sliceSteps ?? SLICE_STEPS;
  const { gauge, explains } = experiment;
  machine.firmware.system.instruments = { gauge, allocations: explains ? new Allocations() : undefined };
  machine.firmware.system.outside = use;
  experiment.probe?.attach(machine);
  machine.bootInto(file, args, experiment.language);
  for (let stop = machine.run(sliceSteps); stop !== "ended"; stop = machine.run(sliceSteps)) {
    if (stop !== "fuel" && !typed) {
      machine.type(typeof input === "string" ? input : input());
      machine.endInput();
      typed = true;
    }
    gauge?.reach(machine.steps);
    if (gauge?.hasSeenEnough) break;
    onSlice?.(machine.steps);
  }
  trial.steps = machine.steps;
  trial.outside = use.totals;
  if (machine.firmware.system.loan.isActive) trial.held = heldIn(machine);
  return trial;
}

function outcomeOf({ kind }: Diagnostic): Outcome {
  if (kind === "memory") return "out of memory";
  return kind === "steps" ? "step limit" : "failed";
}

function heldIn(machine: Machine): Usage[] {
  const held = machine.firmware.regions().filter((region) => isLive(region) && region.start >= PROGRAM_START);
  return totalUsage(held).sort((a, b) => b.bytes - a.bytes);
}

function readPeak(machine: Machine, { shortfall, file, line, within, source }: Diagnostic): Peak {
  return {
    usage: heldIn(machine),
    wanted: { what: shortfall?.what ?? "the program", bytes: shortfall?.wanted ?? 0 },
    place: { file, line, within, source },
    ...machine.firmware.blame(),
  };
}
