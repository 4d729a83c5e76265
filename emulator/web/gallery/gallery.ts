// The gallery panel. None of this is fetched until it is first opened.
import { ROM_SOURCES } from "../../../roms/sources.ts";
import { TASKS } from "../lab/search/comparison.ts";
import type { PanelBody } from "../page/layout.ts";
import type { Page } from "../page/page.ts";
import { element } from "../view/dom.ts";
import { card } from "./card.ts";
import { type Exhibit, exhibitsOf, type Label, METHOD } from "./catalogue.ts";

/** Put in by the build: JSON of each program's `Label`, by its file's name. */
declare const GALLERY_LABELS: string;

/** A program that says this of itself comes first. */
const START = "Start here";

export function buildPanel(page: Page): PanelBody {
  const { firmware } = page.computer.machine;
  const exhibits = exhibitsOf(ROM_SOURCES, (file) => firmware.languageFor(file));
  const isTask = (file: string): number => Number(TASKS.some(({ name }) => file.startsWith(`${name}.`)));
  exhibits.sort((a, b) => isTask(a.file) - isTask(b.file));
  const labels: Record<string, Label> = JSON.parse(GALLERY_LABELS);
  const titleOf = ({ description, language }: Exhibit): string =>
    description.includes(START) ? START : language.title;
  const sections = [START, ...firmware.programs.map(({ title }) => title)].flatMap((title) => {
    const members = exhibits.filter((exhibit) => titleOf(exhibit) === title);
    const cards = members.map((exhibit) => card(page, exhibit, labels[exhibit.file]));
    return cards.length === 0 ? [] : [element("h3", {}, title), element("ul", {}, ...cards)];
  });
  const method = element("details", {}, element("summary", {}, "How least RAM is measured"), element("p", {}, METHOD));
  return { content: element("div", { class: "gallery" }, ...sections, method) };
}
