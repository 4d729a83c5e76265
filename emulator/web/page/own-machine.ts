// The visitor's own machine: its disk and its autosave live in the browser's storage.
import { hasWork } from "../computer/work.ts";
import { type Database, explainStorageError } from "../storage/database.ts";
import { KeptStore } from "../storage/kept-store.ts";
import { type Opened, WorkStore } from "../storage/work-store.ts";
import { Autosave } from "./autosave.ts";
import { addDiskPanel, downloadEverything } from "./disk-panel.ts";
import { downloadStored, earlierWork, restore } from "./earlier-work.ts";
import type { Page } from "./page.ts";
import { ramInWords } from "./widgets.ts";

/** `ram` is what the address asks for, in place of the stored size. */
export async function startOwnMachine(page: Page, database: Database, ram: number | undefined): Promise<void> {
  const { computer, disk, notices, preferences } = page;
  const store = new WorkStore(database);
  const fail = (error: unknown): void => {
    const text = `${explainStorageError(error)}, so your work will last only until this tab closes.`;
    notices.show({ topic: "storage", text, problem: true, actions: { Download: () => downloadEverything(page) } });
  };
  const kept = new KeptStore(database, computer.undo, fail);
  const openDisk = addDiskPanel(
    page,
    earlierWork(page, store, () => void kept.load().catch(() => {})),
  );

  let opened: Opened = { inOtherTab: false, unreadable: [] };
  try {
    await database.open();
    await disk.load();
    await kept.load();
    opened = await store.open();
  } catch (error) {
    // What could not be read must not be written over.
    database.close();
    fail(error);
  }
  const { record } = opened;
  preferences.update(record?.settings ?? {});
  if (!computer.switchOn(record, ram ?? record?.ram) && record) {
    store.leaveAutosave();
    const text = `Your stored program would not load into ${ramInWords(computer.ramSize)} of RAM. It is kept.`;
    const actions: Record<string, () => void> = { Download: () => downloadStored({ record, value: record }) };
    if (record.ram > computer.ramSize) {
      actions[`Use ${ramInWords(record.ram)}`] = (): void => {
        notices.dismiss("too large");
        restore(page, record);
      };
    }
    notices.show({ topic: "too large", text, problem: true, actions });
  }
  reportFindings(page, opened, openDisk);

  const autosave = new Autosave(page, database, store, fail);
  computer.events.on("machine", () => forgetSetupInAddress(page));
  disk.events.on("failure", fail);
  addEventListener("beforeunload", (event) => {
    autosave.save();
    if (disk.hasUnstored || (autosave.failing && hasWork(computer.work))) event.preventDefault();
  });
}

function reportFindings({ disk, notices }: Page, { inOtherTab, unreadable }: Opened, openDisk: () => void): void {
  if (inOtherTab) {
    const text = "Monotron is open in another tab. This one has its own copy of the program, and the same disk.";
    notices.show({ topic: "tabs", text, actions: { OK: () => undefined } });
  }
  const values = [...unreadable.map(({ value }) => value), ...disk.unreadable.values()];
  if (values.length === 0) return;
  notices.show({
    topic: "unreadable",
    text: "Some stored work is damaged, or from a later Monotron. It has been left as it is.",
    problem: true,
    actions: { Download: () => downloadStored({ value: values }), Show: openDisk },
  });
}

/** Or a reload would undo the user's own choice. */
function forgetSetupInAddress({ computer }: Page): void {
  const address = new URL(location.href);
  address.searchParams.delete("ram");
  if (computer.tokens === "short") address.searchParams.delete("tokens");
  history.replaceState(null, "", address);
}
