// What a <monotron-computer> asks for. Each function throws a `ProgramError` for what cannot be followed.
import { ProgramError } from "../../../firmware/board/errors.ts";
import type { Program } from "../../../firmware/system/program.ts";
import { checkFileSize } from "../../../firmware/system/text-file.ts";
import type { Machine } from "../../machine/machine.ts";
import { parseRamSize } from "../../machine/ram-size.ts";
import { randomSeed } from "../computer/computer.ts";
import { findRomFile } from "../page/address.ts";
import type { NamedFile } from "../storage/disk-archive.ts";
import { diskName } from "../storage/file-names.ts";

export function readOptions(host: HTMLElement): { ram?: number; seed: number } {
  const [size, seed] = [host.getAttribute("ram"), host.getAttribute("seed")];
  const ram = size === null ? undefined : parseRamSize(size);
  if (size !== null && !ram) throw new ProgramError(`ram="${size}" is not a size from 1 to 16M, such as 512 or 2K`);
  if (seed !== null && !/^-?\d{1,15}$/.test(seed)) throw new ProgramError(`seed="${seed}" is not a whole number`);
  return { ram, seed: seed === null ? randomSeed() : Number(seed) };
}

/** From `src`, `run` or the text inside, in that order. Undefined when there is none. */
export async function readProgram(host: HTMLElement, machine: Machine): Promise<NamedFile | undefined> {
  const [src, run] = [host.getAttribute("src"), host.getAttribute("run")];
  const language = namedLanguage(host, machine);
  if (src !== null) {
    const { name, bytes } = await fetchFile(src);
    const isTold = !language || machine.firmware.languageFor(name) === language;
    return { name: isTold ? name : name + language.extensions[0], bytes };
  }
  if (run !== null) {
    const name = findRomFile(run);
    const bytes = name && machine.board.disk.read(name);
    if (!name || !bytes) throw new ProgramError(`the ROM disk has no program named "${run}"`);
    return { name, bytes };
  }
  const text = withoutMargin(host.textContent ?? "");
  if (text === "") return undefined;
  const [extension] = (language ?? machine.firmware.programs[0]).extensions;
  return { name: `program${extension}`, bytes: new TextEncoder().encode(text) };
}

function namedLanguage(host: HTMLElement, { firmware }: Machine): Program | undefined {
  const name = host.getAttribute("language");
  if (name === null) return undefined;
  const language = firmware.languageFor("", name);
  if (language) return language;
  throw new ProgramError(`language="${name}" is not one of ${firmware.programs.map((known) => known.name).join(", ")}`);
}

async function fetchFile(src: string): Promise<NamedFile> {
  try {
    const response = await fetch(src);
    if (!response.ok) throw new ProgramError(`${src} could not be fetched: the server answered ${response.status}`);
    checkFileSize(src, Number(response.headers.get("content-length")));
    const { pathname, protocol } = new URL(src, document.baseURI);
    const last = protocol.startsWith("http") ? pathname.slice(pathname.lastIndexOf("/") + 1) : "";
    return {
      name: diskName(decodeURIComponent(last) || "program"),
      bytes: new Uint8Array(await response.arrayBuffer()),
    };
  } catch (error) {
    throw error instanceof ProgramError ? error : new ProgramError(`${src} could not be fetched`);
  }
}

/** Without the blank lines around it and the indentation that it has from the HTML. */
function withoutMargin(text: string): string {
  if (text.trim() === "") return "";
  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split("\n");
  const margin = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), text.length);
  return lines.map((line) => `${line.slice(margin)}\n`).join("");
}
