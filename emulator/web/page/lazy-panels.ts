// The panels whose code and styles are fetched when they are first opened.
import { element } from "../view/dom.ts";
import type { IconName } from "./icons.ts";
import type { PanelBody } from "./layout.ts";
import type { Page } from "./page.ts";

type Load = () => Promise<{ buildPanel(page: Page): PanelBody }>;

export function addLazyPanels(page: Page): void {
  addLazyPanel(page, "Lab", "chip", "lab.css", () => import("../lab/lab.ts"));
  addLazyPanel(page, "Gallery", "gallery", "gallery.css", () => import("../gallery/gallery.ts"));
}

function addLazyPanel(page: Page, title: string, icon: IconName, styles: string, load: Load): void {
  const content = element("div", { class: "lazy" });
  let body: PanelBody | undefined;
  let isLoading = false;
  let isOpen = false;
  const fetchBody = async (): Promise<void> => {
    isLoading = true;
    content.replaceChildren(element("p", { class: "faint", role: "status" }, "Loading…"));
    const loaded = await Promise.all([load(), addStyles(styles)]).catch(() => undefined);
    isLoading = false;
    body = loaded?.[0].buildPanel(page);
    const failure = `The ${title.toLowerCase()} could not be fetched. Reload the page and try again.`;
    content.replaceChildren(body?.content ?? element("p", { role: "alert" }, failure));
    if (isOpen) body?.opened();
  };
  page.layout.addPanel({
    title,
    icon,
    content,
    opened(): void {
      isOpen = true;
      if (body) body.opened();
      else if (!isLoading) void fetchBody();
    },
    closed(): void {
      isOpen = false;
      body?.closed();
    },
  });
}

function addStyles(href: string): Promise<unknown> {
  const link = document.head.appendChild(element("link", { rel: "stylesheet", href }));
  return new Promise((resolve, reject) => {
    link.addEventListener("load", resolve);
    link.addEventListener("error", reject);
  });
}
