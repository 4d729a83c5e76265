// A machine's work as a host follows it: for the page's autosave, and for the terminal's.
import type { SavedWork } from "../../firmware/board/board.ts";
import { type Kept, keptText } from "../../firmware/board/records.ts";
import { keptBlock, keptProgram } from "../../firmware/shell/revisions.ts";
import { Machine } from "./machine.ts";

export const NO_WORK: SavedWork = { program: "", draft: "", history: [] };

export function sameCode(a: SavedWork, b: SavedWork): boolean {
  return a.program === b.program && a.draft === b.draft;
}

/** What `before` has and `after` lacks, as entries for the undo record. Keep them in this order: the program is last. */
export function lostWork(before: SavedWork, after: SavedWork, cause: string): Kept[] {
  const { program, draft, guest } = before;
  const isGuestThere = guest?.language === after.guest?.language && guest?.text === after.guest?.text;
  return [
    ...(draft !== "" && draft !== after.draft ? [keptBlock(draft, cause)] : []),
    ...(guest?.text && !isGuestThere ? [keptText("guest", guest.language, cause, guest.text)] : []),
    ...(program !== "" && program !== after.program ? [keptProgram(program, cause)] : []),
  ];
}

/** Follows a machine's work, and holds on to the last of it that was sound: a stray poke can wreck a program. */
export class WorkWatcher {
  private sound = NO_WORK;
  private seen?: { firmware: unknown; revision: number; record: unknown };

  /** `report` is given damaged work, which would not load again, and work from which a poke has taken a function. */
  constructor(private readonly report: (cause: "damage" | "overwritten", work: SavedWork) => void) {}

  get lastSound(): SavedWork {
    return this.sound;
  }

  /** Gives the same object for as long as nothing changes. */
  read(machine: Machine): SavedWork {
    const { firmware, board, ram } = machine;
    const { revision } = firmware.work;
    if (this.seen?.firmware === firmware && this.seen.revision === revision) return this.sound;
    // A command that takes a function away has put it in the record.
    const mayLose = this.seen?.firmware !== firmware || this.seen.record !== board.undo.entries;
    this.seen = { firmware, revision, record: board.undo.entries };
    const work = unlessWrecked(() => firmware.work.export());
    if (!work || JSON.stringify(work) === JSON.stringify(this.sound)) return this.sound;
    const before = this.sound;
    const code = { ...NO_WORK, program: work.program, draft: work.draft };
    if (sameCode(work, before)) this.sound = work;
    else if (new Machine({ ram: ram.programSize, tokens: board.settings.tokens }).boot(code)) {
      this.sound = work;
      if (!mayLose && lacksFunctionOf(before, work)) this.report("overwritten", before);
    } else this.report("damage", work);
    return this.sound;
  }
}

function lacksFunctionOf(before: SavedWork, after: SavedWork): boolean {
  const headings = ({ program }: SavedWork): string[] => program.match(/^fn [^(]+/gm) ?? [];
  const kept = new Set(headings(after));
  return headings(before).some((heading) => !kept.has(heading));
}

/** The machine will fault when it next meets the damage. */
export function unlessWrecked<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
