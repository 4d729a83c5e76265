import { element } from "../../view/dom.ts";
import type { View } from "./parts.ts";

const MOVES: Record<string, (index: number, count: number) => number> = {
  ArrowLeft: (index, count) => (index + count - 1) % count,
  ArrowRight: (index, count) => (index + 1) % count,
  Home: () => 0,
  End: (_, count) => count - 1,
};

/** Shows one view at a time, with the keys that tabs usually have. */
export class Tabs {
  readonly list = element("div", { class: "tabs", role: "tablist", "aria-label": "Views" });
  readonly body = element("div", { id: "lab-view", role: "tabpanel" });
  private readonly views: readonly View[];
  private readonly buttons: readonly HTMLElement[];
  private index = 0;

  constructor(
    views: Record<string, View>,
    private readonly changed: () => void,
  ) {
    this.views = Object.values(views);
    this.buttons = Object.keys(views).map((title, index) => {
      const attributes = { type: "button", role: "tab", id: `lab-tab-${index}`, "aria-controls": this.body.id };
      const tab = element("button", attributes, title);
      tab.addEventListener("click", () => this.select(this.views[index]));
      return tab;
    });
    this.list.append(...this.buttons);
    this.list.addEventListener("keydown", (event) => {
      if (!Object.hasOwn(MOVES, event.key)) return;
      event.preventDefault();
      this.select(this.views[MOVES[event.key](this.index, this.views.length)]);
      this.focus();
    });
    this.mark();
  }

  get current(): View {
    return this.views[this.index];
  }

  select(view: View): void {
    this.index = this.views.indexOf(view);
    this.mark();
    this.changed();
  }

  focus(): void {
    this.buttons[this.index].focus();
  }

  private mark(): void {
    for (const [index, tab] of this.buttons.entries()) {
      tab.setAttribute("aria-selected", String(index === this.index));
      tab.tabIndex = index === this.index ? 0 : -1;
    }
    this.body.setAttribute("aria-labelledby", this.buttons[this.index].id);
    this.body.replaceChildren(this.current.element);
    this.current.placed?.();
  }
}
