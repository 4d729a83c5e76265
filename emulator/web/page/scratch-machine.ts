// A machine for a program that came by link. It is given no storage: only the Keep button opens any.

import { UndoHistory } from "../../machine/undo-history.ts";
import { lostWork, sameCode } from "../../machine/work.ts";
import { hasCode } from "../computer/work.ts";
import { Database, explainStorageError } from "../storage/database.ts";
import type { NamedFile } from "../storage/disk-archive.ts";
import { KeptStore } from "../storage/kept-store.ts";
import type { SharedProgram } from "../storage/share-link.ts";
import { StoredDisk } from "../storage/stored-disk.ts";
import { element } from "../view/dom.ts";
import { homeAddress } from "./address.ts";
import { addDiskPanel, downloadEverything, filesOn, guestFiles, programFile } from "./disk-panel.ts";
import { earlierWork } from "./earlier-work.ts";
import { putOnDisk } from "./file-import.ts";
import type { Page } from "./page.ts";
import { button, primary } from "./widgets.ts";

export function startScratchMachine(page: Page, program: SharedProgram | undefined): void {
  const { computer, disk, layout } = page;
  addDiskPanel(page, earlierWork(page));
  if (program) {
    disk.write(program.name, program.bytes);
    computer.switchOnWithFile(program.name, program.ram, program.seed);
  } else computer.switchOn();

  const given = computer.work;
  let kept = { work: given, files: true };
  disk.events.on("change", () => {
    kept.files = false;
  });
  addEventListener("beforeunload", (event) => {
    if (!kept.files || lostWork(computer.work, kept.work, "").length > 0) event.preventDefault();
  });
  const keepAll = async (): Promise<void> => {
    const { work } = computer;
    const files = [...filesOn(disk), ...guestFiles(page)];
    if (hasCode(work) && !sameCode(work, given)) files.push(programFile(page));
    if (await keep(page, files)) kept = { work, files: true };
  };

  const name = program ? [element("code", {}, program.name), " is in"] : ["This is"];
  layout.banner.append(
    element("p", {}, ...name, " a scratch machine."),
    primary(button("Keep it", keepAll)),
    element("a", { href: homeAddress() }, "Go to my machine"),
  );
  layout.banner.hidden = false;
}

async function keep(page: Page, files: NamedFile[]): Promise<boolean> {
  const { notices } = page;
  const database = new Database();
  const ownDisk = new StoredDisk(database);
  let failure: unknown;
  const fail = (error: unknown): void => {
    failure = error;
  };
  ownDisk.events.on("failure", fail);
  // A file that is replaced goes to the own machine's Earlier work.
  const { history } = new KeptStore(database, new UndoHistory(), fail);
  try {
    await database.open();
    await ownDisk.load();
    const names = await putOnDisk(ownDisk, history, files, (error) => notices.refuse("refused", error));
    if (!(await ownDisk.stored())) throw failure;
    if (names.length > 0) notices.show({ topic: "keep", text: `Kept on your own disk: ${names.join(", ")}.` });
    return names.length === files.length;
  } catch (error) {
    const actions = { Download: () => downloadEverything(page) };
    notices.show({ topic: "keep", text: `${explainStorageError(error)}.`, problem: true, actions });
    return false;
  } finally {
    ownDisk.close();
    database.close();
  }
}
