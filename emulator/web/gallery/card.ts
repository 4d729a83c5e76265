import { sameBytes } from "../../../firmware/text/checksum.ts";
import { plural } from "../../../firmware/text/wording.ts";
import { readRomFile } from "../../../roms/disk.ts";
import { homeAddress } from "../page/address.ts";
import { icon } from "../page/icons.ts";
import type { Page } from "../page/page.ts";
import { element } from "../view/dom.ts";
import type { Exhibit, Label } from "./catalogue.ts";

/** One program: a button that runs it, its least RAM, and its source. */
export function card(page: Page, exhibit: Exhibit, label: Label): HTMLElement {
  const { file, description, source } = exhibit;
  const picture = element("img", { src: label.picture, alt: "", loading: "lazy" });
  const title = element("code", {}, icon("play"), element("span", { class: "unseen" }, "Run "), file);
  const button = element("button", { type: "button" }, picture, element("span", {}, title, description));
  button.addEventListener("click", () => run(page, exhibit));
  const figure = element("p", { class: "least-ram" }, "Least RAM: ", ...leastRam(file, label));
  const lines = plural(source.trimEnd().split("\n").length, "line");
  const text = element("pre", { tabindex: 0, role: "group", "aria-label": `The source of ${file}` }, source);
  const details = element("details", {}, element("summary", {}, `Source, ${lines}`), text);
  return element("li", { class: "card" }, button, figure, details);
}

function leastRam(file: string, { minRam, proviso }: Label): (Node | string)[] {
  if (minRam === null) return ["could not be measured"];
  const href = `${homeAddress()}?${new URLSearchParams({ run: file, ram: String(minRam) })}`;
  const title = "Run it in just that much, in a new tab";
  return [element("a", { href, target: "_blank", title }, plural(minRam, "byte")), ` ${proviso}`];
}

function run({ computer, disk, notices, view }: Page, { file }: Exhibit): void {
  const own = disk.files.read(file);
  computer.runFile(file);
  // The program wants the keys, but a soft keyboard would cover it.
  if (!matchMedia("(pointer: coarse)").matches) view.focus();
  if (own && !sameBytes(own, readRomFile(file) ?? own)) {
    notices.show({ topic: "gallery", text: `This is your own ${file}, which hides the one in ROM.` });
  }
}
