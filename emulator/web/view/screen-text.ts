import { ROWS } from "../../../firmware/board/memory-map.ts";
import { formatDiagnostic } from "../../../firmware/console/diagnostics.ts";
import type { Computer } from "../computer/computer.ts";
import { element, setText, throttled } from "./dom.ts";

const MIRROR_MS = 100;
const SPEECH_MS = 500;
const MAX_SPOKEN = 600;

/** The 36 rows as text, laid unseen over the picture so that they can be selected, and read aloud. */
export function screenText(computer: Computer): HTMLElement {
  const rows = Array.from({ length: ROWS }, () => new Text());
  const update = (): void => {
    for (const [row, node] of rows.entries()) {
      setText(node, computer.machine.screen.rowText(row) + (row < ROWS - 1 ? "\n" : ""));
    }
  };
  computer.events.on("frame", throttled(MIRROR_MS, update));
  return element("pre", { id: "screen-text", class: "screen-text", translate: "no" }, ...rows);
}

/** Tells a screen reader what has just been printed, without the rest of the screen. */
export function announcer(computer: Computer): HTMLElement {
  const region = element("div", { class: "unseen", "aria-live": "polite" });
  let unspoken = "";
  const speak = throttled(SPEECH_MS, () => {
    region.replaceChildren(element("p", {}, unspoken));
    unspoken = "";
  });
  const add = (text: string): void => {
    unspoken = (unspoken + text).slice(-MAX_SPOKEN);
    speak();
  };
  computer.machineEvents.on("output", add);
  computer.machineEvents.on("diagnostic", (diagnostic) =>
    add(diagnostic.kind === "break" ? "Break\n" : `${formatDiagnostic(diagnostic)}\n`),
  );
  return region;
}
