// Small pieces that the lab's tabs are made of.
import { element, setText } from "../../view/dom.ts";
import type { Reading } from "../model/reading.ts";

/** One of the lab's tabs. Only the one in sight is told of readings. */
export interface View {
  readonly element: HTMLElement;
  show(reading: Reading): void;
  /** It has been put into the page, which leaves it scrolled to the top. */
  placed?(): void;
  /** The lab has closed. */
  stop?(): void;
}

/** A heading with a remark at its right. */
export function heading(title: string, remark: Node | string = ""): HTMLElement {
  return element("div", { class: "heading" }, element("h3", {}, title), element("small", {}, remark));
}

/** A box that scrolls, which the keyboard must be able to reach. */
export function scroller(label: string, className: string, ...children: Node[]): HTMLElement {
  return element(
    "div",
    { class: `scroller ${className}`, tabindex: 0, role: "group", "aria-label": label },
    ...children,
  );
}

/** Gives a list so many items, keeping those that it has, and with them the focus and the place scrolled to. */
export function resize(list: HTMLElement, count: number, make: () => HTMLElement): HTMLElement[] {
  while (list.children.length > count) list.lastElementChild?.remove();
  while (list.children.length < count) list.append(make());
  return [...list.children] as HTMLElement[];
}

export function setTexts(parent: Element, texts: readonly string[]): void {
  for (const [index, text] of texts.entries()) setText(parent.children[index], text);
}

export function table(headings: readonly string[], rows: readonly (readonly (Node | string)[])[]): HTMLTableElement {
  const head = element("tr", {}, ...headings.map((text) => element("th", { scope: "col" }, text)));
  const body = rows.map(([first, ...rest]) =>
    element("tr", {}, element("th", { scope: "row" }, first), ...rest.map((cell) => element("td", {}, cell))),
  );
  return element("table", { class: "figures" }, element("thead", {}, head), element("tbody", {}, ...body));
}

/** A length beside a figure. It says nothing that the figure does not. */
export function bar(share: number): HTMLElement {
  const made = element("span", { class: "bar", "aria-hidden": "true" });
  made.style.setProperty("--share", String(share));
  return made;
}
