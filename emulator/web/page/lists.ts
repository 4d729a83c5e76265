// The lists in a panel.
import { element } from "../view/dom.ts";

export interface Section {
  readonly element: HTMLElement;
  fill(items: HTMLElement[]): void;
}

/** A section that keeps itself up to date while its panel is open. */
export interface LiveSection {
  readonly element: HTMLElement;
  opened(): void;
  closed(): void;
}

export function section(title: string, whenEmpty: string): Section {
  const heading = element("h3", {}, title);
  const made = element("section", { "aria-label": title }, heading);
  return {
    element: made,
    fill(items: HTMLElement[]): void {
      const list = element("ul", { class: "list" }, ...items);
      made.replaceChildren(heading, items.length > 0 ? list : element("p", { class: "faint" }, whenEmpty));
    },
  };
}

export function listItem(name: string, detail: string, actions: HTMLElement[]): HTMLElement {
  const words = element("div", {}, element("code", { title: name }, name), element("small", {}, detail));
  return element("li", {}, words, ...actions);
}
