import type { SavedWork } from "../../../firmware/board/board.ts";
import { ProgramError } from "../../../firmware/board/errors.ts";
import { decodeFile } from "../../../firmware/system/text-file.ts";
import { shebangLength } from "../../../firmware/text/decoder.ts";
import { Machine } from "../../machine/machine.ts";

/** What the user has typed into a machine, as text. */
export type Work = SavedWork;

export const NO_WORK: Work = { program: "", draft: "", history: [] };

export function hasCode({ program, draft }: Work): boolean {
  return program !== "" || draft !== "";
}

export function sameCode(a: Work, b: Work): boolean {
  return a.program === b.program && a.draft === b.draft;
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
    return warnings.length === 0 ? text.slice(shebangLength(text)) : undefined;
  } catch (error) {
    if (error instanceof ProgramError) return undefined;
    throw error;
  }
}

/** Follows a machine's work, and holds on to the last of it that was sound: a stray poke can wreck a program. */
export class WorkWatcher {
  private sound = NO_WORK;
  private seen?: { firmware: unknown; revision: number };

  private lossExpected = false;

  /** `report` is given damaged work, which would not load again, and work from which a function has since vanished. */
  constructor(private readonly report: (cause: "damage" | "overwritten", work: Work) => void) {}

  /** The user has asked for code to be cleared. */
  expectLoss(): void {
    this.lossExpected = true;
  }

  get lastSound(): Work {
    return this.sound;
  }

  /** Gives the same object for as long as nothing changes. */
  read(machine: Machine): Work {
    const { firmware } = machine;
    const { revision } = firmware.work;
    if (this.seen?.firmware === firmware && this.seen.revision === revision) return this.sound;
    const mayLose = this.lossExpected || this.seen?.firmware !== firmware;
    this.lossExpected = false;
    this.seen = { firmware, revision };
    const work = exportOf(machine);
    if (!work || JSON.stringify(work) === JSON.stringify(this.sound)) return this.sound;
    const before = this.sound;
    if (sameCode(work, before)) this.sound = work;
    else if (new Machine({ ram: machine.ram.programSize, tokens: machine.board.settings.tokens }).boot(work)) {
      this.sound = work;
      if (!mayLose && lacksFunctionOf(before, work)) this.report("overwritten", before);
    } else this.report("damage", work);
    return this.sound;
  }
}

function lacksFunctionOf(before: Work, after: Work): boolean {
  const headings = ({ program }: Work): string[] => program.match(/^fn [^(]+/gm) ?? [];
  const kept = new Set(headings(after));
  return headings(before).some((heading) => !kept.has(heading));
}

function exportOf(machine: Machine): Work | undefined {
  try {
    return machine.firmware.work.export();
  } catch {
    // The machine will fault when it next meets the damage.
    return undefined;
  }
}
