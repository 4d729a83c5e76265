import { plural } from "../../../firmware/text/wording.ts";
import { homeAddress } from "../page/address.ts";
import { icon } from "../page/icons.ts";
import type { Page } from "../page/page.ts";
import { element } from "../view/dom.ts";
import type { Exhibit, Measured } from "./catalogue.ts";
import { blankThumbnail, drawThumbnail } from "./thumbnail.ts";

/** One program: a button that runs it, its least RAM, and its source. */
export class Card {
  readonly element: HTMLElement;
  isMeasured = false;
  private readonly thumbnail = blankThumbnail();
  private readonly figure = element("p", { class: "least-ram" }, "Least RAM: measuring…");

  constructor(
    private readonly page: Page,
    readonly exhibit: Exhibit,
  ) {
    const { file, description, source } = exhibit;
    const title = element("code", {}, icon("play"), element("span", { class: "unseen" }, "Run "), file);
    const run = element("button", { type: "button" }, this.thumbnail, element("span", {}, title, description));
    run.addEventListener("click", () => this.run());
    const lines = plural(source.trimEnd().split("\n").length, "line");
    const text = element("pre", { tabindex: 0, role: "group", "aria-label": `The source of ${file}` }, source);
    const details = element("details", {}, element("summary", {}, `Source, ${lines}`), text);
    this.element = element("li", { class: "card" }, run, this.figure, details);
  }

  show(measured: Measured | "failed"): void {
    this.isMeasured = measured !== "failed";
    if (measured === "failed" || measured.finding.minRam === null) {
      this.figure.textContent = "Least RAM: could not be measured";
      return;
    }
    const { minRam, portrait } = measured.finding;
    const href = `${homeAddress()}?${new URLSearchParams({ run: this.exhibit.file, ram: String(minRam) })}`;
    const title = "Run it in just that much, in a new tab";
    const link = element("a", { href, target: "_blank", title }, plural(minRam, "byte"));
    this.figure.replaceChildren("Least RAM: ", link, ` ${measured.proviso}`);
    if (portrait) drawThumbnail(this.thumbnail, portrait);
  }

  private run(): void {
    const { computer, disk, notices, view } = this.page;
    const { file, source } = this.exhibit;
    const own = disk.files.read(file);
    computer.runFile(file);
    // The program wants the keys, but a soft keyboard would cover it.
    if (!matchMedia("(pointer: coarse)").matches) view.focus();
    if (own && new TextDecoder().decode(own) !== source) {
      notices.show({ topic: "gallery", text: `This is your own ${file}, which hides the one in ROM.` });
    }
  }
}
