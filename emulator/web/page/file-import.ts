// Files from outside: dropped, pasted, picked, or unpacked from a zip.
import { ProgramError } from "../../../firmware/board/errors.ts";
import type { UndoRecord } from "../../../firmware/board/records.ts";
import { checkFile } from "../../../firmware/system/file-check.ts";
import { checkFileSize } from "../../../firmware/system/text-file.ts";
import { sameBytes } from "../../../firmware/text/checksum.ts";
import { plural } from "../../../firmware/text/wording.ts";
import { checkArchiveSize, type NamedFile, unpackArchive } from "../storage/disk-archive.ts";
import { diskName } from "../storage/file-names.ts";
import type { StoredDisk } from "../storage/stored-disk.ts";
import { element } from "../view/dom.ts";
import type { Page } from "./page.ts";
import { ask, sentence } from "./widgets.ts";

const MAX_NAMED = 3;
/** Causes in the undo record. */
export const BY_IMPORT = "a file replaced it";
export const BY_REMOVE = "it was removed";

export function acceptDrops(page: Page): void {
  const { classList } = document.body;
  const hasFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    classList.add("dropping");
  });
  addEventListener("dragleave", () => classList.remove("dropping"));
  addEventListener("drop", (event) => {
    classList.remove("dropping");
    if (!hasFiles(event)) return;
    event.preventDefault();
    void importFiles(page, [...(event.dataTransfer?.files ?? [])]);
  });
  addEventListener("paste", ({ clipboardData, defaultPrevented }) => {
    if (!defaultPrevented && clipboardData?.files.length) void importFiles(page, [...clipboardData.files]);
  });
}

/** Puts on the disk what can go there, and says what became of the rest. */
export async function importFiles({ computer, disk, notices }: Page, sources: readonly File[]): Promise<void> {
  const refusals: string[] = [];
  const refuse = (error: unknown): void => {
    if (!(error instanceof ProgramError)) throw error;
    refusals.push(sentence(error.message));
  };
  const files: NamedFile[] = [];
  for (const source of sources) {
    for (const { name, bytes } of (await read(source).catch(refuse)) ?? []) {
      try {
        // Only to refuse what the machine could not read: the disk keeps the bytes as they came.
        checkFile(name, bytes, computer.machine.firmware.programs);
        files.push({ name: diskName(name), bytes });
      } catch (error) {
        refuse(error);
      }
    }
  }
  const names = await putOnDisk(disk, computer.undo, files, refuse);
  if (refusals.length > 0) notices.show({ topic: "refused", text: someOf(refusals, " "), problem: true });
  else notices.dismiss("refused");
  if (names.length === 0) return;
  const [first] = names;
  const canRun = names.length === 1 && computer.machine.firmware.languageFor(first);
  const text = `Put ${names.length === 1 ? first : plural(names.length, "file")} on the disk.`;
  notices.show({ topic: "files", text, actions: canRun ? { Run: () => computer.runFile(first) } : {} });
}

/** Asks before a file is replaced. Gives the names that the files now have. */
export async function putOnDisk(
  disk: StoredDisk,
  undo: UndoRecord,
  files: readonly NamedFile[],
  refuse: (error: unknown) => void,
): Promise<string[]> {
  const clashes = ({ name, bytes }: NamedFile): boolean => !sameBytes(disk.read(name) ?? bytes, bytes);
  const asked = files.filter(clashes).map(({ name }) => name);
  const answer = asked.length > 0 ? await askToReplace(asked) : "Keep both";
  const replaceable = new Set(answer === "Replace" ? asked : []);
  const names: string[] = [];
  for (const file of files) {
    if (asked.includes(file.name) && answer !== "Replace" && answer !== "Keep both") continue;
    // Two that came together may have one name too.
    const name = replaceable.delete(file.name) || !clashes(file) ? file.name : disk.freeName(file.name);
    try {
      const old = disk.read(name);
      disk.write(name, file.bytes);
      if (old && !sameBytes(old, file.bytes)) undo.keep({ kind: "file", name, cause: BY_IMPORT, bytes: old });
      names.push(name);
    } catch (error) {
      refuse(error);
    }
  }
  return names;
}

function askToReplace(names: string[]): Promise<string | undefined> {
  const title = names.length === 1 ? "Replace the file?" : `Replace ${plural(names.length, "file")}?`;
  const text = `The disk already has ${someOf(names, ", ")}, with other contents.`;
  return ask(title, [element("p", {}, text)], ["Skip", "Replace", "Keep both"]);
}

async function read(file: File): Promise<NamedFile[]> {
  const { name, size } = file;
  const isArchive = /\.zip$/i.test(name);
  (isArchive ? checkArchiveSize : checkFileSize)(name, size);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new ProgramError(`${name} could not be read. If it is a folder, zip it first`);
  });
  const bytes = new Uint8Array(buffer);
  return isArchive ? unpackArchive(name, bytes) : [{ name, bytes }];
}

function someOf(items: readonly string[], separator: string): string {
  const rest = items.length - MAX_NAMED;
  return items.slice(0, MAX_NAMED).join(separator) + (rest > 0 ? ` (and ${rest} more)` : "");
}
