import type { FileEntry } from "../../../firmware/board/board.ts";
import { plural } from "../../../firmware/text/wording.ts";
import { codeOf, hasCode } from "../computer/work.ts";
import { type NamedFile, packArchive } from "../storage/disk-archive.ts";
import { describeUnreadable } from "../storage/records.ts";
import type { StoredDisk } from "../storage/stored-disk.ts";
import { element, throttled } from "../view/dom.ts";
import { BY_REMOVE, importFiles } from "./file-import.ts";
import { type LiveSection, listItem, section } from "./lists.ts";
import type { Page } from "./page.ts";
import { download } from "./transfer.ts";
import { button, iconButton } from "./widgets.ts";

export const PROGRAM_FILE = "program.mon";
const REFRESH_MS = 100;

/** Gives a function that opens it. `extra` goes between the user's files and the ROM's. */
export function addDiskPanel(page: Page, extra: LiveSection): () => void {
  const { computer, disk, layout } = page;
  const own = section("Your files", 'None yet. Type save("name"), or drop files on this page.');
  const rom = section("In ROM", "");
  const refresh = throttled(REFRESH_MS, () => {
    const entries = computer.machine.board.disk.list();
    const items = (inRom: boolean): HTMLElement[] =>
      entries.filter((entry) => Boolean(entry.inRom) === inRom).map((entry) => fileItem(page, entry));
    own.fill([...items(false), ...[...disk.unreadable].map(([name, value]) => unreadableItem(name, value))]);
    rom.fill(items(true));
  });

  const picker = element("input", { type: "file", multiple: true, hidden: true });
  picker.addEventListener("change", () => {
    void importFiles(page, [...(picker.files ?? [])]);
    picker.value = "";
  });
  const add = button("Add files or a zip", () => picker.click());
  const save = button("Export", () => download("monotron-disk.zip", packArchive(filesOn(disk))), "download");
  const tools = element("div", { class: "row" }, add, save, picker);
  return layout.addPanel({
    title: "Disk",
    icon: "disk",
    content: element("div", {}, tools, own.element, extra.element, rom.element),
    opened(): void {
      disk.events.on("change", refresh);
      refresh();
      extra.opened();
    },
    closed(): void {
      disk.events.off("change", refresh);
      extra.closed();
    },
  });
}

export function filesOn({ files }: StoredDisk): NamedFile[] {
  return files.list().map(({ name }) => ({ name, bytes: files.read(name) ?? new Uint8Array() }));
}

/** The program in RAM, under a name that no file has. */
export function programFile({ computer, disk }: Page): NamedFile {
  return { name: disk.freeName(PROGRAM_FILE), bytes: new TextEncoder().encode(codeOf(computer.work)) };
}

/** What was defined at the guest's prompt that is open, likewise. */
export function guestFiles({ computer, disk }: Page): NamedFile[] {
  const { guest } = computer.work;
  const program = guest?.text ? computer.machine.firmware.languageFor("", guest.language) : undefined;
  if (!guest || !program) return [];
  const bytes = new TextEncoder().encode(program.asFile?.(guest.text, "") ?? guest.text);
  return [{ name: disk.freeName(`definitions${program.extensions[0]}`), bytes }];
}

/** The disk and the program in RAM, for when the browser will not keep them. */
export function downloadEverything(page: Page): void {
  const program = hasCode(page.computer.work) ? [programFile(page)] : [];
  download("monotron-work.zip", packArchive([...filesOn(page.disk), ...program, ...guestFiles(page)]));
}

function fileItem(page: Page, { name, size, inRom }: FileEntry): HTMLElement {
  const { computer, disk } = page;
  const language = computer.machine.firmware.languageFor(name);
  const bytes = (): Uint8Array => disk.files.read(name) ?? computer.machine.board.disk.read(name) ?? new Uint8Array();
  return listItem(name, [language?.title, plural(size, "byte")].filter(Boolean).join(" · "), [
    ...(language ? [iconButton(`Run ${name}`, () => computer.runFile(name), "play")] : []),
    iconButton(`Download ${name}`, () => download(name, bytes()), "download"),
    ...(inRom ? [] : [iconButton(`Remove ${name}`, () => remove(page, name), "remove")]),
  ]);
}

function unreadableItem(name: string, value: unknown): HTMLElement {
  const save = (): void => download(`${name}.json`, describeUnreadable(value));
  return listItem(name, "Cannot be read", [iconButton(`Download ${name}`, save, "download")]);
}

function remove({ disk, computer }: Page, name: string): void {
  const bytes = disk.read(name);
  if (!bytes) return;
  computer.undo.keep({ kind: "file", name, cause: BY_REMOVE, bytes });
  disk.remove(name);
}
