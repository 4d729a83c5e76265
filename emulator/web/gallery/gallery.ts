// The gallery panel. None of this is fetched until it is first opened.
import { ROM_FILES } from "../../../roms/disk.generated.ts";
import { TASKS } from "../lab/search/comparison.ts";
import { Searcher } from "../lab/search/searcher.ts";
import type { PanelBody } from "../page/layout.ts";
import type { Page } from "../page/page.ts";
import { element } from "../view/dom.ts";
import { Card } from "./card.ts";
import { exhibitsOf, METHOD, measureExhibit } from "./catalogue.ts";

export function buildPanel(page: Page): PanelBody {
  const { firmware } = page.computer.machine;
  const exhibits = exhibitsOf(ROM_FILES, (file) => firmware.languageFor(file));
  const isTask = (file: string): number => Number(TASKS.some(({ name }) => file.startsWith(`${name}.`)));
  exhibits.sort((a, b) => isTask(a.file) - isTask(b.file));
  const groups = firmware.programs.map((language) => ({
    title: language.title,
    cards: exhibits.filter((exhibit) => exhibit.language === language).map((exhibit) => new Card(page, exhibit)),
  }));
  const sections = groups
    .filter(({ cards }) => cards.length > 0)
    .flatMap(({ title, cards }) => [element("h3", {}, title), element("ul", {}, ...cards.map((card) => card.element))]);
  const method = element("details", {}, element("summary", {}, "How least RAM is measured"), element("p", {}, METHOD));

  const searcher = new Searcher();
  const measureAll = async (): Promise<void> => {
    const waiting = groups.flatMap(({ cards }) => cards).filter((card) => !card.isMeasured);
    while (waiting.length > 0) {
      const [card] = waiting.splice(Math.max(waiting.findIndex(isInSight), 0), 1);
      const measured = await measureExhibit<"stopped" | "failed">(card.exhibit, (job) => searcher.run(job));
      if (measured === "stopped") return;
      card.show(measured);
    }
    searcher.stop();
  };
  return {
    content: element("div", { class: "gallery" }, method, ...sections),
    opened: () => void measureAll(),
    closed: () => searcher.stop(),
  };
}

function isInSight(card: Card): boolean {
  const { top, bottom } = card.element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}
