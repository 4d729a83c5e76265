import { element } from "../view/dom.ts";
import type { IconName } from "./icons.ts";
import { button, iconButton } from "./widgets.ts";

export interface Panel {
  title: string;
  icon: IconName;
  content: HTMLElement;
  /** A panel works only between these two, so a closed one costs nothing. */
  opened?(): void;
  closed?(): void;
}

export type PanelBody = Pick<Panel, "content" | "opened" | "closed">;

/** The places in index.html that components go into, and the one panel that is open beside the screen. */
export class Layout {
  readonly tools = slot("tools");
  readonly banner = slot("banner");
  readonly stage = slot("stage");
  readonly deck = slot("deck");
  private readonly side = slot("side");
  private open?: { panel: Panel; tab: HTMLElement };

  constructor() {
    // On an iPhone a soft keyboard covers the window without making it smaller, and CSS cannot tell.
    visualViewport?.addEventListener("resize", function () {
      document.body.style.setProperty("--visible-height", `${this.height * this.scale}px`);
    });
  }

  /** Its button goes to the left of the others. Gives a function that opens it. */
  addPanel(panel: Panel): () => void {
    const tab = button(panel.title, () => (this.open?.panel === panel ? this.close() : show()), panel.icon);
    const show = (): void => {
      this.close();
      const dismiss = iconButton(`Close ${panel.title}`, () => this.close(), "close");
      dismiss.addEventListener("click", () => tab.focus());
      this.side.replaceChildren(element("header", {}, element("h2", {}, panel.title), dismiss), panel.content);
      this.side.setAttribute("aria-label", panel.title);
      this.side.hidden = false;
      tab.setAttribute("aria-expanded", "true");
      this.open = { panel, tab };
      panel.opened?.();
      this.side.scrollIntoView({ block: "nearest" });
    };
    tab.setAttribute("aria-expanded", "false");
    tab.setAttribute("aria-controls", this.side.id);
    this.tools.prepend(tab);
    return show;
  }

  private close(): void {
    this.open?.tab.setAttribute("aria-expanded", "false");
    this.open?.panel.closed?.();
    this.open = undefined;
    this.side.hidden = true;
  }
}

function slot(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`index.html has no #${id}`);
  return found;
}
