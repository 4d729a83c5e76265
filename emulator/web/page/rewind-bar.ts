import type { Computer } from "../computer/computer.ts";
import { Rewinder } from "../computer/rewinder.ts";
import { element, setText, throttled } from "../view/dom.ts";
import { iconButton } from "./widgets.ts";

const UPDATE_MS = 100;
const SECONDS_PER_MINUTE = 60;

/** Pause, and a scrubber over the machine's recent past. The slider counts back from 0, which is the present. */
export function rewindBar(computer: Computer): HTMLElement {
  const rewinder = new Rewinder(computer);
  const pause = iconButton("Pause", () => computer.pause(), "pause");
  const resume = iconButton("Resume", () => computer.resume(), "play");
  const slider = element("input", { type: "range", max: 0, value: 0, "aria-label": "Rewind", title: "Drag to rewind" });
  const label = element("span", { class: "rewind-time", "aria-hidden": "true" });

  const update = (): void => {
    const [shown, other] = computer.paused ? [resume, pause] : [pause, resume];
    const hadFocus = document.activeElement === other;
    if (!shown.isConnected) other.replaceWith(shown);
    if (hadFocus) shown.focus();
    const moments = rewinder.last - rewinder.position;
    const time = moments > 0 ? ago(rewinder.secondsBack) : computer.paused ? "paused" : "live";
    bar.classList.toggle("held", computer.paused);
    slider.min = String(-Math.max(rewinder.last, 1));
    slider.value = String(-moments);
    slider.setAttribute("aria-valuetext", time);
    setText(label, time);
  };
  slider.addEventListener("input", () => {
    rewinder.goBack(-slider.valueAsNumber);
    update();
  });
  // Later, so that the pause at the start of a drag does not move the slider under the pointer.
  computer.events.on("state", () => queueMicrotask(update));
  computer.events.on("frame", throttled(UPDATE_MS, update));
  const bar = element("div", { class: "rewind" }, pause, slider, label);
  return bar;
}

function ago(seconds: number): string {
  if (seconds >= 2 * SECONDS_PER_MINUTE) return `−${Math.round(seconds / SECONDS_PER_MINUTE)} min`;
  return `−${seconds.toFixed(1)} s`;
}
