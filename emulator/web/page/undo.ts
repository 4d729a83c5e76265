import { type Kept, titleOf } from "../../../firmware/board/records.ts";
import type { Dropped } from "../computer/computer.ts";
import { codeOf } from "../computer/work.ts";
import { PROGRAM_FILE } from "./disk-panel.ts";
import { BY_IMPORT, BY_REMOVE } from "./file-import.ts";
import type { Page } from "./page.ts";
import { download } from "./transfer.ts";
import { ramInWords } from "./widgets.ts";

const TOPIC = "undo";
/** For smaller changes, what the screen says is enough. */
const NEWS: ReadonlyMap<string, (title: string) => string> = new Map([
  ["new", () => "Code was cleared from RAM."],
  ["delete", (title: string) => `Deleted ${title}.`],
  ["Break", () => "The open block was dropped."],
  [BY_REMOVE, (title: string) => `Removed ${title}.`],
  [BY_IMPORT, (title: string) => `Replaced ${title}.`],
]);

/** Says so whenever work leaves the machine, with a way to have it back. */
export function offerUndo({ computer, notices }: Page): void {
  let offered: readonly Kept[] = [];
  computer.undo.events.on("added", (entry) => {
    const text = NEWS.get(entry.cause)?.(titleOf(entry));
    if (text === undefined) return;
    offered = [entry];
    notices.show({ topic: TOPIC, text, actions: { Undo: () => computer.bringBack(entry) } });
  });
  computer.undo.events.on("removed", (entry) => {
    if (offered.includes(entry)) notices.dismiss(TOPIC);
  });
  computer.events.on("dropped", (dropped) => {
    const { cause, work, entries, undo } = dropped;
    const text = describe(dropped, ramInWords(computer.ramSize), computer.tokens);
    const save = (): void => download(PROGRAM_FILE, codeOf(work));
    offered = entries;
    if (text === undefined) notices.dismiss(TOPIC);
    else notices.show({ topic: TOPIC, text, actions: cause === "damage" ? { Download: save } : { Undo: undo } });
  });
}

function describe({ cause, entries }: Dropped, ram: string, tokens: string): string | undefined {
  const lost = entries.length > 0;
  const setup = cause === "ram" ? `${ram} of RAM` : `${tokens} tokens`;
  switch (cause) {
    case "reset":
      return "The machine was reset.";
    case "ram":
    case "tokens":
      return lost ? `Your program does not fit in ${setup}, and was set aside.` : `Restarted with ${setup}.`;
    case "overwritten":
      return "A function has gone from your program.";
    case "rewind":
      return lost ? "The rewind took back changes to your program." : undefined;
    case "replace":
      return lost ? "What you had typed was set aside." : undefined;
    case "damage":
      return "The program in RAM is damaged. The last sound one is kept.";
  }
}
