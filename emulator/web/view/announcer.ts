import { formatDiagnostic } from "../../../firmware/console/diagnostics.ts";
import type { Computer } from "../computer/computer.ts";
import { element, throttled } from "./dom.ts";

const SPEECH_MS = 500;
const MAX_SPOKEN = 600;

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
