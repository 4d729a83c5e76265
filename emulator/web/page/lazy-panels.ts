// The panels whose code and styles are fetched when they are first opened.
import { element } from "../view/dom.ts";
import type { IconName } from "./icons.ts";
import type { PanelBody } from "./layout.ts";
import type { Page } from "./page.ts";
import { button } from "./widgets.ts";

/** Put in by the build. */
declare const LAB_STYLES: string;
declare const EDITOR_STYLES: string;
declare const GALLERY_STYLES: string;

type Load = () => Promise<{ buildPanel(page: Page): PanelBody }>;

export function addLazyPanels(page: Page): void {
  addLazyPanel(page, "Lab", "chip", LAB_STYLES, () => import("../lab/lab.ts"));
  addLazyPanel(page, "Gallery", "gallery", GALLERY_STYLES, () => import("../gallery/gallery.ts"));
  addLazyPanel(page, "Editor", "pencil", EDITOR_STYLES, () => import("../editor/panel.ts"));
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
    content.replaceChildren(...(body ? [body.content] : failure(title)));
    if (isOpen) body?.opened?.();
  };
  const open = page.layout.addPanel({
    title,
    icon,
    content,
    opened(): void {
      isOpen = true;
      if (body) body.opened?.();
      else if (!isLoading) void fetchBody();
    },
    closed(): void {
      isOpen = false;
      body?.closed?.();
    },
  });
  if (history.state?.panel !== title) return;
  history.replaceState(null, "");
  open();
}

/** Where no service worker keeps this release's parts, a newer release may have taken their place on the server. */
function failure(title: string): HTMLElement[] {
  const text = `The ${title.toLowerCase()} could not be fetched: you are offline, or Monotron has been updated.`;
  const reload = (): void => {
    history.replaceState({ panel: title }, "");
    location.reload();
  };
  return [element("p", { role: "alert" }, text), button("Reload and open it", reload, "reset")];
}

function addStyles(href: string): Promise<unknown> {
  const link = document.head.appendChild(element("link", { rel: "stylesheet", href }));
  return new Promise((resolve, reject) => {
    link.addEventListener("load", resolve);
    link.addEventListener("error", reject);
  });
}
