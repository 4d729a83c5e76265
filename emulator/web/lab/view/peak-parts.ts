// What fills RAM at a program's peak, who put it there, and what could be saved.
import { printable } from "../../../../firmware/text/cp850.ts";
import { unicodeOf } from "../../../../firmware/text/decoder.ts";
import { shorten, withCommas } from "../../../../firmware/text/wording.ts";
import { ROM_FILES } from "../../../../roms/disk.generated.ts";
import type { Peak } from "../../../lab/trial.ts";
import { element } from "../../view/dom.ts";
import type { Job } from "../search/job.ts";
import { nameOf } from "../transport.ts";
import type { Inks } from "./inks.ts";
import { bar, heading, table } from "./parts.ts";

const MOST_BLAMED = 8;
const SOURCE_WIDTH = 60;

type Row = (Node | string)[];

function linesOf({ file, files = [] }: Job): string[] {
  const bytes = files.findLast(({ name }) => name === file)?.bytes;
  return (bytes ? unicodeOf(bytes) : (new Map(ROM_FILES).get(file) ?? "")).split(/\r\n?|\n/);
}

export function peakParts(peak: Peak, minRam: number, job: Job, inks: Inks): HTMLElement[] {
  const { usage, wanted, place, lines = [], stack = [], advice = [] } = peak;
  const share = (bytes: number): Row => [withCommas(bytes), bar(bytes / minRam)];
  const held = usage.map(
    (it): Row => [element("span", { class: "choice" }, inks.swatch(it), it.name), ...share(it.bytes)],
  );
  if (wanted.bytes > 0) held.push([`wanted for ${wanted.what}`, ...share(wanted.bytes)]);
  const unused = usage.reduce((left, { bytes }) => left - bytes, minRam - wanted.bytes);
  if (unused > 0) held.push(["unused", ...share(unused)]);

  const source = linesOf(job);
  const made = lines.slice(0, MOST_BLAMED).map(({ line, bytes }): Row => {
    const text = printable(shorten(source[line - 1]?.trim() ?? "", SOURCE_WIDTH));
    return [element("span", { class: "blamed" }, `${line} `, element("code", {}, text)), ...share(bytes)];
  });
  const calls = stack
    .slice(0, MOST_BLAMED)
    .map(({ name, frames, bytes }): Row => [printable(name), withCommas(frames), ...share(bytes)]);
  const savings = advice.map((sentence) => element("li", {}, printable(sentence)));

  const section = (title: string, items: readonly unknown[], body: HTMLElement): HTMLElement[] =>
    items.length === 0 ? [] : [heading(title), body];
  return [
    ...section("To need less", savings, element("ul", { class: "savings" }, ...savings)),
    heading("The peak", printable(nameOf(place))),
    element("code", { class: "source" }, printable(place.source?.trim() ?? "")),
    table(["Held by", "Bytes", "Share"], held),
    ...section("The data, by the line that made it", made, table(["Line", "Bytes", "Share"], made)),
    ...section("The call stack, by function", calls, table(["Function", "Frames", "Bytes", "Share"], calls)),
  ];
}
