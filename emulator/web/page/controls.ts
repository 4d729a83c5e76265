// The row of controls under the screen.
import { Picture, SCREEN_HEIGHT, SCREEN_WIDTH } from "../../display/picture.ts";
import { formatRamSize, parseRamSize } from "../../machine/ram-size.ts";
import { isSpeed, PERIOD_STEPS_PER_FRAME } from "../computer/run-loop.ts";
import { deviceSwitches } from "../devices/switches.ts";
import { element } from "../view/dom.ts";
import { plainSurface } from "../view/surfaces.ts";
import { fullScreenButtons } from "./full-screen.ts";
import type { Page } from "./page.ts";
import { rewindBar } from "./rewind-bar.ts";
import { copyText, download } from "./transfer.ts";
import { button, iconButton, labelledSelect } from "./widgets.ts";

const RAM_SIZES = ["256", "512", "1K", "2K", "4K", "8K", "16K", "24K", "64K", "256K", "1M", "4M", "16M"];

export function addControls(page: Page): void {
  const { computer, layout } = page;
  const breakKey = button("Break", () => computer.break(), "stop");
  breakKey.title = "Stop the program (Esc)";
  breakKey.classList.add("break");
  const reset = button("Reset", () => computer.reset(), "reset");
  const capture = [
    iconButton("Save the screen as a PNG", () => saveScreen(page), "camera"),
    iconButton("Copy the screen as text", () => copyScreen(page), "copy"),
    ...fullScreenButtons(page),
  ];
  layout.deck.append(
    element("div", { class: "row power" }, breakKey, reset),
    rewindBar(computer),
    element("div", { class: "row options" }, ramChooser(page), speedChooser(page)),
    element("div", { class: "row capture" }, ...deviceSwitches(page), ...capture),
  );
}

function ramChooser({ computer }: Page): HTMLElement {
  const select = element("select");
  const update = (): void => {
    const sizes = new Set([...RAM_SIZES.map((size) => parseRamSize(size) ?? 0), computer.ramSize]);
    const options = [...sizes].sort((a, b) => a - b).map((size) => new Option(formatRamSize(size)));
    select.replaceChildren(...options);
    select.value = formatRamSize(computer.ramSize);
  };
  update();
  computer.events.on("machine", update);
  select.addEventListener("change", () => computer.setRamSize(parseRamSize(select.value) ?? computer.ramSize));
  return labelledSelect("RAM", select);
}

function speedChooser({ computer, preferences }: Page): HTMLElement {
  const title = `Turbo is as fast as this device can go. Period is ${PERIOD_STEPS_PER_FRAME} steps a frame anywhere.`;
  const select = element("select", { title }, new Option("Turbo", "turbo"), new Option("Period", "period"));
  select.addEventListener("change", () => preferences.update({ speed: select.value }));
  preferences.events.on("change", () => {
    const { speed } = preferences.all;
    computer.speed = isSpeed(speed) ? speed : "turbo";
    select.value = computer.speed;
  });
  return labelledSelect("Speed", select);
}

/** On the plain surface, which is always there. */
function saveScreen({ computer }: Page): void {
  const picture = new Picture();
  picture.update(computer.machine);
  const surface = plainSurface();
  Object.assign(surface.canvas, { width: SCREEN_WIDTH, height: SCREEN_HEIGHT });
  surface.draw(picture);
  surface.canvas.toBlob((png) => png && download("monotron.png", png));
}

async function copyScreen({ computer, notices }: Page): Promise<void> {
  const copied = await copyText(`${computer.machine.screen.rows().join("\n").trimEnd()}\n`);
  const text = copied ? "Copied the screen." : "The browser would not copy it. Press Ctrl-A, then Ctrl-C.";
  notices.show({ topic: "copy", text, problem: !copied });
}
