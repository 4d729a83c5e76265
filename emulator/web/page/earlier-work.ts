import { plural } from "../../../firmware/text/wording.ts";
import { codeOf, hasCode } from "../computer/work.ts";
import { describeUnreadable, type WorkRecord } from "../storage/records.ts";
import type { StoredWork, WorkStore } from "../storage/work-store.ts";
import { PROGRAM_FILE } from "./disk-panel.ts";
import { type LiveSection, listItem, section } from "./lists.ts";
import type { Page } from "./page.ts";
import { download } from "./transfer.ts";
import { ask, iconButton } from "./widgets.ts";

const REASONS: ReadonlyMap<string, string> = new Map([
  ["autosave", "autosave"],
  ["new", "before it was cleared"],
  ["reset", "before Reset"],
  ["ram", "before a change of RAM"],
  ["tokens", "before a change of tokens"],
  ["rewind", "before a rewind"],
  ["replace", "replaced"],
  ["overwritten", "before a function went"],
  ["damage", "damaged"],
]);

/** The list of programs that have left the machine, and of other tabs' autosaves. */
export function earlierWork(page: Page, store: WorkStore): LiveSection {
  const list = section("Earlier work", "Programs that you clear from the machine are kept here.");
  const refresh = async (): Promise<void> => {
    // A notice has already said so, if storage has failed.
    const entries = await store.earlier().catch(() => []);
    list.fill(entries.filter(({ record }) => !record || hasCode(record)).map((entry) => item(page, store, entry)));
  };
  return {
    element: list.element,
    opened(): void {
      store.events.on("change", refresh);
      void refresh();
    },
    closed: () => store.events.off("change", refresh),
  };
}

export function downloadStored({ record, value }: Omit<StoredWork, "key">): void {
  if (record) download(PROGRAM_FILE, codeOf(record));
  else download("monotron-unreadable.json", describeUnreadable(value));
}

/** With the RAM that it had, if that was more. */
export function restore({ computer }: Page, record: WorkRecord): void {
  computer.replaceWork(record, Math.max(record.ram, computer.ramSize));
}

function item(page: Page, store: WorkStore, entry: StoredWork): HTMLElement {
  const { record, key } = entry;
  const lines = record ? codeOf(record).trim().split("\n") : [];
  const name = lines[0] ?? "Unreadable autosave";
  const forget = async (): Promise<void> => {
    if ((await ask("Remove this for good?", [name], ["Remove", "Cancel"])) === "Remove") await store.remove(key);
  };
  return listItem(name, record ? detailOf(record, lines.length) : "Damaged, or from a later Monotron", [
    ...(record ? [iconButton(`Restore ${name}`, () => restore(page, record), "reset")] : []),
    iconButton(`Download ${name}`, () => downloadStored(entry), "download"),
    iconButton(`Remove ${name}`, forget, "remove"),
  ]);
}

function detailOf({ savedAt, reason }: WorkRecord, lines: number): string {
  const time = new Date(savedAt).toLocaleString([], {
    day: "numeric",
    month: "short",
    hour: "numeric",
    minute: "numeric",
  });
  return [plural(lines, "line"), time, REASONS.get(reason)].filter(Boolean).join(" · ");
}
