// The manual's script: gives each example a Run button, which opens a machine under it.
import { button, iconButton, primary } from "../page/widgets.ts";
import { element } from "../view/dom.ts";
import type { Example } from "./example.ts";

/** Put in by the build. */
declare const ELEMENT_FILE: string;

/** Holds one machine, which moves to the example that was last run. */
const bench = element("div", { class: "bench" });

async function run(holder: HTMLElement, runButton: HTMLElement): Promise<void> {
  const { language, program = "", typed = "" }: Example = JSON.parse(holder.dataset.example ?? "{}");
  holder.append(bench);
  try {
    await import(new URL(ELEMENT_FILE, import.meta.url).href);
  } catch {
    bench.replaceChildren(element("p", { role: "alert" }, "The machine could not be fetched. Reload and try again."));
    return;
  }
  const computer = element("monotron-computer", { language }, program);
  const close = (): void => {
    bench.remove();
    runButton.focus();
  };
  bench.replaceChildren(computer, iconButton("Close the machine", close, "close"));
  computer.type(typed);
  // A soft keyboard would cover it.
  if (!matchMedia("(pointer: coarse)").matches) computer.focus();
  bench.scrollIntoView({ block: "nearest" });
}

for (const holder of document.querySelectorAll<HTMLElement>("[data-example]")) {
  const runButton = primary(button("Run", () => run(holder, runButton), "play"));
  holder.prepend(runButton);
}
