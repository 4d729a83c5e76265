// The editor's panel. None of this is fetched until it is first opened.
import type { PanelBody } from "../page/layout.ts";
import type { Page } from "../page/page.ts";
import { element } from "../view/dom.ts";
import { Editor } from "./editor.ts";

export function buildPanel(page: Page): PanelBody {
  const { computer } = page;
  const content = element("div", { class: "editor" });
  let editor: Editor | undefined;
  // What was stored is known only once the machine is on.
  const open = (): void => {
    if (computer.machine.firmware.isOff) return;
    computer.events.off("machine", open);
    editor ??= new Editor(page, content);
    editor.open();
  };
  return {
    content,
    opened(): void {
      computer.events.on("machine", open);
      open();
    },
    closed(): void {
      computer.events.off("machine", open);
      editor?.close();
    },
  };
}
