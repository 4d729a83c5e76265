import { ProgramError } from "../../../firmware/board/errors.ts";
import { decodeFile, shebangLength } from "../../../firmware/text/decoder.ts";
import { Machine } from "../../machine/machine.ts";

/** What the user has typed into a machine, as text. */
export type Work = ReturnType<Machine["firmware"]["work"]["export"]>;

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

  /** `damaged` is given work that would not load again. */
  constructor(private readonly damaged: (work: Work) => void) {}

  get lastSound(): Work {
    return this.sound;
  }

  /** Gives the same object for as long as nothing changes. */
  read(machine: Machine): Work {
    const { firmware } = machine;
    const { revision } = firmware.work;
    if (this.seen?.firmware === firmware && this.seen.revision === revision) return this.sound;
    this.seen = { firmware, revision };
    const work = exportOf(machine);
    if (!work || JSON.stringify(work) === JSON.stringify(this.sound)) return this.sound;
    if (work.program === this.sound.program || loads(work, machine.ram.programSize)) this.sound = work;
    else this.damaged(work);
    return this.sound;
  }
}

function exportOf(machine: Machine): Work | undefined {
  try {
    return machine.firmware.work.export();
  } catch {
    // The machine will fault when it next meets the damage.
    return undefined;
  }
}

function loads({ program }: Work, ram: number): boolean {
  return new Machine({ ram }).boot({ ...NO_WORK, program });
}
