import type { Dropped } from "../computer/computer.ts";
import { codeOf, hasCode } from "../computer/work.ts";
import { PROGRAM_FILE } from "./disk-panel.ts";
import type { Page } from "./page.ts";
import { download } from "./transfer.ts";
import { ramInWords } from "./widgets.ts";

/** Says so whenever work leaves the machine, with a way to have it back. */
export function offerUndo({ computer, notices }: Page): void {
  computer.events.on("dropped", (dropped) => {
    const { cause, work, undo } = dropped;
    const text = describe(dropped, ramInWords(computer.ramSize), computer.tokens);
    const save = (): void => download(PROGRAM_FILE, codeOf(work));
    if (text === undefined) notices.dismiss("undo");
    else notices.show({ topic: "undo", text, actions: cause === "damage" ? { Download: save } : { Undo: undo } });
  });
}

function describe({ cause, work, kept }: Dropped, ram: string, tokens: string): string | undefined {
  const lost = !kept && hasCode(work);
  switch (cause) {
    case "reset":
      return "The machine was reset.";
    case "ram":
      return lost ? `Your program does not fit in ${ram} of RAM, and was set aside.` : `Restarted with ${ram} of RAM.`;
    case "tokens":
      return lost
        ? `Your program does not fit in ${tokens} tokens, and was set aside.`
        : `Restarted with ${tokens} tokens.`;
    case "new":
      if (work.draft !== "") return "The open block was dropped.";
      return lost ? "Code was cleared from RAM." : undefined;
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
