// The page: one computer, and the parts around it.
import { Computer, randomSeed } from "./computer/computer.ts";
import { keepOffline } from "./offline/register.ts";
import { type Address, readAddress } from "./page/address.ts";
import { addControls } from "./page/controls.ts";
import { acceptDrops } from "./page/file-import.ts";
import { keepFocus } from "./page/focus.ts";
import { addHelpPanel } from "./page/help-panel.ts";
import { Layout } from "./page/layout.ts";
import { addLazyPanels } from "./page/lazy-panels.ts";
import { Notices } from "./page/notices.ts";
import { startOwnMachine } from "./page/own-machine.ts";
import type { Page } from "./page/page.ts";
import { Preferences } from "./page/preferences.ts";
import { startScratchMachine } from "./page/scratch-machine.ts";
import { addShareButton } from "./page/share-dialog.ts";
import { offerUndo } from "./page/undo.ts";
import { sentence } from "./page/widgets.ts";
import { Database } from "./storage/database.ts";
import { decodeShareLink, isShareFragment, type SharedProgram } from "./storage/share-link.ts";
import { StoredDisk } from "./storage/stored-disk.ts";
import { downloadKit } from "./view/canvaskit.ts";
import { ComputerView } from "./view/computer-view.ts";

function assemble(address: Address, database: Database | undefined): Page {
  const display = downloadKit(new URL("canvaskit.wasm", location.href));
  const disk = new StoredDisk(database);
  const computer = new Computer({ ram: address.ram, tokens: address.tokens, seed: randomSeed(), disk });
  const view = new ComputerView(computer, display);
  const notices = new Notices();
  const layout = new Layout();
  layout.stage.append(view.element, notices.element);
  computer.events.on("warning", (text) => notices.show({ topic: "typed", text: sentence(text), problem: true }));
  for (const text of address.problems) notices.show({ topic: text, text, problem: true });
  return { computer, view, disk, display, layout, notices, preferences: new Preferences() };
}

async function programFor(
  { computer, notices }: Page,
  { share, run, ram }: Address,
): Promise<SharedProgram | undefined> {
  if (share === undefined) {
    const bytes = run === undefined ? undefined : computer.machine.board.disk.read(run);
    return run && bytes ? { name: run, bytes, ram: computer.ramSize, seed: computer.seed } : undefined;
  }
  try {
    const shared = await decodeShareLink(share);
    return { ...shared, ram: ram ?? shared.ram };
  } catch (error) {
    notices.refuse("link", error);
    return undefined;
  }
}

async function main(): Promise<void> {
  const address = readAddress(new URL(location.href));
  const isScratch = address.embed || address.run !== undefined || address.share !== undefined;
  const database = isScratch ? undefined : new Database();
  document.body.classList.toggle("embed", address.embed);
  const page = assemble(address, database);
  // In a frame, that would take the keyboard from the page around it.
  if (window === top) page.view.focus();

  addControls(page);
  addHelpPanel(page);
  addLazyPanels(page);
  addShareButton(page);
  acceptDrops(page);
  offerUndo(page);
  keepFocus(page);
  addEventListener("hashchange", () => {
    if (isShareFragment(location.hash) || address.share !== undefined) location.reload();
  });
  // A frame in someone else's page installs nothing.
  if (window === top) void keepOffline(page);
  if (database) await startOwnMachine(page, database, address.ram);
  else startScratchMachine(page, await programFor(page, address));
}

void main();
