import { titleOf } from "../../../firmware/board/records.ts";
import { plural } from "../../../firmware/text/wording.ts";
import type { KeptEntry } from "../../machine/undo-history.ts";
import { codeOf, hasWork } from "../computer/work.ts";
import { describeUnreadable, type WorkRecord } from "../storage/records.ts";
import type { StoredWork, WorkStore } from "../storage/work-store.ts";
import { PROGRAM_FILE } from "./disk-panel.ts";
import { type LiveSection, listItem, section } from "./lists.ts";
import type { Page } from "./page.ts";
import { download } from "./transfer.ts";
import { ask, iconButton } from "./widgets.ts";

interface Row {
  readonly name: string;
  readonly detail: string;
  readonly restore?: () => void;
  download(): void;
  remove(): unknown;
}

/** The undo record, in the order that `undo` takes it; then, with a `store`, other tabs' autosaves. */
export function earlierWork(page: Page, store?: WorkStore, catchUp?: () => void): LiveSection {
  const { undo } = page.computer;
  const list = section("Earlier work", "Code and files that you drop or replace are kept here.");
  const refresh = async (): Promise<void> => {
    // A notice has already said so, if storage has failed.
    const stored = (await store?.earlier().catch(() => [])) ?? [];
    const autosaves = stored.filter(({ record }) => !record || hasWork(record));
    const rows = [
      ...undo.entries.map((entry) => keptRow(page, entry)),
      ...autosaves.map((entry) => autosaveRow(page, entry, () => store?.remove(entry.key))),
    ];
    list.fill(rows.map(item));
  };
  return {
    element: list.element,
    opened(): void {
      store?.events.on("change", refresh);
      undo.events.on("change", refresh);
      catchUp?.();
      void refresh();
    },
    closed(): void {
      store?.events.off("change", refresh);
      undo.events.off("change", refresh);
    },
  };
}

export function downloadStored({ record, value }: Omit<StoredWork, "key">): void {
  if (record) download(PROGRAM_FILE, codeOf(record));
  else download("monotron-unreadable.json", describeUnreadable(value));
}

/** With the RAM that it had, if that was more. */
export function restore({ computer }: Page, record: WorkRecord): void {
  computer.resumeWork(record, Math.max(record.ram, computer.ramSize));
}

function keptRow({ computer }: Page, entry: KeptEntry): Row {
  const { kind, name, bytes, cause, keptAt } = entry;
  const extension = computer.machine.firmware.languageFor("", name)?.extensions[0] ?? ".txt";
  const otherName = kind === "guest" ? `definitions${extension}` : PROGRAM_FILE;
  return {
    name: titleOf(entry),
    detail: [plural(bytes.length, "byte"), timeOf(keptAt), `before ${cause}`].join(" · "),
    restore: () => computer.bringBack(entry),
    download: () => download(kind === "file" ? name : otherName, bytes),
    remove: () => computer.undo.remove(entry),
  };
}

function autosaveRow(page: Page, entry: StoredWork, remove: () => unknown): Row {
  const { record } = entry;
  const actions = { download: () => downloadStored(entry), remove };
  if (!record) return { name: "Unreadable autosave", detail: "Damaged, or from a later Monotron", ...actions };
  const lines = (codeOf(record) + (record.guest?.text ?? "")).trim().split("\n");
  const detail = [plural(lines.length, "line"), timeOf(record.savedAt), "autosave"].join(" · ");
  return { name: lines[0], detail, restore: () => restore(page, record), ...actions };
}

function item(row: Row): HTMLElement {
  const { name, detail } = row;
  const forget = async (): Promise<void> => {
    if ((await ask("Remove this for good?", [name], ["Remove", "Cancel"])) === "Remove") await row.remove();
  };
  return listItem(name, detail, [
    ...(row.restore ? [iconButton(`Restore ${name}`, row.restore, "reset")] : []),
    iconButton(`Download the earlier ${name}`, row.download, "download"),
    iconButton(`Forget ${name}`, forget, "remove"),
  ]);
}

function timeOf(time: number): string {
  return new Date(time).toLocaleString([], { day: "numeric", month: "short", hour: "numeric", minute: "numeric" });
}
